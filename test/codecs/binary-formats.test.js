import { expect } from 'chai';
import { decode, encode, inspect, setDefaultLimits } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { expectThrows } from '../support/errors.js';
import { scratchFile } from '../support/files.js';
import { BLUE, CLEAR, GREEN, RED, expectPixels, gradient, picture, row, solid } from '../support/pictures.js';
import { hasPillow, python } from '../support/readers.js';
import {
  ARGB_ICNS,
  BIT_FIELD_BMP,
  RLE4_BMP,
  bmpOf,
  dibHeader,
  hex,
  icnsElement,
  icnsOf,
  icnsPlane,
  icoOf,
  join,
  le16,
  le32,
  pngOf,
} from '../support/samples.js';
import { requireTool } from '../support/tools.js';

const first = (bytes) => decode(bytes)[0];
const iconOf = (entry) => first(icoOf([[entry.length, 0]], entry));

describe('ICO', () => {
  const header = dibHeader(2, 2, 32);
  const hidesFirst = hex('80000000');

  it('prefers a palette PNG, which has alpha, to a bitmap of its depth', () => {
    const bitmap = encode(solid(1, RED, 8), 'ico').subarray(22);
    const png = pngOf(
      { width: 1, height: 1, type: 3, chunks: { PLTE: [0, 0, 255], tRNS: [99] } },
      Buffer.of(0, 0),
    );
    const ico = icoOf(
      [
        [bitmap.length, 0],
        [png.length, bitmap.length],
      ],
      join(bitmap, png),
    );
    expect(inspect(ico).entries.map(({ depth }) => depth)).to.deep.equal([8, 8]);
    expectPixels(Icon.fromBuffer(ico).toImage(), solid(1, [0, 0, 255, 99]));
  });

  it('lets real alpha beat the mask', () =>
    expectPixels(iconOf(join(header, le32(0xffff0000, 0xff), hidesFirst)), row(RED, CLEAR)));
  it('lets the mask decide where alpha is all zero', () =>
    expectPixels(iconOf(join(header, le32(0xff0000, 0xff), hidesFirst)), row(CLEAR, BLUE)));
  it('is opaque without a mask', () =>
    expectPixels(iconOf(join(header, le32(0xff0000, 0xff))), row(RED, BLUE)));

  it('reads a mask that is not padded, and a height that is not doubled', () => {
    const pixels = le32(0xff0000, 0xff, 0xff0000, 0xff);
    const expected = picture(2, 2, (x, y) => (x ? BLUE : y ? CLEAR : RED));
    expectPixels(iconOf(join(dibHeader(2, 4, 32), pixels, hex('8000'))), expected);
    expectPixels(iconOf(join(dibHeader(2, 2, 32), pixels, hidesFirst, le32(0))), expected);
  });

  it("doesn't let a broken entry hide whole ones, and says what it left out", () => {
    const entry = join(header, le32(0xffff0000, 0xff0000ff), le32(0));
    const bytes = icoOf(
      [
        [9, 9999],
        [entry.length, 0],
        [9, 42],
        [entry.length, 0],
      ],
      entry,
    );
    const reasons = [];
    expect(decode(bytes, { onSkip: ({ message }) => reasons.push(message) })).to.have.length(1);
    expect(reasons.join('\n')).to.match(/^entry 0: truncated.*\nentry 2: .*\n.*1 of the entries point/);
    expect(inspect(bytes).skipped.map(({ message }) => message)).to.deep.equal(reasons);
  });
});

describe('BMP', () => {
  it('expands runs, jumps and literals', () =>
    expectPixels(
      first(RLE4_BMP),
      picture(
        4,
        2,
        (x, y) =>
          [
            [RED, BLUE, GREEN, BLUE],
            [GREEN, BLUE, GREEN, BLUE],
          ][y][x],
      ),
    ));
  it('scales bit fields, top down', () => expectPixels(first(BIT_FIELD_BMP), row(RED, [0, 0, 255, 136])));
  it('takes an undeclared fourth byte as padding', () =>
    expectPixels(first(bmpOf(dibHeader(1, 1, 32), [], le32(0x10ff0000))), row(RED)));
});

