// https://www.w3.org/TR/png-3/#9Filters
import { allocate, viewOf } from '../../support/bytes.js';
import { corrupt } from '../codec.js';

const [NONE, SUB, UP, AVERAGE, PAETH] = [0, 1, 2, 3, 4];

/** Without branches, which the processor can't predict in a photograph. */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  const cornerWins = (fromCorner - fromUp) >> 31;
  const other = up ^ ((up ^ corner) & cornerWins);
  const fromOther = fromUp ^ ((fromUp ^ fromCorner) & cornerWins);
  return left ^ ((left ^ other) & ((fromOther - fromLeft) >> 31));
}

/** Adds four bytes to four, with no carry between them. */
function addBytes(a: number, b: number): number {
  return ((a & 0x7f7f7f7f) + (b & 0x7f7f7f7f)) ^ ((a ^ b) & 0x80808080);
}

function subtractBytes(a: number, b: number): number {
  return ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
}

function paethOfPixels(left: number, up: number, corner: number): number {
  if (up === corner) return left;
  if (left === corner) return up;
  let pixel = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    pixel |= paeth((left >> shift) & 255, (up >> shift) & 255, (corner >> shift) & 255) << shift;
  }
  return pixel;
}

/** Undoes the filter of a row of 3 or 4-byte pixels, a word at a time, into 4-byte pixels. */
function unfilterPixels(
  raw: DataView,
  from: number,
  step: number,
  out: DataView,
  to: number,
  stride: number,
): void {
  const filter = raw.getUint8(from);
  const end = to + stride;
  // A 3-byte pixel is read with the byte before it, which is always there, and gets an opaque alpha.
  const shift = step === 3 ? 8 : 0;
  const alpha = step === 3 ? 0xff << 24 : 0;
  const hasAbove = to > 0;
  let left = 0;
  let corner = 0;
  for (from += step - 3; to < end; from += step, to += 4) {
    const up = hasAbove ? out.getInt32(to - stride, true) : 0;
    let predicted = 0;
    if (filter === PAETH) predicted = paethOfPixels(left, up, corner);
    else if (filter === UP) predicted = up;
    else if (filter === SUB) predicted = left;
    else if (filter === AVERAGE) predicted = ((left & up) + (((left ^ up) >>> 1) & 0x7f7f7f7f)) | 0;
    left = addBytes(raw.getInt32(from, true) >> shift, predicted) | alpha;
    corner = up;
    out.setInt32(to, left, true);
  }
}

function unfilterBytes(
  raw: Uint8Array,
  from: number,
  step: number,
  out: Uint8Array,
  to: number,
  stride: number,
): void {
  const filter = raw[from];
  for (let i = 0; i < stride; i++) {
    const left = i >= step ? out[to + i - step] : 0;
    const up = to > 0 ? out[to + i - stride] : 0;
    let predicted = 0;
    if (filter === PAETH) predicted = paeth(left, up, to > 0 && i >= step ? out[to + i - stride - step] : 0);
    else if (filter === UP) predicted = up;
    else if (filter === SUB) predicted = left;
    else if (filter === AVERAGE) predicted = (left + up) >> 1;
    out[to + i] = raw[from + 1 + i] + predicted;
  }
}

function checkFilter(filter: number): void {
  if (filter > PAETH) throw corrupt(`a PNG row has the unknown filter ${filter}`);
}

/** The rows without their filters. `step` is the bytes in a pixel, at least 1. */
export function unfilter(raw: Uint8Array, rows: number, step: number): Uint8Array {
  const stride = raw.length / rows - 1;
  const out = allocate(stride * rows);
  for (let y = 0, from = 0; y < rows; y++, from += stride + 1) {
    checkFilter(raw[from]);
    if (raw[from] === NONE) out.set(raw.subarray(from + 1, from + 1 + stride), y * stride);
    else unfilterBytes(raw, from, step, out, y * stride, stride);
  }
  return out;
}

/** The same for 8-bit RGB (`step` 3) and RGBA (4), straight to RGBA. */
export function unfilterToRgba(raw: Uint8Array, rows: number, step: number): Uint8Array {
  const rawStride = raw.length / rows;
  const stride = ((rawStride - 1) / step) * 4;
  const out = allocate(stride * rows);
  const [rawView, outView] = [viewOf(raw), viewOf(out)];
  for (let y = 0, from = 0; y < rows; y++, from += rawStride) {
    checkFilter(raw[from]);
    if (raw[from] === NONE && step === 4) out.set(raw.subarray(from + 1, from + rawStride), y * stride);
    else unfilterPixels(rawView, from, step, outView, y * stride, stride);
  }
  return out;
}

/** RGBA to rows of `step`-byte pixels, all by Paeth. */
export function filterRgba(data: Uint8Array, rows: number, step: number): Uint8Array {
  const stride = data.length / rows;
  const length = ((stride / 4) * step + 1) * rows;
  // The last 3-byte pixel is written as a whole word.
  const raw = allocate(length + 1);
  const [pixels, out] = [viewOf(data), viewOf(raw)];
  for (let y = 0, to = 0; y < rows; y++) {
    raw[to++] = PAETH;
    let left = 0;
    let corner = 0;
    for (let from = y * stride; from < (y + 1) * stride; from += 4, to += step) {
      const up = y ? pixels.getInt32(from - stride, true) : 0;
      const pixel = pixels.getInt32(from, true);
      out.setInt32(to, subtractBytes(pixel, paethOfPixels(left, up, corner)), true);
      left = pixel;
      corner = up;
    }
  }
  return raw.subarray(0, length);
}
