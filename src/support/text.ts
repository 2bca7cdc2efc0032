import { asBuffer } from './bytes.js';

/** Decodes text as editors save it: UTF-16 with or without a mark, UTF-8, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  const [first, second, third, fourth] = buffer;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && fourth === 0)) {
    return withoutMark(buffer.toString('utf16le'));
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && third === 0)) {
    const swapped = Buffer.from(buffer.subarray(0, buffer.length & ~1)).swap16();
    return withoutMark(swapped.toString('utf16le'));
  }
  const body = first === 0xef && second === 0xbb && third === 0xbf ? buffer.subarray(3) : buffer;
  const { isAscii, isUtf8 } = process.getBuiltinModule('node:buffer');
  return body.toString(!isAscii(body) && isUtf8(body) ? 'utf8' : 'latin1');
}

function withoutMark(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
