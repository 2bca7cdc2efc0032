// The outline of art that is one solid rectangle, rounded square or disc.
import { drawOver } from '../../image/effects/composite.js';
import {
  type Frame,
  MASK_THRESHOLD,
  type Point,
  type RgbaImage,
  type Size,
  createFrame,
} from '../../image/image.js';
import { oncePer } from '../../support/cache.js';

/** A rounded rectangle about a point, in a picture's pixels. */
export interface Outline extends Point, Size {
  radius: number;
}

/** How far the art may stray from its outline, as a share of its size. A squircle does by about half of this. */
const SLACK = 0.025;
const SHARP_CORNER = 0.02;

/** Negative inside. */
export function distanceTo({ x, y, width, height, radius }: Outline, atX: number, atY: number): number {
  const across = Math.abs(atX - x) - width / 2 + radius;
  const down = Math.abs(atY - y) - height / 2 + radius;
  return (
    (across > 0 && down > 0 ? Math.sqrt(across * across + down * down) : Math.max(across, down)) - radius
  );
}

export function isSharp({ width, radius }: Outline): boolean {
  return radius <= SHARP_CORNER * width;
}

/** As an app's icon is on a Mac, where the radius is about 0.22 of the side. */
export function isRoundedSquare({ width, height, radius }: Outline): boolean {
  return Math.abs(width - height) <= SLACK * width && radius > 0.1 * width && radius < 0.35 * width;
}

/** The smallest box that holds each pixel that `counts`. Its point is its middle. */
export function boundsOf(
  { width, height }: Size,
  counts: (pixel: number) => boolean,
): (Point & Size) | undefined {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      if (!counts(pixel)) continue;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  return right > 0
    ? { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top }
    : undefined;
}

/** The part within a box that `boundsOf` gave. */
export function cropped(image: RgbaImage, { x, y, width, height }: Point & Size): Frame {
  const part = createFrame(width, height);
  drawOver(part, image, width / 2 - x, height / 2 - y);
  return part;
}

/** Nothing, for art of any other shape, or with a hole. A faint shadow round it does not count. */
export const outlineOf = oncePer((image: RgbaImage): Outline | undefined => {
  const { width, data } = image;
  const isSolid = (pixel: number): boolean => data[pixel * 4 + 3] >= MASK_THRESHOLD;
  const bounds = boundsOf(image, isSolid);
  if (!bounds) return undefined;
  let area = 0;
  for (let pixel = 0; pixel < data.length / 4; pixel++) if (isSolid(pixel)) area++;
  const side = Math.min(bounds.width, bounds.height);
  const radius = Math.min(side / 2, Math.sqrt((bounds.width * bounds.height - area) / (4 - Math.PI)));
  const outline = { ...bounds, radius };
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const distance = distanceTo(outline, (pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
    if (Math.abs(distance) > SLACK * side && isSolid(pixel) !== distance < 0) return undefined;
  }
  return outline;
});
