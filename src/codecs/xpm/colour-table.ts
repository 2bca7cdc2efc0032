import { BLACK, WHITE, opaque, parseColour, parseHex } from '../../image/colour.js';
import { paletteDepth } from '../../image/palette.js';
import { quote } from '../../support/printable.js';
import { corrupt } from '../codec.js';

const TRANSPARENT = 0;
/** Best first. `s` is a symbolic name, which has no colour. */
const VISUALS = ['c', 'g', 'g4', 'm', 's'];

function readDefinition(definition: string): number {
  const values = new Map<string, string[]>();
  let words: string[] | undefined;
  for (const word of definition.split(/\s+/)) {
    if (VISUALS.includes(word) && words?.length !== 0) values.set(word, (words = []));
    else words?.push(word);
  }
  const visual = VISUALS.find((key) => values.get(key)?.length);
  if (!visual) throw corrupt(`the XPM colour ${quote(definition)} has no value`);
  const name = values.get(visual)?.join(' ') ?? '';
  if (visual === 's' || /^(none|transparent)$/i.test(name)) return TRANSPARENT;
  const colour = parseColour(name);
  if (colour === undefined) throw corrupt(`the XPM uses the unknown colour ${quote(name)}`);
  return opaque(colour);
}

/** Nearly every definition is a space or a tab, `c #` and hex, which needs no splitting into words. */
function pixelOf(text: string, start: number, end: number): number {
  const isPlain =
    text.charCodeAt(start) <= 0x20 &&
    text.charCodeAt(start + 1) === 0x63 &&
    text.charCodeAt(start + 2) === 0x20 &&
    text.charCodeAt(start + 3) === 0x23;
  const colour = isPlain ? parseHex(text, start + 4, end) : -1;
  return colour < 0 ? readDefinition(text.slice(start, end).trim()) : opaque(colour);
}

/** From an XPM's keys, where they stand in its text, to big-endian RGBA words. A Map takes twice as long. */
export class ColourTable {
  readonly #text: string;
  readonly #keyWidth: number;
  /** Open addressing: a key, or 0 for none, and then its pixel. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  /** Random, so that no file can be made to collide. */
  readonly #multiplier = (Math.random() * 2 ** 32) | 1;
  /** The numbers of keys that are too long or too foreign to be their own number. */
  readonly #longKeys = new Map<string, number>();
  #size = 0;
  #isMonochrome = true;

  constructor(text: string, keyWidth: number, capacity: number) {
    this.#text = text;
    this.#keyWidth = keyWidth;
    this.#shift = Math.clz32(capacity) - 1;
    this.#slots = new Int32Array(2 << (32 - this.#shift));
  }

  get depth(): number {
    return this.#isMonochrome ? 1 : Math.max(4, paletteDepth(this.#size));
  }

  /** Reads one colour line. */
  define(start: number, end: number): void {
    const pixel = pixelOf(this.#text, Math.min(end, start + this.#keyWidth), end);
    const key = this.#keyAt(start);
    const slot = this.#slotOf(key);
    this.#slots[slot] = key;
    this.#slots[slot + 1] = pixel;
    this.#size++;
    this.#isMonochrome &&= pixel === TRANSPARENT || pixel === opaque(BLACK) || pixel === opaque(WHITE);
  }

  readRow(start: number, out: DataView, y: number, width: number): void {
    for (let x = 0, at = start; x < width; x++, at += this.#keyWidth) {
      const slot = this.#slotOf(this.#keyAt(at));
      if (this.#slots[slot] === 0) {
        const key = quote(this.#text.slice(at, at + this.#keyWidth));
        throw corrupt(`row ${y} of the XPM uses the key ${key}, which has no colour`);
      }
      out.setInt32((y * width + x) * 4, this.#slots[slot + 1]);
    }
  }

  #keyAt(start: number): number {
    const end = start + this.#keyWidth;
    let key = 1;
    for (let at = start; at < end; at++) {
      const code = this.#text.charCodeAt(at);
      if (code > 127 || at - start === 4) return this.#longKey(this.#text.slice(start, end));
      key = (key << 7) | code;
    }
    return key;
  }

  #longKey(text: string): number {
    const key = this.#longKeys.get(text) ?? -1 - this.#longKeys.size;
    this.#longKeys.set(text, key);
    return key;
  }

  #slotOf(key: number): number {
    const slots = this.#slots;
    const mixed = Math.imul(key, this.#multiplier);
    let slot = (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> this.#shift) << 1;
    while (slots[slot] !== key && slots[slot] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}
