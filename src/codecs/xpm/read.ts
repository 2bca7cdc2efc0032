import { BLACK, WHITE, opaque, parseColour } from '../../image/colour.js';
import { type Frame, createFrame } from '../../image/image.js';
import { paletteDepth } from '../../image/palette.js';
import { viewOf } from '../../support/bytes.js';
import { quote } from '../../support/printable.js';
import { type Entry, checkNotEmpty, corrupt, truncated } from '../codec.js';

/** Big-endian RGBA words, by the result of `keyAt`. */
type ColourTable = Map<number | string, number>;

const TRANSPARENT = 0;
/** Best first. `s` is a symbolic name, which has no colour. */
const VISUALS = ['c', 'g', 'g4', 'm', 's'];

/** A short ASCII key becomes a number, which a Map finds several times faster than a string. */
function keyAt(line: string, start: number, keyWidth: number): number | string {
  let key = 0;
  for (let at = start; at < start + keyWidth; at++) {
    const code = line.charCodeAt(at);
    if (code > 127 || keyWidth > 4) return line.slice(start, start + keyWidth);
    key = (key << 7) | code;
  }
  return key;
}

function readColour(definition: string): number {
  const plain =
    definition.length === 10 && definition.startsWith('c #', 1)
      ? parseColour(definition.slice(3))
      : undefined;
  if (plain !== undefined) return opaque(plain);

  const values = new Map<string, string[]>();
  let words: string[] | undefined;
  for (const word of definition.trim().split(/\s+/)) {
    if (VISUALS.includes(word) && words?.length !== 0) values.set(word, (words = []));
    else words?.push(word);
  }
  const visual = VISUALS.find((key) => values.get(key)?.length);
  if (!visual) throw corrupt(`the XPM colour ${quote(definition.trim())} has no value`);
  const name = values.get(visual)?.join(' ') ?? '';
  if (visual === 's' || /^(none|transparent)$/i.test(name)) return TRANSPARENT;
  const colour = parseColour(name);
  if (colour === undefined) throw corrupt(`the XPM uses the unknown colour ${quote(name)}`);
  return opaque(colour);
}

function depthOf(table: ColourTable): number {
  for (const pixel of table.values()) {
    if (pixel !== TRANSPARENT && pixel !== opaque(BLACK) && pixel !== opaque(WHITE)) {
      return Math.max(4, paletteDepth(table.size));
    }
  }
  return 1;
}

function readRow(
  row: string,
  y: number,
  keyWidth: number,
  table: ColourTable,
  out: DataView,
  width: number,
): void {
  for (let x = 0; x < width; x++) {
    const pixel = table.get(keyAt(row, x * keyWidth, keyWidth));
    if (pixel === undefined) {
      const key = row.slice(x * keyWidth, (x + 1) * keyWidth);
      throw corrupt(`row ${y} of the XPM uses the key ${quote(key)}, which has no colour`);
    }
    out.setInt32((y * width + x) * 4, pixel);
  }
}

/** `lines` are the XPM's strings: the values, the colours, the rows, and any extensions. */
export function xpmEntry(lines: readonly string[]): Entry {
  if (lines.length === 0) throw truncated('the XPM, before its values');
  const values = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\d+)(?:\s+(\d{1,4})\s+(\d{1,4})\b)?/.exec(lines[0]);
  if (!values) throw corrupt(`the XPM starts with ${quote(lines[0])}, not with its size and colours`);
  const [width, height, colours, keyWidth, x, y] = values.slice(1).map(Number);
  checkNotEmpty({ width, height }, 'XPM');
  if (!colours || !keyWidth) throw corrupt('the XPM declares no colours');
  if (lines.length <= colours) throw truncated("the XPM's colours");

  const table: ColourTable = new Map();
  for (let i = 1; i <= colours; i++) {
    const pixel = readColour(lines[i].slice(keyWidth));
    table.set(keyAt(lines[i], 0, keyWidth), pixel);
  }
  const depth = depthOf(table);
  const hotspot = x >= 0 && { hotspot: { x, y } };
  const decode = (): Frame => {
    const rows = lines.slice(1 + colours, 1 + colours + height);
    if (rows.length < height) throw truncated(`the XPM's pixels, after ${rows.length} of ${height} rows`);
    const short = rows.findIndex((row) => row.length < width * keyWidth);
    if (short >= 0) throw truncated(`row ${short} of the XPM`);
    const frame = createFrame(width, height, depth);
    const out = viewOf(frame.data);
    rows.forEach((row, index) => readRow(row, index, keyWidth, table, out, width));
    return { ...frame, ...hotspot };
  };
  return { width, height, depth, encoding: 'text', ...hotspot, decode };
}
