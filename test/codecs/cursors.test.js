import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { decode, encode, inspect } from 'iconport/codecs';
import { expectThrows } from '../support/errors.js';
import { scratchFile } from '../support/files.js';
import { BLACK, BLUE, CLEAR, GREEN, RED, expectPixels, gradient, row, solid } from '../support/pictures.js';
import { dibHeader, hex, join, le16, le32 } from '../support/samples.js';
import { requireTool } from '../support/tools.js';
import { asXcursorImage, hasXcursor, readWithXcursor } from '../support/xcursor.js';

const TICK = 1000 / 60;
const step = (side, colour, delay, x = 1) => ({ ...solid(side, colour), hotspot: { x, y: 2 }, delay });
const summary = (frames) =>
  frames.map(({ width, data, hotspot, delay }) => [
    width,
    [...data.subarray(0, 4)],
    hotspot.x,
    Math.round(delay),
  ]);
const chunk = (name, ...parts) =>
  join(name, le32(join(...parts).length), ...parts, '\0'.repeat(join(...parts).length % 2));
const icon = (...frames) => chunk('icon', encode(frames, 'cur'));
const aniOf = ({ pictures, steps, ticks = 6, flags = 1 }, ...chunks) =>
  chunk('RIFF', 'ACON', chunk('anih', le32(36, pictures, steps, 0, 0, 0, 0, ticks, flags)), ...chunks);
const TWO = chunk('LIST', 'fram', icon(step(8, RED)), icon(step(8, BLUE, 0, 3)));

describe('CUR', () => {
  it('shows a pixel that inverts the screen as black, though not in an ICO', () => {
    const bitmap = join(dibHeader(4, 2, 1), hex('00000000 ffffff00'), hex('50000000'), hex('30000000'));
    const file = (type) =>
      join(le16(0, type, 1), hex('04010000'), le16(0, 0), le32(bitmap.length, 22), bitmap);
    expectPixels(decode(file(2))[0], row(BLACK, [255, 255, 255, 255], CLEAR, BLACK));
    expectPixels(decode(file(1))[0], row(BLACK, [255, 255, 255, 255], CLEAR, CLEAR));
  });
});

describe('ANI', () => {
  it('reads the steps in the order of seq, with the delays of rate', () => {
    const info = chunk('LIST', 'INFO', chunk('INAM', 'odd'));
    const bytes = aniOf(
      { pictures: 2, steps: 3, flags: 3 },
      info,
      chunk('rate', le32(1, 6, 3)),
      chunk('seq ', le32(1, 0, 1)),
      TWO,
    );
    expect(summary(decode(bytes))).to.deep.equal([
      [8, BLUE, 3, 17],
      [8, RED, 1, 100],
      [8, BLUE, 3, 50],
    ]);
    expect(inspect(bytes).entries.map(({ step, delay }) => [step, delay])).to.deep.equal([
      [0, TICK],
      [1, 100],
      [2, 50],
    ]);
  });

  it("takes the header's delay, and ignores a wrong length of the file", () => {
    const bytes = aniOf({ pictures: 2, steps: 2 }, TWO);
    bytes.writeUInt32LE(bytes.length, 4);
    expect(decode(bytes).map(({ delay }) => delay)).to.deep.equal([100, 100]);
  });

  it('keeps every size and depth, and stores a picture that comes again once', () => {
    const forms = (colour, index) =>
      [step(8, colour, 50), { ...step(8, colour, 50), depth: 4 }, step(16, colour, 50, 2)].map((frame) => ({
        ...frame,
        step: index,
      }));
    const frames = [RED, GREEN, RED].flatMap(forms);
    const bytes = Buffer.from(encode(frames, 'ani'));
    expect(decode(bytes)).to.deep.equal(frames);
    expect(bytes.toString('latin1').match(/icon/g)).to.have.length(2);
  });

  it('keeps the length of a whole turn', () => {
    const frames = decode(
      encode(
        Array.from({ length: 60 }, () => step(4, RED, 25)),
        'ani',
      ),
    );
    expect(frames.reduce((sum, { delay }) => sum + delay, 0)).to.be.closeTo(1500, 0.01);
  });

  it('refuses what is broken or too large, and what it could not hold', () => {
    const whole = aniOf({ pictures: 2, steps: 2 }, TWO);
    expectThrows(() => decode(whole.subarray(0, -100)), 'TRUNCATED', 'step 1');
    expectThrows(() => decode(aniOf({ pictures: 3, steps: 3 }, TWO)), 'TRUNCATED', '2 of 3');
    expectThrows(
      () => decode(aniOf({ pictures: 2, steps: 1 }, chunk('seq ', le32(2)), TWO)),
      'CORRUPT',
      'picture 2',
    );
    expectThrows(() => decode(aniOf({ pictures: 2, steps: 2 ** 31 }, TWO)), 'LIMIT_EXCEEDED');
    const long = aniOf({ pictures: 2, steps: 100 }, chunk('seq ', Buffer.alloc(400)), TWO);
    expectThrows(() => decode(long, { limits: { maxPixels: 6399 } }), 'LIMIT_EXCEEDED', '6400');
    expectThrows(
      () => encode([step(8, RED, 50), step(8, BLUE, 50), step(16, RED, 50)], 'ani'),
      'INVALID_ARGUMENT',
      'same steps',
    );
  });
});

