import { allocate, viewOf } from '../support/bytes.js';
import type { RgbaImage, Size } from './image.js';

/**
 * A picture ready for filtering. Each colour is `colour * alpha` and each alpha is `alpha * 255`, so sixteen
 * bits hold them exactly and a transparent pixel's colour can't leak into its neighbours.
 */
export interface Level extends Size {
  data: Uint16Array;
  /** The picture's extent in this level's pixels. After halving an odd side, it ends mid-pixel. */
  extent: Size;
}

function createLevel({ width, height }: Size, extent: Size): Level {
  return { width, height, extent, data: new Uint16Array(allocate(width * height * 8).buffer) };
}

function createHalf({ width, height }: Size, extent: Size): Level {
  const size = { width: Math.ceil(width / 2), height: Math.ceil(height / 2) };
  return createLevel(size, { width: extent.width / 2, height: extent.height / 2 });
}

export function fullLevel(image: RgbaImage): Level {
  const level = createLevel(image, image);
  const { data } = image;
  const out = level.data;
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    out[i] = data[i] * alpha;
    out[i + 1] = data[i + 1] * alpha;
    out[i + 2] = data[i + 2] * alpha;
    out[i + 3] = alpha * 255;
  }
  return level;
}

/** `halve(fullLevel(image))`, without the full-size copy. */
export function halfLevel(image: RgbaImage): Level {
  const level = createHalf(image, image);
  const pixels = viewOf(image.data);
  const stride = image.width * 4;
  for (let y = 0; y < level.height; y++) {
    const upper = 2 * y * stride;
    const lower = Math.min(2 * y + 1, image.height - 1) * stride;
    halveImageRow(pixels, upper, lower, stride, level.data, y * level.width * 4);
  }
  return level;
}

function halveImageRow(
  pixels: DataView,
  upper: number,
  lower: number,
  stride: number,
  out: Uint16Array,
  to: number,
): void {
  for (let left = 0; left < stride; left += 8, to += 4) {
    const right = left + 4 < stride ? left + 4 : left;
    const p = pixels.getInt32(upper + left, true);
    const q = pixels.getInt32(upper + right, true);
    const r = pixels.getInt32(lower + left, true);
    const s = pixels.getInt32(lower + right, true);
    if ((p | q | r | s) >>> 24 === 0) continue;
    if ((p & q & r & s) >>> 24 === 255) {
      // Opaque, as most of an icon is: red and blue add up side by side in one word.
      const redAndBlue = (p & 0xff00ff) + (q & 0xff00ff) + (r & 0xff00ff) + (s & 0xff00ff);
      const green = ((p & 0xff00) + (q & 0xff00) + (r & 0xff00) + (s & 0xff00)) >> 8;
      out[to] = ((redAndBlue & 0xffff) * 255 + 2) >> 2;
      out[to + 1] = (green * 255 + 2) >> 2;
      out[to + 2] = ((redAndBlue >> 16) * 255 + 2) >> 2;
      out[to + 3] = 255 * 255;
      continue;
    }
    for (let c = 0; c < 3; c++) {
      out[to + c] = (weighted(p, c) + weighted(q, c) + weighted(r, c) + weighted(s, c) + 2) >> 2;
    }
    out[to + 3] = (((p >>> 24) + (q >>> 24) + (r >>> 24) + (s >>> 24)) * 255 + 2) >> 2;
  }
}

function weighted(pixel: number, channel: number): number {
  return ((pixel >> (channel * 8)) & 255) * (pixel >>> 24);
}

/** The mean of each two by two pixels. */
export function halve(source: Level): Level {
  const level = createHalf(source, source.extent);
  const { data } = source;
  const out = level.data;
  const stride = source.width * 4;
  for (let y = 0, to = 0; y < level.height; y++) {
    const down = 2 * y + 1 < source.height ? stride : 0;
    for (let left = 0; left < stride; left += 8) {
      const across = left + 4 < stride ? 4 : 0;
      for (let from = 2 * y * stride + left, end = from + 4; from < end; from++) {
        out[to++] =
          (data[from] + data[from + across] + data[from + down] + data[from + down + across] + 2) >> 2;
      }
    }
  }
  return level;
}
