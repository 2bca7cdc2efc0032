// A bundle's entries, decoded ahead by a promise, so that its caller finds them ready.
import type { Entry, EntryInfo } from '../codecs/codec.js';
import { decodeEntry, infoOf } from '../codecs/decode.js';
import { PAUSE, type Steps, attempting } from '../host/steps.js';
import { type PackedError, packError, unpackError } from '../host/workers/outcome.js';
import { type Frame, type Size, sameSize } from '../image/image.js';
import { type Limits, checkSize, checkTotal, fitsSide } from '../image/limits.js';
import { IconError, attempt } from '../support/errors.js';
import type { Sizes } from './sizes.js';
import { type Vector, drawVector, entryOfVector } from './vector.js';

/** What a vector picture is drawn at for a window. */
export const WINDOW_SIDES = [16, 24, 32, 48, 64, 128, 256];

const MOST_PIXELS_AHEAD = 1024 * 1024;

export interface DecodedSizes extends Pick<Sizes, 'limits' | 'file' | 'lookup'> {
  entries: { info: EntryInfo; outcome: Frame | PackedError }[];
  scalable?: { vector: Vector; size: Size; drawn: Frame[] } | undefined;
}

function* drawAhead(vector: Vector, { width, height }: Size): Steps<DecodedSizes['scalable']> {
  const own = { width, height };
  const squares = WINDOW_SIDES.map((side) => ({ width: side, height: side }));
  const drawn = [];
  for (const size of [...squares, ...(squares.some((square) => sameSize(square, own)) ? [] : [own])]) {
    if (!fitsSide(size, vector.limits) || size.width * size.height > MOST_PIXELS_AHEAD) continue;
    const frame = yield* attempting(drawVector(vector, { ...size, pad: true }));
    if (!(frame instanceof IconError)) drawn.push(frame);
  }
  return { vector, size: own, drawn };
}

function* decodeStill(entry: Entry, limits: Limits, vector?: Vector): Steps<Frame> {
  yield PAUSE;
  if (!vector) return decodeEntry(entry, limits);
  checkSize(entry, limits);
  return yield* drawVector(vector, { width: entry.width, height: entry.height, pad: true });
}

/** It gives nothing where the limits allow the entries one by one but not all at once. */
export function* decodeSizes(all: Sizes[]): Steps<DecodedSizes[] | undefined> {
  const stills = all.map(({ entries }) => entries.filter(({ step, render }) => !step && !render));
  if (attempt(() => checkTotal(stills.flat(), all[0].limits)) instanceof IconError) return undefined;
  const decoded = [];
  for (const [index, sizes] of all.entries()) {
    const { limits, file, lookup, vector } = sizes;
    const [first] = sizes.entries;
    const entries = [];
    for (const entry of stills[index]) {
      const frame = yield* attempting(decodeStill(entry, limits, vector));
      entries.push({ info: infoOf(entry), outcome: frame instanceof IconError ? packError(frame) : frame });
    }
    decoded.push({
      limits,
      file,
      lookup,
      entries,
      scalable: vector && first.render && (yield* drawAhead(vector, first)),
    });
  }
  return decoded;
}

function entryDrawnAhead({ vector, size, drawn }: NonNullable<DecodedSizes['scalable']>): Entry {
  const entry = entryOfVector(vector, size);
  const render = (size: Size, pad: boolean): Frame =>
    (pad ? drawn.find((frame) => sameSize(frame, size)) : undefined) ?? (entry.render?.(size, pad) as Frame);
  return { ...entry, render, decode: () => render({ width: entry.width, height: entry.height }, true) };
}

export function sizesOfDecoded({ limits, file, lookup, entries, scalable }: DecodedSizes): Sizes {
  const ready = entries.map(({ info, outcome }): Entry => ({
    ...info,
    decode() {
      if ('data' in outcome) return outcome;
      throw unpackError(outcome);
    },
  }));
  return { limits, file, lookup, entries: scalable ? [entryDrawnAhead(scalable)] : ready };
}
