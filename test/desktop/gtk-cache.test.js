import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { clearThemeCache, findThemeIcon } from '../../lib/src/desktop/index.js';
import { expectThrows } from '../support/errors.js';
import { RED, expectPixels, seededRandom, solid } from '../support/pictures.js';
import { requireTool, runs } from '../support/tools.js';
import { at, useSandbox } from './sandbox.js';

describe('icon-theme.cache', () => {
  before(function () {
    requireTool(this, runs('gtk-update-icon-cache', '--help'), 'gtk-update-icon-cache is not installed');
  });
  const box = useSandbox();
  const find = (name, size = 16) => findThemeIcon([name], at(size, { theme: 'T' }));
  let files, cache;
  beforeEach(() => {
    const icons = [
      '16/a.png',
      '48/a.svg',
      '48/b.xpm',
      '16/c-symbolic.symbolic.png',
      '48/d.svgz',
      '16/gone.png',
      '48/gone.png',
    ];
    files = box.theme('T', { folders: { 16: 'Size=16', 48: 'Size=48' }, icons });
    execFileSync('gtk-update-icon-cache', ['--quiet', box.path('usr/icons/T')]);
    cache = box.path('usr/icons/T/icon-theme.cache');
  });

  it('finds each kind of file, and the .svgz that it leaves out', () => {
    expect([find('a'), find('a', 48), find('b'), find('c-symbolic'), find('d')]).to.deep.equal(
      files.slice(0, 5),
    );
  });

  it('spares a second missing name all reading, though .svgz files are not in it', () => {
    expectThrows(() => find('first'), 'ICON_NOT_FOUND');
    const { statSync, readdirSync, existsSync } = fs;
    const read = [];
    for (const name of ['statSync', 'readdirSync', 'existsSync']) fs[name] = (file) => void read.push(file);
    try {
      expectThrows(() => find('second'), 'ICON_NOT_FOUND');
    } finally {
      Object.assign(fs, { statSync, readdirSync, existsSync });
    }
    expect([read, find('d')]).to.deep.equal([[], files[4]]);
  });

  it('is believed while it is as new as the theme folder, and no longer', () => {
    const added = box.write('usr/icons/T/16/new.png');
    expectThrows(() => find('new'), 'ICON_NOT_FOUND');
    fs.utimesSync(cache, 1, 1);
    clearThemeCache();
    expect(find('new')).to.equal(added);
  });

  it('passes over a file that has gone since', () => {
    fs.rmSync(files[5]);
    expect(find('gone')).to.equal(files[6]);
  });

  for (const hasCache of [true, false])
    it(`${hasCache ? 'with it' : 'without it'}, an icon is loaded past a dead link`, async () => {
      fs.rmSync(files[5]);
      fs.symlinkSync('nowhere', files[5]);
      fs.writeFileSync(files[6], encode(solid(48, RED), 'png'));
      if (!hasCache) fs.rmSync(cache);
      const options = { theme: 'T', size: 16 };
      for (const icon of [await Icon.promises.fromTheme('gone', options), Icon.fromTheme('gone', options)])
        expectPixels(icon.toImage(), solid(16, RED));
    });

  it('gives way to the folders when it is cut short, and survives any damage', () => {
    const whole = fs.readFileSync(cache);
    const findWith = (bytes) => {
      fs.writeFileSync(cache, bytes);
      clearThemeCache();
      return find('b');
    };
    for (let length = 0; length < whole.length; length += 3)
      expect(findWith(whole.subarray(0, length))).to.equal(files[2]);
    const random = seededRandom(1);
    for (let round = 0; round < 1000; round++) {
      const bytes = Buffer.from(whole);
      for (let i = 0; i < 3; i++) bytes[random(bytes.length)] = random(256);
      try {
        expect(findWith(bytes)).to.equal(files[2]);
      } catch (error) {
        expect(error.code, error.stack).to.equal('ICON_NOT_FOUND');
      }
    }
  });
});
