import { type Frame, type Size, createFrame } from './image.js';
import type { Level } from './levels.js';

/** How one output column or row is made from the source's. */
interface Taps {
  first: number;
  weights: Float64Array;
  /** The source pixels that the output pixel lies on, from `nearStart` up to `nearEnd`. */
  nearStart: number;
  nearEnd: number;
}

function lanczos3(x: number): number {
  const angle = Math.PI * x;
  return x === 0 ? 1 : x >= 3 ? 0 : (3 * Math.sin(angle) * Math.sin(angle / 3)) / (angle * angle);
}

function catmullRom(x: number): number {
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
}

function tapsAlong(extent: number, outputs: number): Taps[] {
  const inputs = Math.ceil(extent);
  const step = extent / outputs;
  // Lanczos is the sharper, but its ripples show when a picture grows.
  const [kernel, scale, reach] = step > 1 ? [lanczos3, step, 3 * step] : [catmullRom, 1, 2];
  const store = new Float64Array(outputs * (Math.ceil(2 * reach) + 1));
  const taps: Taps[] = [];
  for (let output = 0, used = 0; output < outputs; output++) {
    const centre = (output + 0.5) * step;
    const first = Math.max(0, Math.round(centre - reach));
    const weights = store.subarray(used, (used += Math.min(inputs, Math.round(centre + reach)) - first));
    let sum = 0;
    for (let i = 0; i < weights.length; i++)
      sum += weights[i] = kernel(Math.abs(first + i + 0.5 - centre) / scale);
    for (let i = 0; i < weights.length; i++) weights[i] /= sum;
    const nearStart = Math.max(0, Math.floor(centre - scale / 2 + 1e-9));
    taps.push({ first, weights, nearStart, nearEnd: Math.min(inputs, Math.ceil(centre + scale / 2 - 1e-9)) });
  }
  return taps;
}

/** Filters `level` to `size`, a row at a time, so no half-filtered picture is ever held. */
export function filter(level: Level, size: Size): Frame {
  const frame = createFrame(size.width, size.height);
  const out = new Uint8ClampedArray(frame.data.buffer);
  const columns = tapsAlong(level.extent.width, size.width);
  const line = new Float64Array(level.width * 4);
  tapsAlong(level.extent.height, size.height).forEach((row, y) => {
    blendRows(level, row, line);
    blendColumns(line, columns, out, y * size.width * 4);
    for (let x = 0, at = y * size.width * 4; x < size.width; x++, at += 4) {
      if (out[at + 3] !== 0 && out[at + 3] !== 255) removeFringe(level, columns[x], row, out, at);
    }
  });
  return frame;
}

function blendRows({ data }: Level, { first, weights }: Taps, line: Float64Array): void {
  const stride = line.length;
  for (let x = 0; x < stride; x += 4) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = 0, at = first * stride + x; tap < weights.length; tap++, at += stride) {
      const weight = weights[tap];
      red += data[at] * weight;
      green += data[at + 1] * weight;
      blue += data[at + 2] * weight;
      alpha += data[at + 3] * weight;
    }
    line[x] = red;
    line[x + 1] = green;
    line[x + 2] = blue;
    line[x + 3] = alpha;
  }
}

function blendColumns(line: Float64Array, columns: Taps[], out: Uint8ClampedArray, to: number): void {
  for (let x = 0; x < columns.length; x++, to += 4) {
    const { first, weights } = columns[x];
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = 0, at = first * 4; tap < weights.length; tap++, at += 4) {
      const weight = weights[tap];
      red += line[at] * weight;
      green += line[at + 1] * weight;
      blue += line[at + 2] * weight;
      alpha += line[at + 3] * weight;
    }
    if (alpha <= 127.5) continue;
    const straighten = 255 / alpha;
    out[to] = red * straighten;
    out[to + 1] = green * straighten;
    out[to + 2] = blue * straighten;
    out[to + 3] = alpha / 255;
  }
}

/**
 * At the outline, a sharp filter's ripples make a halo and colours that the art doesn't have. So a part
 * transparent pixel is held within the alphas and colours of the source pixels that it lies on.
 */
function removeFringe(
  { data, width }: Level,
  column: Taps,
  row: Taps,
  out: Uint8ClampedArray,
  to: number,
): void {
  for (let c = 0; c < 4; c++) {
    let least = 255;
    let most = 0;
    for (let y = row.nearStart; y < row.nearEnd; y++) {
      for (let at = (y * width + column.nearStart) * 4; at < (y * width + column.nearEnd) * 4; at += 4) {
        const alpha = data[at + 3];
        if (alpha === 0 && c < 3) continue;
        const value = c < 3 ? (data[at + c] * 255) / alpha : alpha / 255;
        if (value < least) least = value;
        if (value > most) most = value;
      }
    }
    out[to + c] = Math.min(most, Math.max(least, out[to + c]));
  }
}
