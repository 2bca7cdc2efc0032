import { expect } from 'chai';
import fc from 'fast-check';
import { Icon } from 'iconport/generic';
import {
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  RED,
  WHITE,
  expectPixels,
  picture,
  pixelAt,
  seededRandom,
} from '../support/pictures.js';

const resized = (image, width, height = width) =>
  Icon.fromImage(image, { size: { width, height } }).toImage();
const pixelsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(i * 4, i * 4 + 4)]);

describe('resampling', () => {
  it('keeps a flat colour, at any sizes and any alpha', () => {
    const side = fc.integer({ min: 1, max: 150 });
    const byte = fc.integer({ min: 1, max: 255 });
    const property = fc.property(
      side,
      side,
      side,
      side,
      fc.tuple(byte, byte, byte, byte),
      (a, b, width, height, colour) => {
        expectPixels(
          resized(
            picture(a, b, () => colour),
            width,
            height,
          ),
          picture(width, height, () => colour),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('lets no colour of a transparent pixel show, and puts no halo round a shape', () => {
    const disc = (ground) =>
      picture(255, 255, (x, y) => (Math.hypot(x - 127, y - 127) < 80 ? [250, 200, 10, 255] : ground));
    for (const side of [16, 24, 100, 300]) {
      const small = resized(disc([0, 0, 255, 0]), side);
      pixelsOf(small).forEach(([r, g, b, alpha], i) => {
        if (alpha > 0) expect([r, g, b]).to.deep.equal([250, 200, 10]);
        const distance =
          Math.hypot((i % side) + 0.5 - side / 2, Math.floor(i / side) + 0.5 - side / 2) - (80 * side) / 255;
        if (Math.abs(distance) > 2) expect(alpha).to.equal(distance > 0 ? 0 : 255);
      });
    }
  });

  it('turns detail that is too fine into grey, not into a pattern', () => {
    for (const period of [2, 3, 5, 7]) {
      const stripes = picture(250, 250, (x, y) => ((x + y) % period === 0 ? WHITE : BLACK));
      const small = resized(stripes, 16);
      for (let i = 1; i < 15; i++) expect(pixelAt(small, i, 7)[0]).to.be.closeTo(255 / period, 4);
    }
  });

  it('keeps an edge sharp and in its place', () => {
    const halves = picture(1001, 1001, (x) => (x < 500 ? BLACK : WHITE));
    const levels = [6, 7, 8, 9].map((x) => pixelAt(resized(halves, 16), x, 3)[0]);
    levels.forEach((level, i) => expect(level).to.be.closeTo([0, 15, 240, 255][i], 7));
    const square = (side) => picture(side, side, (x, y) => (Math.min(x, y) >= side / 4 ? RED : CLEAR));
    expectPixels(resized(square(256), 16), square(16));
  });

  it('equals a plain Lanczos on opaque pictures with flat and busy parts', () => {
    const random = seededRandom(3);
    const image = picture(60, 60, (x, y) =>
      x > 35 && y > 35
        ? [random(256), random(256), random(256), 255]
        : [RED, GREEN, BLUE][(x > 9) + (y > 20)],
    );
    const sinc = (x) => (x ? Math.sin(Math.PI * x) / (Math.PI * x) : 1);
    const weight = (from, to) => {
      const distance = Math.abs((from + 0.5) / 2.4 - to - 0.5);
      return distance < 3 ? sinc(distance) * sinc(distance / 3) : 0;
    };
    const expected = picture(25, 25, (x, y) => {
      const sums = [0, 0, 0, 0];
      for (let i = 0; i < 3600; i++) {
        const share = weight(i % 60, x) * weight(Math.floor(i / 60), y);
        for (let c = 0; c < 4; c++) sums[c] += share * image.data[i * 4 + c];
      }
      return sums.map((sum) => Math.max(0, Math.min(255, Math.round((sum * 255) / sums[3]))));
    });
    expectPixels(resized(image, 25), expected, 1);
  });
});
