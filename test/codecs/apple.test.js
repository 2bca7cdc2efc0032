import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join as joinPath } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { expect } from 'chai';
import { decode, encode, inspect } from 'iconport/codecs';
import { Icon, IconBundle } from 'iconport/generic';
import { PNG } from 'pngjs';
import { expectThrows } from '../support/errors.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { BLUE, GREEN, RED, expectPixels, gradient, row, solid } from '../support/pictures.js';
import { cli } from '../support/process.js';
import { ARGB_ICNS, be32, hex, icnsElement, icnsOf, icnsPlane, join, pngChunk } from '../support/samples.js';
import { requireTool, runs } from '../support/tools.js';

const counting = (length, stride) => Buffer.from(Array.from({ length }, (_, i) => i * stride));
const classic = (letter, pixels, mono = `ic${letter}#`) => [
  icnsElement(mono, counting(pixels / 4, 37)),
  icnsElement(`ic${letter}4`, counting(pixels / 2, 19)),
  icnsElement(`ic${letter}8`, counting(pixels, 1)),
];
const CLASSIC = icnsOf(
  ...classic('m', 192),
  ...classic('s', 256),
  ...classic('l', 1024, 'ICN#'),
  ...classic('h', 2304),
);
const pngElement = (type, image) => icnsElement(type, encode(image, 'png'));
const RETINA = icnsOf(
  pngElement('ic13', solid(256, RED)),
  pngElement('ic08', solid(256, BLUE, 24)),
  pngElement('ic11', solid(32, GREEN)),
);

describe("Apple's PNG", () => {
  const cgbi = (rows) =>
    join(
      '\x89PNG\r\n\x1a\n',
      pngChunk('CgBI', hex('50002006')),
      pngChunk('IHDR', join(be32(2, 1), hex('0806000000'))),
      pngChunk('IDAT', deflateRawSync(rows)),
      pngChunk('IEND', join()),
    );

  it('is premultiplied BGRA in a bare stream', () =>
    expectPixels(decode(cgbi(hex('00 010203ff 00408080')))[0], row([3, 2, 1, 255], [255, 128, 0, 128])));

  it('may not unpack past its size', () =>
    expectThrows(() => decode(cgbi(Buffer.alloc(1e6))), 'CORRUPT', 'past'));
});

describe('ICNS entries', () => {
  it('of 1, 4 and 8 bits are what icns2png makes of them', function () {
    requireTool(this, runs('which', 'icns2png'), 'icnsutils is not installed');
    const folder = dirname(scratchFile('a.icns', CLASSIC));
    execFileSync('icns2png', ['-x', 'a.icns'], { cwd: folder, stdio: 'ignore' });
    const frames = decode(CLASSIC);
    expect([frames.length, readdirSync(folder).length]).to.deep.equal([12, 13]);
    for (const frame of frames) {
      const file = joinPath(folder, `a_${frame.width}x${frame.height}x${frame.depth}.png`);
      expectPixels(frame, PNG.sync.read(readFileSync(file)));
    }
  });

  it('that are classic and cut short are named', () => {
    expectThrows(() => decode(icnsOf(icnsElement('icl8', counting(1000, 1)))), 'TRUNCATED', 'icl8');
  });

  it('at 1x come before the 2x art of half the size', () => {
    expectPixels(Icon.fromBuffer(RETINA, { size: 256 }).toImage(), solid(256, BLUE));
    expectPixels(Icon.fromBuffer(RETINA).toImage(), solid(256, BLUE));
  });

  it('each go back to their own type', () => {
    const rare = icnsOf(
      pngElement('icsB', gradient(36, 36)),
      pngElement('SB24', gradient(48, 48)),
      pngElement('sb24', gradient(24, 24)),
    );
    const large = icnsOf(
      icnsElement('it32', '\0\0\0\0', ...Array(192).fill(icnsPlane(9))),
      icnsElement('t8mk', counting(128 * 128, 3)),
    );
    for (const bytes of [CLASSIC, RETINA, ARGB_ICNS, rare, large]) {
      const [before, after] = [decode(bytes), decode(encode(decode(bytes), 'icns'))];
      expect(after.map(({ icnsType }) => icnsType)).to.deep.equal(before.map(({ icnsType }) => icnsType));
      before.forEach((frame, index) => expectPixels(after[index], frame));
    }
    const types = inspect(IconBundle.fromBuffer(RETINA).toBuffer('icns')).entries.map(
      ({ icnsType }) => icnsType,
    );
    expect(types).to.have.members(['ic08', 'ic11', 'ic13']);
  });

  it('leave the types that Finder scrambles, and yield to a picture that is in the safe one', () => {
    const small = [16, 32, 64].map((side, index) => pngElement(`icp${index + 4}`, gradient(side, side)));
    const rewritten = (...more) => decode(encode(decode(icnsOf(...small, ...more)), 'icns'));
    expect(rewritten().map(({ icnsType }) => icnsType)).to.deep.equal(['is32', 'il32', 'ic12']);
    for (const frame of rewritten()) expectPixels(frame, gradient(frame.width, frame.width));
    const both = rewritten(pngElement('ic12', solid(64, BLUE)));
    expect(both).to.have.length(3);
    expectPixels(both[2], solid(64, BLUE));
  });

  it('in those types get a warning from info, which convert ends', () => {
    const cwd = scratchFolder();
    scratchFile('a.icns', icnsOf(pngElement('icp5', gradient(32, 32))), cwd);
    expect(cli(['info', 'a.icns'], { cwd }))
      .to.include({ status: 0 })
      .and.property('stderr')
      .matches(/icp5 as noise/);
    cli(['convert', 'a.icns', 'b.icns'], { cwd });
    expect(cli(['info', 'b.icns'], { cwd })).to.include({ status: 0, stderr: '' });
  });

  it('leave a classic type that no longer holds them', () => {
    const [frame] = decode(encode({ ...gradient(32, 32), icnsType: 'icl4' }, 'icns'));
    expect(frame.icnsType).to.equal('il32');
    expectPixels(frame, gradient(32, 32));
  });
});
