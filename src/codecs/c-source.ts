// XPM and XBM files are C source.
import { allocateWords, bytesOfText } from '../support/bytes.js';
import { decodeLatin1, encodeUtf8 } from '../support/text.js';

const SPACE = 0x20;
const QUOTE = 0x22;
const SLASH = 0x2f;

/** Any text as a C identifier. Writers add a suffix, so it is never a keyword. */
export function cIdentifier(name: string): string {
  const letters = name.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  const identifier = letters.replace(/[^A-Za-z\d]+/g, '_').replace(/^_|_$/g, '');
  return /^[A-Za-z]/.test(identifier) ? identifier : identifier ? `icon_${identifier}` : 'icon';
}

/** A byte a character, with 255 for any past Latin-1. Bytes are read several times faster than a string. */
export function narrowed(text: string): Uint8Array {
  const utf8 = encodeUtf8(text);
  return utf8.length === text.length ? utf8 : bytesOfText(text);
}

/** Where the comment that starts at `at` ends, or `at` if none starts there. */
function skipComment(text: string, at: number): number {
  if (text[at] !== '/') return at;
  if (text[at + 1] === '*') {
    const close = text.indexOf('*/', at + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (text[at + 1] !== '/') return at;
  let end = at;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}

/**
 * Pieces of one text. Not cutting them out saves a string for each of an XPM's thousands of colours. They are
 * kept off the heap, where running out of memory can be caught.
 */
export class Spans {
  readonly text: string;
  length = 0;
  #bounds = new Int32Array(512);

  constructor(text: string) {
    this.text = text;
  }

  add(start: number, end: number): void {
    if (this.length * 2 === this.#bounds.length) {
      const larger = allocateWords(this.#bounds.length * 2);
      larger.set(this.#bounds);
      this.#bounds = larger;
    }
    this.#bounds[this.length * 2] = start;
    this.#bounds[this.length++ * 2 + 1] = end;
  }

  start(index: number): number {
    return this.#bounds[index * 2];
  }

  end(index: number): number {
    return this.#bounds[index * 2 + 1];
  }
}

/** The contents of each string outside comments. As in libXpm, a backslash is an ordinary character. */
export function cStrings(text: string): Spans {
  const spans = new Spans(text);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SLASH) at = Math.max(at, skipComment(text, at) - 1);
    if (code !== QUOTE) continue;
    const close = text.indexOf('"', at + 1);
    if (close < 0) break;
    spans.add(at + 1, close);
    at = close;
  }
  return spans;
}

export function spansOf(lines: readonly string[]): Spans {
  const spans = new Spans(lines.join(''));
  let at = 0;
  for (const { length } of lines) spans.add(at, (at += length));
  return spans;
}

/** With spaces in place of the comments. For source that has no strings. */
export function withoutComments(text: string): string {
  const code = narrowed(text);
  for (let at = text.indexOf('/'), end; at >= 0; at = text.indexOf('/', Math.max(at + 1, end))) {
    end = skipComment(text, at);
    code.fill(SPACE, at, end);
  }
  return decodeLatin1(code);
}
