import { expect } from 'chai';

export const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
export const [BLACK, WHITE, CLEAR] = [
  [0, 0, 0, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 0],
];

export function picture(width, height, pixelAt, depth = 32) {
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data.set(pixelAt(x, y), (y * width + x) * 4);
  return { width, height, depth, data };
}

export const solid = (side, colour, depth) => picture(side, side, () => colour, depth);
export const row = (...pixels) => picture(pixels.length, 1, (x) => pixels[x]);

/** No symmetry, and every kind of alpha. */
export const gradient = (width = 21, height = 13) =>
  picture(width, height, (x, y) => [
    (x * 12 + 5) & 255,
    (y * 19 + 40) & 255,
    (x * y * 7 + 90) & 255,
    [255, 0, 127, 255, 128, 200, 30][(x + 2 * y) % 7],
  ]);

/** A few colours, and transparent pixels if `holes`. */
export const sprite = (width, height, colours, depth, holes = true) =>
  picture(
    width,
    height,
    (x, y) => (holes && (x + y) % 5 === 4 ? CLEAR : colours[(x * x + y) % colours.length]),
    depth,
  );

export const XPM = ['3 2 3 1', 'r c #ff0000', 'b c blue', '. c None', 'rb.', '.rr'];
export const XPM_PICTURE = picture(
  3,
  2,
  (x, y) =>
    [
      [RED, BLUE, CLEAR],
      [CLEAR, RED, RED],
    ][y][x],
);

export function pixelAt({ width, data }, x, y) {
  return [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];
}

export function mapPixels(image, change) {
  return picture(image.width, image.height, (x, y) => change(pixelAt(image, x, y), x, y), image.depth);
}

/** As a format or a toolkit with only a mask keeps it. */
export const masked = (image) => mapPixels(image, ([r, g, b, a]) => [r, g, b, a >= 128 ? 255 : 0]);

/** The colour of a fully transparent pixel does not count. */
export function expectPixels(actual, expected, tolerance = 0) {
  expect(`${actual.width}x${actual.height}`).to.equal(`${expected.width}x${expected.height}`);
  expect(actual.data.length).to.equal(expected.data.length);
  for (let i = 0; i < expected.data.length; i++) {
    const counts = i % 4 === 3 || expected.data[i | 3] > 0;
    if (counts && Math.abs(actual.data[i] - expected.data[i]) > tolerance) {
      const [x, y] = [(i >> 2) % expected.width, Math.floor(i / 4 / expected.width)];
      expect(pixelAt(actual, x, y), `the pixel at ${x},${y}`).to.deep.equal(pixelAt(expected, x, y));
    }
  }
}

/** A seeded source of integers below `limit`. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}
