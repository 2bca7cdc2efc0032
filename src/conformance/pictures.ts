// The pictures that the rules use. They are made here, so the rules need no file.
import { encode } from '../codecs/encode.js';
import type { Frame } from '../image/image.js';
import { encodeUtf8 } from '../support/text.js';
import type { ProbePixels } from './probe.js';

export type Pixel = readonly number[];

export const RED: Pixel = [255, 0, 0, 255];
export const GREEN: Pixel = [0, 255, 0, 255];
export const BLUE: Pixel = [0, 0, 255, 255];
export const BLACK: Pixel = [0, 0, 0, 255];
export const WHITE: Pixel = [255, 255, 255, 255];
export const CLEAR: Pixel = [0, 0, 0, 0];

export function picture(
  width: number,
  height: number,
  pixelAt: (x: number, y: number) => Pixel,
  depth = 32,
): Frame {
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data.set(pixelAt(x, y), (y * width + x) * 4);
  return { width, height, depth, data };
}

export function pixelAt({ width, data }: ProbePixels, x: number, y: number): Pixel {
  return [0, 1, 2, 3].map((channel) => data[(y * width + x) * 4 + channel]);
}

export const solid = (side: number, colour: Pixel, depth?: number): Frame =>
  picture(side, side, () => colour, depth);

/** Opaque, grey and even, so it shows none of the faults of `TELLTALES`. */
export const plain = (side = 16, level = 132): Frame => solid(side, [level, level, level, 255]);

export const row = (...pixels: Pixel[]): Frame => picture(pixels.length, 1, (x) => pixels[x]);

/** No symmetry, and every kind of alpha. */
export const gradient = (width = 21, height = 13): Frame =>
  picture(width, height, (x, y) => [
    (x * 12 + 5) & 255,
    (y * 19 + 40) & 255,
    (x * y * 7 + 90) & 255,
    [255, 0, 127, 255, 128, 200, 30][(x + 2 * y) % 7],
  ]);

/** A few colours, and transparent pixels if `holes`. */
export const sprite = (width: number, height: number, colours: Pixel[], depth = 32, holes = true): Frame =>
  picture(
    width,
    height,
    (x, y) => (holes && (x + y) % 5 === 4 ? CLEAR : colours[(x * x + y) % colours.length]),
    depth,
  );

export const XPM = ['3 2 3 1', 'r c #ff0000', 'b c blue', '. c None', 'rb.', '.rr'];
export const XPM_PICTURE = picture(3, 2, (x, y) => [RED, BLUE, CLEAR, CLEAR, RED, RED][y * 3 + x]);

/** What `sizesIco` shows, smallest first. */
export const BEST = [solid(16, RED), solid(32, GREEN), solid(48, BLUE)];

/** `BEST` in no order, with two shallower white entries of 32 px. */
export const sizesIco = (): Uint8Array =>
  encode([solid(32, WHITE, 4), BEST[2], BEST[1], BEST[0], solid(32, WHITE, 8)], 'ico');

export const RED_SVG = encodeUtf8(
  '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><rect width="16" height="16" fill="#f00"/></svg>',
);

/** Each shows one fault and is blind to the others, so that a failing title points to the cause. */
export const TELLTALES: Record<string, Frame[]> = {
  'has the channels in the right order, with red and blue not swapped': [RED, GREEN, BLUE].map((colour) =>
    solid(16, colour),
  ),
  'has its alpha, and is premultiplied only where the layout says so': [0, 64, 128, 200].map((alpha) =>
    solid(16, [160, 160, 160, alpha]),
  ),
  'has the top row first, and is not upside down': [picture(16, 16, (_, y) => (y < 4 ? WHITE : BLACK))],
  'has the left column first, and is not mirrored': [picture(16, 16, (x) => (x < 4 ? WHITE : BLACK))],
  'has the right row stride at an odd width': [1, 3, 5, 17, 33].map((width) =>
    picture(width, 7, (x, y) => ((x + y) % 2 ? WHITE : BLACK)),
  ),
  'is right in every pixel, from 1 px to 300 px': [gradient(1, 1), gradient(), gradient(300, 260)],
};
