import { expect } from 'chai';
import fc from 'fast-check';
import { decode, encode, inspect } from 'iconport/codecs';
import { expectThrows } from '../support/errors.js';
import {
  BLACK,
  CLEAR,
  RED,
  WHITE,
  expectPixels,
  gradient,
  masked,
  picture,
  seededRandom,
  solid,
} from '../support/pictures.js';

const ALPHAS = {
  opaque: () => 255,
  mask: (random) => random(2) * 255,
  any: (random) => random(256),
  none: () => 0,
};

function pictures({ side = fc.integer({ min: 1, max: 70 }), square = false, most = 3000 } = {}) {
  const parts = [
    side,
    side,
    fc.integer({ min: 1, max: most }),
    fc.constantFrom(...Object.keys(ALPHAS)),
    fc.constantFrom(1, 4, 8, 24, 32),
    fc.nat(),
  ];
  return fc.tuple(...parts).map(([width, height, colours, alpha, depth, seed]) => {
    const random = seededRandom(seed);
    const palette = Array.from({ length: colours }, () => [random(256), random(256), random(256)]);
    let colour = palette[0];
    const next = () => (colour = random(3) ? colour : palette[random(colours)]);
    return picture(width, square ? width : height, () => [...next(), ALPHAS[alpha](random)], depth);
  });
}

const check = (arbitrary, test) => fc.assert(fc.property(arbitrary, test), { seed: 2026, numRuns: 120 });

describe('encode, then decode', () => {
  for (const type of ['png', 'bmp', 'ico', 'cur']) {
    it(`${type} keeps every pixel`, () =>
      check(pictures(), (image) => expectPixels(decode(encode(image, type))[0], image)));
  }

  it('png keeps the colour of a transparent pixel too', () =>
    check(pictures(), (image) => {
      expect(Buffer.compare(decode(encode(image, 'png'))[0].data, image.data)).to.equal(0);
    }));

  it('icns keeps every pixel', () =>
    check(pictures({ side: fc.constantFrom(16, 32, 48, 64), square: true }), (image) =>
      expectPixels(decode(encode(image, 'icns'))[0], image),
    ));

  for (const [type, most] of [
    ['xpm', 3000],
    ['gif', 255],
  ]) {
    it(`${type} keeps the colours and the mask`, () =>
      check(pictures({ most }), (image) => expectPixels(decode(encode(image, type))[0], masked(image))));
  }

  it('gif fills its code table, and starts anew', () => {
    const random = seededRandom(5);
    const noise = picture(200, 200, () => [random(256), 0, 0, 255]);
    expectPixels(decode(encode(noise, 'gif'))[0], noise);
  });

  it('xbm keeps black on white, and takes transparent as white', () =>
    check(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat()), ([width, seed]) => {
      const of = (colours, random = seededRandom(seed)) => picture(width, 3, () => colours[random(3)]);
      expectPixels(decode(encode(of([BLACK, WHITE, CLEAR]), 'xbm'))[0], of([BLACK, WHITE, WHITE]));
    }));

  it('ico keeps several frames in order, as PNG or as bitmaps', () =>
    check(
      fc.tuple(fc.array(pictures(), { minLength: 1, maxLength: 4 }), fc.constantFrom('png', 'bitmap')),
      ([images, entryFormat]) => {
        const frames = decode(encode(images, 'ico', { entryFormat }));
        expect(frames).to.have.length(images.length);
        frames.forEach((frame, index) => expectPixels(frame, images[index]));
      },
    ));

  it('keeps a hotspot where the format has one', () => {
    for (const type of ['cur', 'xpm', 'xbm']) {
      const bytes = encode({ ...solid(9, RED), hotspot: { x: 0, y: 7 } }, type);
      expect([decode(bytes)[0].hotspot, inspect(bytes).entries[0].hotspot]).to.deep.equal([
        { x: 0, y: 7 },
        { x: 0, y: 7 },
      ]);
    }
  });

  it('gives each frame a buffer that holds its pixels alone', () => {
    for (const type of ['png', 'ico', 'gif'])
      expect(decode(encode(gradient(), type))[0].data.buffer.byteLength).to.equal(21 * 13 * 4);
  });

  it("refuses what a format can't hold, and loses nothing silently", () => {
    expectThrows(() => encode([], 'ico'), 'INVALID_ARGUMENT', 'no picture');
    expectThrows(() => encode([solid(1, RED), solid(2, RED)], 'png'), 'INVALID_ARGUMENT', 'one picture');
    expectThrows(() => encode(solid(20, RED), 'icns'), 'INVALID_ARGUMENT', 'not 20x20');
    expectThrows(() => encode([solid(16, RED), solid(16, RED)], 'icns'), 'INVALID_ARGUMENT', 'another 16x16');
    expectThrows(() => encode(solid(1, RED), 'svg'), 'UNSUPPORTED_FORMAT', 'writes ico');
    expectThrows(
      () => encode({ ...solid(2, RED), width: 3 }, 'png'),
      'INVALID_ARGUMENT',
      'must hold 24 bytes',
    );
    expect(() => decode('icon.ico')).to.throw(TypeError, 'bytes');
  });
});
