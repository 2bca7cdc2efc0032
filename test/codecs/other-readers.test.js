import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { decode, encode, inspect } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { scratchFile, scratchFolder } from '../support/files.js';
import {
  BLACK,
  BLUE,
  GREEN,
  RED,
  WHITE,
  expectPixels,
  gradient,
  masked,
  picture,
  seededRandom,
  sprite,
} from '../support/pictures.js';
import {
  hasIcotool,
  hasMagick,
  hasPillow,
  magick,
  readIcnsWithPillow,
  readWithIcotool,
  readWithMagick,
} from '../support/readers.js';
import { requireTool, runs } from '../support/tools.js';

const written = (frames, type, options) => scratchFile(`a.${type}`, encode(frames, type, options));
const atDepths = (holes) => [
  sprite(35, 9, [BLACK, WHITE], 1, holes),
  ...[4, 8, 24].map((depth) => sprite(33, 10, [RED, GREEN, BLUE], depth, holes)),
];

describe('what we write, read by others', () => {
  it('ICO and CUR, by icotool', function () {
    requireTool(this, hasIcotool(), 'icoutils');
    const frames = [...atDepths(true), sprite(12, 5, [RED, BLUE], 24), gradient(), gradient(256, 256)];
    for (const type of ['ico', 'cur']) {
      const file = written(frames, type, { hotspot: { x: 3, y: 4 } });
      const theirs = readWithIcotool(file);
      frames.forEach((frame, index) => expectPixels(theirs[index], frame));
      expect(
        inspect(readFileSync(file))
          .entries.map(({ encoding, depth }) => `${encoding} ${depth}`)
          .join(),
      ).to.equal('bitmap 1,bitmap 4,bitmap 8,bitmap 32,bitmap 24,bitmap 32,png 32');
      if (type === 'cur')
        expect(String(execFileSync('icotool', ['-l', file]))).to.include('--hotspot-x=3 --hotspot-y=4');
    }
  });

  it('PNG, BMP, GIF, XPM and XBM, by ImageMagick', function () {
    requireTool(this, hasMagick(), 'ImageMagick');
    const random = seededRandom(1);
    const noise = picture(120, 90, () => [random(200), 7, 9, 255]);
    for (const image of [...atDepths(false), gradient(), noise]) {
      for (const type of ['png', 'bmp']) expectPixels(readWithMagick(written(image, type)), image);
      for (const type of ['gif', 'xpm']) expectPixels(readWithMagick(written(image, type)), masked(image));
    }
    expectPixels(readWithMagick(written(atDepths(false)[0], 'xbm')), atDepths(false)[0]);
  });

  it('ICNS, by Pillow', function () {
    requireTool(this, hasPillow(), 'Pillow');
    const frames = [16, 32, 32, 64, 48, 128].map((side) => gradient(side, side));
    const bytes = Buffer.from(encode(frames, 'icns'));
    expect(bytes.toString('latin1').match(/is32|s8mk|il32|l8mk|icp\d/g)).to.deep.equal([
      'is32',
      's8mk',
      'il32',
      'l8mk',
    ]);
    const theirs = readIcnsWithPillow(scratchFile('a.icns', bytes));
    frames.forEach((frame, index) => expectPixels(theirs[index], frame));
  });

  it('XPM and XBM, by a C compiler, whatever the name', function () {
    requireTool(this, runs('cc', '--version'), 'a C compiler');
    const colourful = Icon.fromImage(picture(100, 100, (x, y) => [x, y, 0, 255]));
    const names = {
      'my icon-2': 'my_icon_2',
      '3d': 'icon_3d',
      café: 'cafe',
      图标: 'icon',
      'a[]={0};int b': 'a_0_int_b',
      int: 'int',
    };
    for (const [name, identifier] of Object.entries(names)) {
      for (const [type, suffix] of [
        ['xpm', 'xpm'],
        ['xbm', 'bits'],
      ]) {
        const file = join(scratchFolder(), `${name}.${type}`);
        expect(colourful.saveFile(file)).to.equal(true);
        const input = `${readFileSync(file)}\nconst void *use = ${identifier}_${suffix};\n`;
        execFileSync('cc', ['-x', 'c', '-std=c99', '-Wall', '-Werror', '-fsyntax-only', '-'], { input });
      }
    }
  });
});

describe('what ImageMagick writes, read by us', () => {
  before(function () {
    requireTool(this, hasMagick(), 'ImageMagick');
  });
  const source = () => written(gradient(23, 19), 'png');
  const cases = [
    ['png', '-interlace', 'PNG'],
    ['png', '-depth', '16', '-define', 'png:bit-depth=16'],
    ['png', '-colorspace', 'Gray'],
    ['png', '-colors', '12', '-interlace', 'PNG', '-define', 'png:format=png8'],
    ['png', '-alpha', 'off', '-monochrome'],
    ['gif', '-interlace', 'GIF'],
    ['bmp', '-alpha', 'off', '-colors', '100', '-compress', 'RLE'],
    ['bmp', '-alpha', 'off', '-define', 'bmp:format=bmp2'],
    ['bmp', '-alpha', 'off', '-define', 'bmp:subtype=RGB565'],
    ['bmp'],
    ['ico'],
    ['xpm'],
    ['xbm'],
  ];
  for (const [type, ...options] of cases) {
    it([type, ...options].join(' '), () => {
      const bytes = magick(source(), type, ...options);
      expectPixels(decode(bytes)[0], readWithMagick(scratchFile(`a.${type}`, bytes)), 1);
    });
  }
});