describe('Xcursor', () => {
  const frames = [step(8, RED, 30), step(8, BLUE, 70, 3), { ...step(20, GREEN, 0), nominalSize: 16 }];

  it('keeps each size, step, hotspot and delay', () => {
    const read = decode(encode(frames, 'xcursor'));
    expect(summary(read)).to.deep.equal(summary(frames));
    expect(read.map(({ step, nominalSize }) => [step, nominalSize])).to.deep.equal([
      [0, undefined],
      [1, undefined],
      [undefined, 16],
    ]);
  });

  it('leaves out a size that is cut short, and refuses a hotspot that libXcursor would', () => {
    const { entries, skipped } = inspect(encode(frames, 'xcursor').subarray(0, -1));
    expect([entries.length, skipped[0].code]).to.deep.equal([2, 'TRUNCATED']);
    expectThrows(() => decode(join('Xcur', le32(16, 0x10000, 2 ** 30))), 'TRUNCATED');
    expectThrows(() => encode(step(8, RED, 0, 9), 'xcursor'), 'INVALID_ARGUMENT', '9,2');
  });

  it('is read by libXcursor as it was written', function () {
    requireTool(this, hasXcursor(), 'libXcursor is not installed');
    const written = [...frames, { ...gradient(), hotspot: { x: 20, y: 12 }, delay: 5 }];
    expect(readWithXcursor(scratchFile('a', encode(written, 'xcursor')))).to.deep.equal(
      written.map(asXcursorImage),
    );
  });

  it("reads and rewrites each of Adwaita's cursors as libXcursor reads it", function () {
    const folder = '/usr/share/icons/Adwaita/cursors';
    requireTool(this, hasXcursor() && existsSync(folder), 'libXcursor or Adwaita is not installed');
    const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile());
    expect(files.length).to.be.above(30);
    // Newer files have all sizes of one step together, and `decode` gives all steps of one size together.
    const bySize = (images) =>
      [...new Set(images.map(({ size }) => size))].flatMap((size) =>
        images.filter((image) => image.size === size),
      );
    for (const { name } of files) {
      const [ours, theirs] = [
        decode(readFileSync(`${folder}/${name}`)),
        bySize(readWithXcursor(`${folder}/${name}`)),
      ];
      expect(ours.map(asXcursorImage), name).to.deep.equal(theirs);
      expect(readWithXcursor(scratchFile('a', encode(ours, 'xcursor'))), name).to.deep.equal(theirs);
    }
  });
});
