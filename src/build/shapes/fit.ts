// Whether a mask would cut into a logo.
import type { Point, RgbaImage } from '../../image/image.js';

/** The first and last pixel that `shows` in each row, from the middle, as shares of the side. */
export function rowEndsOf({ width }: RgbaImage, shows: (pixel: number) => boolean): Point[] {
  const ends: Point[] = [];
  for (let y = 0; y < width; y++) {
    let [left, right] = [0, width - 1];
    while (left <= right && !shows(y * width + left)) left++;
    while (left < right && !shows(y * width + right)) right--;
    if (left > right) continue;
    for (const x of [left, right]) ends.push({ x: (x + 0.5) / width - 0.5, y: (y + 0.5) / width - 0.5 });
  }
  return ends;
}

/** Whether something of `mask` is left at each point, when they are all scaled about its middle. */
export function fitsIn({ width, data }: RgbaImage, points: readonly Point[], scale: number): boolean {
  const pixelOf = (share: number): number => Math.floor((0.5 + share * scale) * width);
  return points.every(
    ({ x, y }) =>
      Math.max(Math.abs(x), Math.abs(y)) * scale < 0.5 && data[(pixelOf(y) * width + pixelOf(x)) * 4 + 3] > 0,
  );
}
