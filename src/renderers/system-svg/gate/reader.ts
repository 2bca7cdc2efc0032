// Goes once through the file's bytes. Whatever is not expected ends the check.
import { MOST_BYTES } from './bounds.js';

/** The file, and then a zero, which nothing below accepts. */
export const input = new Uint8Array(MOST_BYTES + 1);
let at: i32 = 0;

export function position(): i32 {
  return at;
}

export function goTo(place: i32): void {
  at = place;
}

export function need(holds: boolean): void {
  if (!holds) throw new Error('the SVG is not known to be safe');
}

export function take(text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (input[at + index] !== text.charCodeAt(index)) return false;
  at += text.length;
  return true;
}

/** A table of the bytes in `characters`. */
export function anyOf(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let index = 0; index < characters.length; index++) table[characters.charCodeAt(index)] = 1;
  return table;
}

export function allBut(characters: string): Uint8Array {
  const table = anyOf(characters);
  for (let byte = 1; byte < 256; byte++) table[byte] ^= 1;
  return table;
}

export const WORD = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_';
export const SPACE = anyOf(' \t\r\n');
export const PLAIN_WORD = anyOf(WORD);
export const CSS_NAME = anyOf(WORD + '-');
export const NAME = anyOf(WORD + '.:-');
const COMMA: i32 = 44;
const MINUS: i32 = 45;
const POINT: i32 = 46;
const ZERO: i32 = 48;
const EXPONENT: i32 = 101;
const DIGIT = anyOf('0123456789');
export const NUMBER_START = anyOf('0123456789.-');

export function isAt(table: Uint8Array): boolean {
  return table[input[at]] === 1;
}

/** Gives whether there was any. */
export function skip(table: Uint8Array): boolean {
  const start = at;
  let end = start;
  while (table[input[end]] === 1) end++;
  at = end;
  return end > start;
}

/** Reads a name, and gives its hash. */
export function readName(characters: Uint8Array): i32 {
  let hash: i32 = 0;
  let end = at;
  for (; characters[input[end]] === 1; end++) hash = ((hash << 5) - hash + input[end]) | 0;
  at = end;
  return hash;
}

/** Reads a number under a million, and the spaces and the comma after it. Only a path's may end in its point. */
export function readNumber(isInPath: boolean = false): f64 {
  const isNegative = input[at] === MINUS;
  const start = isNegative ? at + 1 : at;
  let end = start;
  let value: f64 = 0;
  for (; DIGIT[input[end]] === 1; end++) value = value * 10 + (input[end] - ZERO);
  if (input[end] === POINT)
    for (let unit: f64 = 0.1; DIGIT[input[++end]] === 1; unit *= 0.1) value += unit * (input[end] - ZERO);
  need(end > start && value < 1e6 && (input[end - 1] !== POINT || (isInPath && end > start + 1)));
  at = end;
  if (input[end] === EXPONENT && take('e-')) {
    need(isAt(DIGIT));
    let exponent: i32 = 0;
    for (; isAt(DIGIT); at++) if (exponent < 99) exponent = exponent * 10 + (input[at] - ZERO);
    for (; exponent > 0; exponent--) value *= 0.1;
  }
  skipSeparator();
  return isNegative ? -value : value;
}

/** A comma must have a number after it. librsvg would drop a list that ends in one, and we would count on it. */
export function skipSeparator(): void {
  skip(SPACE);
  if (input[at] !== COMMA) return;
  at++;
  skip(SPACE);
  need(isAt(NUMBER_START));
}

/** Of the tables that are looked up by a name's hash. It is a power of two. */
export const BUCKETS: i32 = 256;

class Name<Kind> {
  text: string;
  kind: Kind;
  /** Another in the same bucket. */
  next: Name<Kind> | null = null;

  constructor(text: string, kind: Kind) {
    this.text = text;
    this.kind = kind;
  }
}

/** Names, each with what it stands for. */
export class Names<Kind> {
  buckets: Array<Name<Kind> | null> = new Array<Name<Kind> | null>(BUCKETS);

  /** It reads `names` as it would a file, so it is only for before the first. */
  add(kind: Kind, names: string): this {
    for (at = 0; at < names.length; at++) input[at] = names.charCodeAt(at);
    input[at] = 0;
    for (at = 0; isAt(NAME); skip(SPACE)) {
      const start = at;
      const bucket = readName(NAME) & (BUCKETS - 1);
      const name = new Name<Kind>(names.substring(start, at), kind);
      name.next = this.buckets[bucket];
      this.buckets[bucket] = name;
    }
    return this;
  }

  /** Reads one of the names. For any other, it reads nothing and gives `otherwise`. */
  read(characters: Uint8Array, otherwise: Kind): Kind {
    const start = at;
    let name: Name<Kind> | null = this.buckets[readName(characters) & (BUCKETS - 1)];
    const length = at - start;
    at = start;
    while (name) {
      if (name.text.length === length && take(name.text)) return name.kind;
      name = name.next;
    }
    return otherwise;
  }
}
