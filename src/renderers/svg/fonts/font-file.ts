// Reads just the few tables that choosing a font takes, since a system's fonts can run to gigabytes.
// https://learn.microsoft.com/en-us/typography/opentype/spec/otff
import { fs } from '../../../host/builtins.js';
import { FOR_READING, readingOptional } from '../../../host/files/read-file.js';
import { once } from '../../../support/once.js';
import { type Face, type FontSource, STRETCHES, aliasOf } from './face.js';

const LONGEST_TABLE = 4_000_000;
const MOST_FACES = 256;

type Read = (offset: number, length: number) => Buffer;

/** Gives nothing for a file that can't be read or is no font. One such must not cost the others. */
function reading<T>(path: string, use: (read: Read) => T): T | undefined {
  return readingOptional(path, () => {
    const descriptor = fs.openSync(path, FOR_READING);
    try {
      return use((offset, length) => {
        const bytes = Buffer.alloc(Math.min(length, LONGEST_TABLE));
        return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, bytes.length, offset));
      });
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Where each row of a table starts. */
function rows(first: number, length: number, count: number): number[] {
  return Array.from(
    { length: Math.min(count, LONGEST_TABLE / length) },
    (_, index) => first + index * length,
  );
}

const isCollection = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'ttcf';

function familiesIn(names: Buffer): string[] {
  const families = rows(6, 12, names.readUInt16BE(2))
    .filter((row) => [1, 16].includes(names.readUInt16BE(row + 6)))
    .map((row) => {
      const start = names.readUInt16BE(4) + names.readUInt16BE(row + 10);
      const text = Buffer.from(names.subarray(start, start + names.readUInt16BE(row + 8)));
      return names.readUInt16BE(row) === 1 ? text.toString('latin1') : text.swap16().toString('utf16le');
    });
  return [...new Set(families)];
}

/** The first and last code point of each run in a character map. */
function runsIn(map: Buffer): [number, number][] {
  const unicode = rows(4, 8, map.readUInt16BE(2))
    .filter((row) => map.readUInt16BE(row) !== 1)
    .map((row) => map.subarray(map.readUInt32BE(row + 4)));
  const [wide, narrow] = [12, 4].map((format) => unicode.find((table) => table.readUInt16BE(0) === format));
  if (wide)
    return rows(16, 12, wide.readUInt32BE(12)).map((row) => [
      wide.readUInt32BE(row),
      wide.readUInt32BE(row + 4),
    ]);
  if (!narrow) return [];
  const column = narrow.readUInt16BE(6);
  return rows(14, 2, column / 2).flatMap((row): [number, number][] => {
    const [last, first, , glyphs] = [0, column + 2, 0, column * 3 + 2].map((at) =>
      narrow.readUInt16BE(row + at),
    );
    if (glyphs === 0 || first === 0xffff) return [[first, last]];
    const hasGlyph = (point: number): boolean =>
      narrow.readUInt16BE(row + column * 3 + 2 + glyphs + (point - first) * 2) > 0;
    return rows(first, 1, last - first + 1)
      .filter(hasGlyph)
      .map((point) => [point, point]);
  });
}

function faceAt(read: Read, start: number, path: string, index: number): Face {
  const directory = read(start + 12, read(start + 4, 2).readUInt16BE() * 16);
  const table = (from: Read, tag: string): Buffer => {
    const row = rows(0, 16, directory.length >> 4).find(
      (at) => directory.toString('latin1', at, at + 4) === tag,
    );
    return row === undefined
      ? Buffer.alloc(0)
      : from(directory.readUInt32BE(row + 8), directory.readUInt32BE(row + 12));
  };
  const [metrics, axes] = [table(read, 'OS/2'), table(read, 'fvar')];
  const macStyle = table(read, 'head').readUInt16BE(44);
  const weight = metrics.length > 0 ? metrics.readUInt16BE(4) : macStyle & 1 ? 700 : 400;
  const axis = axes.indexOf('wght');
  const runs = once(() => reading(path, (again) => runsIn(table(again, 'cmap'))) ?? []);
  return {
    families: familiesIn(table(read, 'name')),
    weights: axis < 0 ? [weight, weight] : [axes.readInt16BE(axis + 4), axes.readInt16BE(axis + 12)],
    isItalic: (macStyle & 2) !== 0,
    stretch: STRETCHES.at(metrics.length > 0 ? metrics.readUInt16BE(6) - 1 : 4) ?? 100,
    source: { alias: aliasOf(`${path}#${index}`), path, index },
    covers: (point) => runs().some(([first, last]) => point >= first && point <= last),
  };
}

export function facesIn(path: string): Face[] {
  const faces = reading(path, (read) => {
    const head = read(0, 12 + MOST_FACES * 4);
    const starts = isCollection(head)
      ? rows(12, 4, head.readUInt32BE(8)).map((row) => head.readUInt32BE(row))
      : [0];
    return starts.map((start, index) => faceAt(read, start, path, index));
  });
  return faces ?? [];
}

/** Of a collection, one that lists only the face that is wanted. */
export function bytesOfFont(font: FontSource): Uint8Array {
  if ('data' in font) return font.data;
  const bytes = fs.readFileSync(font.path);
  if (isCollection(bytes)) {
    bytes.writeUInt32BE(bytes.readUInt32BE(12 + font.index * 4), 12);
    bytes.writeUInt32BE(1, 8);
  }
  return bytes;
}
