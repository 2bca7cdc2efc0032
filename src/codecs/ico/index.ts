import type { Frame } from '../../image/image.js';
import { viewOf } from '../../support/bytes.js';
import { IconError, attempt } from '../../support/errors.js';
import type { Codec, Contents, Entry, WriteSettings } from '../codec.js';
import { corrupt, inPart, need } from '../errors.js';
import {
  DESCRIPTION_SIZE,
  DirectoryType,
  HEADER_SIZE,
  ROW_SIZE,
  type StoredImage,
  assemble,
} from './directory.js';
import { encodeEntry, readEntry, startsEntry } from './entry.js';

function read(bytes: Uint8Array): Contents {
  need(bytes, HEADER_SIZE, 'the icon directory');
  const view = viewOf(bytes);
  const rows = Array.from({ length: view.getUint16(4, true) }, (_, index) => HEADER_SIZE + index * ROW_SIZE);
  need(bytes, HEADER_SIZE + rows.length * ROW_SIZE, 'the icon directory');
  const offsetOf = (row: number): number => view.getUint32(row + 12, true);

  const contents: Contents = { entries: [], skipped: [] };
  const ends = endsOfEntries(bytes, rows.map(offsetOf));
  let repeats = 0;
  rows.forEach((row, index) => {
    const offset = offsetOf(row);
    const end = ends.get(offset);
    ends.delete(offset);
    if (end === undefined) {
      repeats++;
      return;
    }
    const entry = attempt(() => readEntry(bytes.subarray(offset, end), view.getUint32(row + 8, true)));
    if (entry instanceof IconError) contents.skipped.push(inPart(`entry ${index}`, entry));
    else if (bytes[2] === DirectoryType.ICON) contents.entries.push(entry);
    else
      contents.entries.push(withHotspot(entry, view.getUint16(row + 4, true), view.getUint16(row + 6, true)));
  });
  if (repeats) contents.skipped.push(corrupt(`${repeats} of the entries point at the data of another`));
  return contents;
}

/**
 * An entry ends where the next begins, so no byte is decoded twice. An offset that points at no header is
 * broken, and does not cut a whole entry short.
 */
function endsOfEntries(bytes: Uint8Array, offsets: number[]): Map<number, number> {
  const ends = new Map<number, number>();
  let end = bytes.length;
  for (const offset of [...new Set(offsets)].sort((a, b) => b - a)) {
    ends.set(offset, end);
    if (startsEntry(bytes, offset)) end = offset;
  }
  return ends;
}

function withHotspot(entry: Entry, x: number, y: number): Entry {
  return { ...entry, hotspot: { x, y }, decode: () => ({ ...entry.decode(), hotspot: { x, y } }) };
}

function store(frame: Frame, type: number, settings: WriteSettings): StoredImage {
  const { width, height, hotspot } = frame;
  const { bytes, depth } = encodeEntry(frame, settings.entryFormat({ width, height }), settings.palette);
  const description = new Uint8Array(DESCRIPTION_SIZE);
  description.set([width < 256 ? width : 0, height < 256 ? height : 0, depth < 8 ? 1 << depth : 0]);
  const isCursor = type === DirectoryType.CURSOR;
  viewOf(description).setUint16(4, isCursor ? (hotspot?.x ?? 0) : 1, true);
  viewOf(description).setUint16(6, isCursor ? (hotspot?.y ?? 0) : depth, true);
  return { description, bytes };
}

function codecFor(format: 'ico' | 'cur', type: number): Codec {
  return {
    format,
    mediaType: 'image/x-icon',
    signatures: [String.fromCharCode(0, 0, type, 0)],
    read,
    writeAll: (frames, settings) =>
      assemble(
        type,
        frames.map((frame) => store(frame, type, settings)),
      ),
  };
}

export const ico = codecFor('ico', DirectoryType.ICON);
export const cur = codecFor('cur', DirectoryType.CURSOR);
