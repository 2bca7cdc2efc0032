import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { clearThemeCache, findThemeIcon } from '../../lib/src/desktop/index.js';
import { expectThrows } from '../support/errors.js';
import { at, onUnix, useSandbox } from './sandbox.js';

const find = (name, size = 16, more = {}) =>
  findThemeIcon([name].flat(), at(size, { theme: 'Main', ...more }));

describe('findThemeIcon', () => {
  const box = useSandbox();

  describe('sizes', () => {
    const folders = {
      fixed16: 'Size=16 Type=Fixed',
      fixed32: 'Size=32 Type=Fixed',
      double16: 'Size=16 Scale=2 Type=Fixed',
      near24: 'Size=24',
      near48: 'Size=48 Type=Threshold Threshold=6',
      vector: 'Size=64 MinSize=56 MaxSize=128 Type=Scalable',
      fixed96: 'Size=96 Type=Fixed',
    };
    for (const [size, scale, folder, why] of [
      [16, 1, 'fixed16', 'an exact size'],
      [8, 1, 'fixed16', 'the nearest larger size'],
      [17, 1, 'near24', 'a larger size before a nearer, smaller one'],
      [26, 1, 'near24', 'the default threshold'],
      [27, 1, 'fixed32', 'just past the default threshold'],
      [54, 1, 'near48', 'a declared threshold'],
      [100, 1, 'vector', 'a scalable range'],
      [96, 1, 'fixed96', 'a drawn size before a scalable one'],
      [512, 1, 'vector', 'the largest, when all are too small'],
      [32, 1, 'fixed32', 'scale 1 among equal pixels'],
      [16, 2, 'double16', 'scale 2 among equal pixels'],
      [24, 2, 'near48', 'the same pixels at another scale'],
      [16, 1.5, 'near24', 'a fractional scale'],
    ]) {
      it(`takes ${folder} for ${size} px at scale ${scale}: ${why}`, () => {
        box.theme('Main', { folders, icons: Object.keys(folders).map((each) => `${each}/app.png`) });
        expect(find('app', size, { scale })).to.equal(box.path(`usr/icons/Main/${folder}/app.png`));
      });
    }

    it('takes the more detailed art among folders for other scales', () => {
      const folders = { '16@3x': 'Size=16 Scale=3 Type=Fixed', '24@2x': 'Size=24 Scale=2 Type=Fixed' };
      const [plain, detailed] = box.theme('Main', { folders, icons: ['16@3x/app.png', '24@2x/app.png'] });
      expect([find('app', 48), find('app', 16, { scale: 3 })]).to.deep.equal([detailed, plain]);
    });

    it('reads ScaledDirectories', () => {
      const index =
        '[Icon Theme]\nDirectories=a,\nScaledDirectories=b\n[a]\nSize=32\n[b]\nSize=16\nScale=2\n';
      box.write('usr/icons/Main/index.theme', index);
      box.write('usr/icons/Main/a/app.png');
      const scaled = box.write('usr/icons/Main/b/app.png');
      expect(find('app', 16, { scale: 2 })).to.equal(scaled);
    });

    it('keeps each size of a folder that is listed under several spellings', () => {
      const groups = '[a]\nSize=16\n[./a]\nSize=64\n[b]\nSize=32\n';
      box.write('usr/icons/Main/index.theme', `[Icon Theme]\nDirectories=a,b,./a,a/\n${groups}`);
      const [a, b] = ['a', 'b'].map((folder) => box.write(`usr/icons/Main/${folder}/app.png`));
      expect([16, 32, 64].map((size) => find('app', size))).to.deep.equal([a, b, a]);
    });
  });

  describe('order', () => {
    function expectOrder(files, name = 'app') {
      for (const file of files) {
        expect(find(name)).to.equal(file);
        fs.rmSync(file);
        clearThemeCache();
      }
      expectThrows(() => find(name), 'ICON_NOT_FOUND');
    }

    it('is png, svg, xpm', () => {
      expectOrder(box.theme('Main', { icons: ['16/app.png', '16/app.svg', '16/app.xpm'] }));
    });

    it('puts a rendered symbolic icon before its SVG', () => {
      const icons = ['16/app-symbolic.symbolic.png', '16/app-symbolic.svg'];
      expectOrder(box.theme('Main', { icons }), 'app-symbolic');
    });

    it('merges the base folders, under one index', () => {
      box.theme('Main');
      const bases = ['home/.icons', 'home/.local/share/icons', 'local/icons', 'usr/icons'];
      expectOrder(bases.map((base) => box.write(`${base}/Main/16/app.png`)));
    });

    it('goes through the parents depth first, then hicolor, then the loose folders', () => {
      const icons = ['16/app.png'];
      expectOrder([
        ...box.theme('Main', { inherits: 'Absent, Left, Right', icons }),
        ...box.theme('Left', { inherits: 'hicolor,Grandparent', icons }),
        ...box.theme('Grandparent', { icons }),
        ...box.theme('Right', { icons }),
        ...box.theme('hicolor', { icons }),
        box.write('usr/icons/app.png'),
        box.write('usr/pixmaps/app.xpm'),
      ]);
    });

    it('tries all names, at any size, in one theme before the next', () => {
      const folders = { 16: 'Size=16', 64: 'Size=64' };
      const own = box.theme('Main', { folders, icons: ['64/first.png', '16/second.png'] });
      expectOrder([...own, ...box.theme('hicolor', { icons: ['16/first.png'] })], ['first', 'second']);
    });

    it('reads a hicolor that has no index by its folder names', () => {
      const folders = ['16x16', 'scalable', '48x48'];
      expectOrder(folders.map((folder) => box.write(`usr/icons/hicolor/${folder}/apps/app.png`)));
    });
  });

  describe('failures', () => {
    it('names the icon and the themes searched', () => {
      box.theme('Main', { inherits: '"Parent,Absent"' });
      box.theme('Parent');
      box.theme('hicolor');
      expectThrows(
        () => find('lost'),
        'ICON_NOT_FOUND',
        '"lost"',
        '"Main", "Parent", "hicolor"',
        '"Absent" is not installed',
      );
    });

    it('says when the theme is not installed', () => {
      const [file] = box.theme('hicolor', { icons: ['16/app.png'] });
      expect(find('app')).to.equal(file);
      expectThrows(() => find('lost'), 'ICON_NOT_FOUND', '"Main" is not installed');
    });

    for (const name of ['', '.', '..', '.. ', '../up', 'a/b', '/etc/x', '..\\up', 'C:up', 'a\0b']) {
      it(`refuses ${JSON.stringify(name)} as a name and as a theme`, () => {
        expectThrows(() => find(name), 'INVALID_ARGUMENT', 'icon name');
        expectThrows(() => find('app', 16, { theme: name }), 'INVALID_ARGUMENT', 'theme');
      });
    }

    it('follows no Inherits or Directories out of the theme', () => {
      const outside = path.dirname(box.theme('Outside', { base: 'usr', icons: ['16/app.png'] })[0]);
      const paths = ['../../Outside/16', '16/../../../Outside/16', '..\\..\\Outside\\16', outside];
      const folders = Object.fromEntries(paths.map((each) => [each, 'Size=16']));
      box.theme('Main', { inherits: '../Outside,..\\Outside', folders, icons: ['16/other.png'] });
      expectThrows(() => find('app'), 'ICON_NOT_FOUND');
    });

    it('survives themes that inherit in a loop', () => {
      box.theme('Main', { inherits: 'Main,Other' });
      const [file] = box.theme('Other', { inherits: 'Main', icons: ['16/app.png'] });
      expect(find('app')).to.equal(file);
      expectThrows(() => find('lost'), 'ICON_NOT_FOUND', '"Main", "Other" or');
    });

    it('cuts a very long chain short, and still ends with hicolor', () => {
      for (let i = 0; i < 200; i++) box.theme(i === 0 ? 'Main' : `T${i}`, { inherits: `T${i + 1}` });
      const [file] = box.theme('hicolor', { icons: ['16/app.png'] });
      expect(find('app')).to.equal(file);
      expectThrows(() => find('lost'), 'ICON_NOT_FOUND', 'the search stopped at "T128"');
    });

    for (const [what, test, make, reason] of [
      ['huge', it, (name) => fs.truncateSync(box.write(name), 2 << 20), 'limit'],
      [
        'too long a list',
        it,
        (name) => box.write(name, `[Icon Theme]\nDirectories=${[...Array(5000).keys()]}`),
        '5000 folders',
      ],
      ['binary', it, (name) => box.write(name, Buffer.alloc(999, '\0\xff[=\n')), 'not a theme index'],
      ['a folder', it, (name) => box.folder(name), 'a folder'],
      ['a pipe', onUnix, (name) => box.pipe(name), 'a pipe'],
      ['a link to itself', onUnix, (name) => fs.symlinkSync('index.theme', box.path(name)), 'ELOOP'],
    ]) {
      test(`passes over an index that is ${what}, and says why`, () => {
        box.folder('usr/icons/Main');
        make('usr/icons/Main/index.theme');
        const [file] = box.theme('hicolor', { icons: ['16/app.png'] });
        expect(find('app')).to.equal(file);
        expectThrows(() => find('lost'), 'ICON_NOT_FOUND', 'index.theme', reason);
      });
    }

    it("doesn't hang on a folder's name that is a long run of slashes", () => {
      const folders = { [`a${'/'.repeat(400_000)}b`]: 'Size=16', 16: 'Size=32' };
      const [file] = box.theme('Main', { folders, icons: ['16/app.png'] });
      expect(find('app')).to.equal(file);
    });

    onUnix('passes over icons and folders that are pipes or loops of links', () => {
      const [file] = box.theme('Main', {
        folders: { loop: 'Size=16', 16: 'Size=32' },
        icons: ['16/app.xpm'],
      });
      fs.symlinkSync('loop', box.path('usr/icons/Main/loop'));
      fs.symlinkSync('app.png', box.path('usr/icons/Main/16/app.png'));
      box.pipe('usr/icons/Main/16/app.svg');
      expect(find('app')).to.equal(file);
    });
  });

  describe('caches', () => {
    it('keep hits and misses until they are cleared', () => {
      const [old] = box.theme('Main', { icons: ['16/old.png'] });
      expect(find('old')).to.equal(old);
      expectThrows(() => find('new'), 'ICON_NOT_FOUND');
      const renamed = box.path('usr/icons/Main/16/new.png');
      fs.renameSync(old, renamed);
      expect(find('old')).to.equal(old);
      expectThrows(() => find('new'), 'ICON_NOT_FOUND');
      clearThemeCache();
      expect(find('new')).to.equal(renamed);
    });

    it('follow a changed variable, and ignore a relative path in one', () => {
      const [system] = box.theme('Main', { icons: ['16/app.png'] });
      const own = box.write('data/icons/Main/16/app.png');
      process.env.XDG_DATA_HOME = 'data';
      expect(find('app')).to.equal(system);
      process.env.XDG_DATA_HOME = box.path('data');
      expect(find('app')).to.equal(own);
    });
  });
});
