import { IS_LITTLE_ENDIAN } from './bytes.js';
import { once } from './once.js';

const CHARACTERS_A_CALL = 8192;

const coders = once(() =>
  // eslint-disable-next-line no-restricted-globals -- Only Jest's jsdom lacks them, and that runs in Node.
  typeof TextDecoder === 'function' ? { TextDecoder, TextEncoder } : process.getBuiltinModule('node:util'),
);

export function decoderOf(label: string, options?: { fatal: boolean }): InstanceType<typeof TextDecoder> {
  return new (coders().TextDecoder)(label, options);
}

export function encodeUtf8(text: string): Uint8Array {
  const { buffer, byteOffset, length } = new (coders().TextEncoder)().encode(text);
  return new Uint8Array(buffer, byteOffset, length);
}

const nativeUtf16 = once(() => decoderOf(IS_LITTLE_ENDIAN ? 'utf-16le' : 'utf-16be'));
const strictUtf8 = once(() => decoderOf('utf-8', { fatal: true }));

export function decodeUtf16(bytes: Uint8Array, isLittleEndian = true): string {
  const whole = bytes.subarray(0, bytes.length & ~1);
  // Node without ICU has no big-endian decoder.
  return decoderOf('utf-16le').decode(isLittleEndian ? whole : whole.map((_, at) => whole[at ^ 1]));
}

/** `TextDecoder`'s own Latin-1 is Windows-1252. */
export function decodeLatin1(bytes: Uint8Array): string {
  let text = '';
  // In pieces, since Node aborts where a decoder runs out of memory.
  for (let at = 0; at < bytes.length; at += CHARACTERS_A_CALL)
    text += nativeUtf16().decode(new Uint16Array(bytes.subarray(at, at + CHARACTERS_A_CALL)));
  return text;
}

/** Decodes text as editors save it: UTF-16 with or without a mark, UTF-8, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second, third, fourth] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && fourth === 0))
    return decodeUtf16(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && third === 0))
    return decodeUtf16(bytes, false);
  try {
    return strictUtf8().decode(bytes);
  } catch {
    return decodeLatin1(first === 0xef && second === 0xbb && third === 0xbf ? bytes.subarray(3) : bytes);
  }
}