describe('GIF', () => {
  const gif = Buffer.from(encode(row(RED, BLUE), 'gif'));

  it('needs no closing byte, and passes over an unknown extension', () => {
    expectPixels(
      first(join(gif.subarray(0, 19), hex('212a 02 abcd 00'), gif.subarray(19, -1))),
      row(RED, BLUE),
    );
  });

  it('draws the first picture on its canvas', () => {
    const moved = Buffer.from(gif);
    moved.set(le16(3, 2), 6);
    moved.set(le16(2, 1), 28);
    expectPixels(
      first(moved),
      picture(3, 2, (x, y) => (x === 2 && y === 1 ? RED : CLEAR)),
    );
  });
});

describe('ICNS', () => {
  const emptyJpeg2000 = icnsElement('ic08', '\0\0\0\x0cjP  \r\n\x87\n');

  it('reads ARGB', () => expectPixels(first(ARGB_ICNS), solid(16, [1, 2, 3, 128])));

  it('finds a mask before its colours, and is opaque without one', () => {
    const colours = icnsElement('is32', ...[9, 8, 7].map(icnsPlane));
    expectPixels(
      first(icnsOf(icnsElement('s8mk', Buffer.alloc(256, 50)), colours)),
      solid(16, [9, 8, 7, 50]),
    );
    expectPixels(first(icnsOf(colours)), solid(16, [9, 8, 7, 255]));
  });

  it("reads Pillow's JPEG 2000", function () {
    requireTool(this, hasPillow(), 'Pillow');
    const file = scratchFile('a.png', encode(gradient(64, 64), 'png'));
    for (const options of ['', ', tile_size=(32, 32)']) {
      const jp2 = python(
        `import io\nout = io.BytesIO()\nImage.open(sys.argv[1]).save(out, 'JPEG2000'${options})\nsys.stdout.buffer.write(out.getvalue())`,
        file,
      );
      expectPixels(first(icnsOf(icnsElement('ic12', jp2))), gradient(64, 64));
    }
  });

  it("skips and names an entry that can't be read", () => {
    const { entries, skipped } = inspect(icnsOf(emptyJpeg2000, ARGB_ICNS.subarray(8)));
    expect([entries.length, skipped[0].message]).to.deep.equal([
      1,
      'entry ic08: corrupt: the JPEG 2000 data holds no picture',
    ]);
    expectThrows(() => decode(icnsOf(emptyJpeg2000)), 'CORRUPT', 'JPEG 2000');
  });
});

describe('every format', () => {
  it('says that a cut file is cut, wherever that is, unless the picture is whole', () => {
    for (const type of ['ico', 'cur', 'icns', 'png', 'bmp', 'gif', 'xpm', 'xbm']) {
      const bytes = encode(gradient(16, 16), type);
      for (let length = 1; length < bytes.length; length++) {
        const cut = bytes.subarray(0, length);
        let frames;
        try {
          frames = decode(cut);
        } catch (error) {
          expect(error.code, `${type} cut at ${length}: ${error.message}`).to.equal('TRUNCATED');
          continue;
        }
        expectPixels(frames[0], first(bytes));
      }
    }
  });

  it('keeps to each limit, which can be changed', () => {
    const bytes = encode([solid(20, RED), solid(20, BLUE)], 'ico');
    expectThrows(() => decode(bytes, { limits: { maxSide: 19 } }), 'LIMIT_EXCEEDED', 'maxSide');
    expectThrows(() => decode(bytes, { limits: { maxPixels: 799 } }), 'LIMIT_EXCEEDED', 'maxPixels');
    expectThrows(() => decode(bytes, { limits: { maxFileBytes: 100 } }), 'LIMIT_EXCEEDED', 'maxFileBytes');
    expect(() => decode(bytes, { limits: { side: 1 } })).to.throw(TypeError, 'maxSide');
    const wide = encode(
      picture(9000, 1, () => RED),
      'png',
    );
    expect(inspect(wide).entries[0].width).to.equal(9000);
    const former = setDefaultLimits({ maxSide: 9000 });
    expect(first(wide).width).to.equal(9000);
    setDefaultLimits(former);
    expectThrows(() => decode(wide), 'LIMIT_EXCEEDED', '8192');
  });
});
