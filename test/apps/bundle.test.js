import fs from 'node:fs';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon, IconBundle } from 'iconport/generic';
import { appsOfProgram, findAppIcon } from '../../lib/src/apps/index.js';
import { resolveLimits } from '../../lib/src/image/limits.js';
import { noSuchProcess } from '../../lib/src/apps/process.js';
import { appQueryOf, planProcessIcon } from '../../lib/src/sources/app-plans.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, GREEN, RED, expectPixels, solid } from '../support/pictures.js';
import { programWith } from '../support/programs.js';
import { BINARY_PLIST, colourOf, manifest, png, xmlPlist } from './samples.js';

const widthsOf = (app) =>
  IconBundle.forApp(app)
    .getSizes()
    .map(({ width }) => width);

describe('a .app folder', () => {
  const box = useSandbox();
  const icns = (colour) => encode([solid(16, colour), solid(128, colour)], 'icns');
  const bundle = (list) => {
    box.write('A.app/Contents/Info.plist', list);
    box.write('A.app/Contents/Resources/AppIcon.icns', icns(GREEN));
    box.write('A.app/Contents/Resources/Doc.icns', icns(RED));
    return box.path('A.app');
  };
  const naming = (name) => Icon.forApp(bundle(xmlPlist({ CFBundleIconFile: name })));

  for (const [title, list] of Object.entries({
    binary: BINARY_PLIST,
    'XML, without the extension': xmlPlist({ CFBundleIconFile: 'AppIcon' }),
    'XML, with the extension, in another case': xmlPlist({ CFBundleIconFile: 'appicon.ICNS' }),
    'XML in UTF-16, after a blank line': Buffer.from(
      `\ufeff\n${xmlPlist({ CFBundleIconName: 'App&#73;con' })}`,
      'utf16le',
    ),
    "OpenStep's text": '{ CFBundleIconFile = "AppIcon"; }',
  })) {
    it(`gives what its Info.plist names: ${title}`, () => {
      expect([colourOf(Icon.forApp(bundle(list))), widthsOf(bundle(list))]).to.deep.equal([GREEN, [16, 128]]);
    });
  }

  it('says where its icon is missing, or only in Assets.car', () => {
    expectThrows(() => naming('Gone'), 'ICON_NOT_FOUND', 'Contents/Resources/Gone.icns', 'A.app');
    expectThrows(() => Icon.forApp(bundle(xmlPlist({}))), 'ICON_NOT_FOUND', 'names no icon');
    box.write('A.app/Contents/Resources/Assets.car');
    expectThrows(
      () => Icon.forApp(bundle(xmlPlist({ CFBundleIconName: 'New' }))),
      'ICON_NOT_FOUND',
      'only in',
      'Assets.car',
    );
    expectThrows(() => Icon.forApp(bundle(BINARY_PLIST.subarray(0, 60))), 'CORRUPT', 'Info.plist');
    expectThrows(() => Icon.forApp(box.folder('plain')), 'UNSUPPORTED_FORMAT', 'this folder is no app');
  });

  it("can't name a file outside it", () => {
    box.write('secret.icns', icns(BLUE));
    for (const name of ['../../../secret', '..\\..\\..\\secret.icns'])
      expectThrows(() => naming(name), 'CORRUPT', 'leads out');
    expect(colourOf(naming('../Resources/AppIcon'))).to.deep.equal(GREEN);
  });

  if (process.platform !== 'win32') {
    it('has its links followed, but not out of it, round a loop or into a pipe', () => {
      const resources = box.folder('A.app/Contents/Resources');
      const secret = box.write('secret.icns', icns(BLUE));
      const links = {
        near: 'AppIcon.icns',
        whole: `${resources}/Doc.icns`,
        out: secret,
        up: '../../..',
        loop: 'loop',
      };
      for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, `${resources}/${name}`);
      box.pipe('A.app/Contents/Resources/pipe.icns');
      expect([colourOf(naming('near')), colourOf(naming('whole'))]).to.deep.equal([GREEN, RED]);
      for (const name of ['out', 'up/secret']) expectThrows(() => naming(name), 'CORRUPT', 'leads out');
      expectThrows(() => naming('loop'), 'CORRUPT', 'loop of links');
      expectThrows(() => naming('pipe'), 'ICON_NOT_FOUND');
    });
  }
});

describe("a process's program", () => {
  const box = useSandbox();
  const iconFor = (name) => planProcessIcon({ programOf: () => box.path(name) }, 1, appQueryOf({}));

  it('gives its own icon below a manifest that is too large to read', async () => {
    box.write('Office/AppxManifest.xml', Buffer.alloc(2 ** 20 + 1, ' '));
    box.write('Office/root/16/Word.exe', programWith([{ name: 1, frames: [solid(32, BLUE)] }]));
    const plan = iconFor('Office/root/16/Word.exe');
    for (const frame of [plan.now(), await plan.later({})]) expectPixels(frame, solid(32, BLUE));
  });

  it('gives the icon of the .app.bundle that holds it, and none if it is a bare Mach-O', () => {
    box.write('A.app.bundle/Contents/Info.plist', xmlPlist({ CFBundleIconFile: 'a.png' }));
    box.write('A.app.bundle/Contents/Resources/a.png', png(RED, 32));
    for (const magic of ['cffaedfe', 'cafebabe']) {
      for (const name of ['A.app.bundle/Contents/MacOS/A', 'bin/a'])
        box.write(name, Buffer.from(`${magic}00000002`, 'hex'));
      expectPixels(iconFor('A.app.bundle/Contents/MacOS/A').now(), solid(32, RED));
      expectThrows(() => iconFor('bin/a').now(), 'ICON_NOT_FOUND', 'macOS program');
    }
  });

  it('is not needed where the system names its bundle', () => {
    box.write('A.app/Contents/Info.plist', xmlPlist({ CFBundleIconFile: 'a.png' }));
    box.write('A.app/Contents/Resources/a.png', png(RED, 32));
    const programOf = (pid) => {
      throw noSuchProcess(pid);
    };
    const iconIn = (bundle) =>
      planProcessIcon({ programOf, bundleOf: () => bundle }, 1, appQueryOf({})).now();
    expectPixels(iconIn(box.path('A.app')), solid(32, RED));
    expectThrows(() => iconIn(undefined), 'BAD_HANDLE');
  });
});

describe('an MSIX folder', () => {
  const box = useSandbox();
  const LOGO = 'Square44x44Logo="Assets\\Logo.png" Square150x150Logo="Tile.png"';
  /** Each file's side tells which was taken. */
  const pack = (sides, ...apps) => {
    for (const [name, side] of Object.entries(sides)) box.write(`P/${name}`, png(RED, side));
    return box.write('P/AppxManifest.xml', manifest(...(apps.length > 0 ? apps : [LOGO])));
  };

  for (const [title, sides, expected] of [
    [
      'a plain file',
      { 'assets/LOGO.PNG': 44, 'Assets/Logo.old.png': 1, 'Assets/Logo2.png': 2, 'Tile.png': 3 },
      [44],
    ],
    [
      'every scale and size',
      { 'Assets/Logo.scale-100.png': 44, 'Assets/Logo.targetsize-16.png': 16 },
      [16, 44],
    ],
    [
      'unplated files alone, where there are any',
      {
        'Assets/Logo.scale-200.png': 88,
        'Assets/Logo.targetsize-24_altform-unplated.png': 24,
        'Assets/Logo.AltForm-Unplated_TargetSize-48.png': 48,
        'Assets/Logo.targetsize-32_altform-lightunplated.png': 32,
        'Assets/Logo.targetsize-64_altform-unplated_contrast-black.png': 64,
      },
      [24, 48],
    ],
    [
      'qualifiers in folders, at any depth',
      {
        'Assets/scale-200/Logo.png': 88,
        'scale-100/Assets/contrast-standard/Logo.png': 44,
        'Assets/contrast-high/Logo.targetsize-16_altform-unplated.png': 16,
        'Assets/scale-400_contrast-white/Logo.png': 176,
        'Assets/Other/Logo.png': 1,
      },
      [44, 88],
    ],
    [
      'a neutral file before a foreign one',
      { 'Assets/zu-ZA/Logo.png': 1, 'Assets/Logo.lang-zu.png': 2, 'Assets/Logo.png': 3 },
      [3],
    ],
    [
      'no file whose name only looks qualified',
      {
        'Assets/Logo.targetsize-256-dev.png': 1,
        'Assets/Logo.scale-old.png': 2,
        'Assets/Logo.scale-100.png': 44,
      },
      [44],
    ],
    ['a foreign one where there is no other', { 'Assets/zu-ZA/Logo.scale-100.png': 44 }, [44]],
    [
      'the tile before high contrast',
      { 'Assets/Logo.contrast-black.png': 44, 'Tile.scale-100.png': 150 },
      [150],
    ],
    ["the store's logo last", { 'Store.scale-100.png': 50 }, [50]],
  ]) {
    it(`gives ${title}`, () => {
      expect([widthsOf(pack(sides)), widthsOf(box.path('P'))]).to.deep.equal([expected, expected]);
    });
  }

  it('gives the file that suits the size', () => {
    pack({ 'Assets/Logo.targetsize-16.png': 16, 'Assets/Logo.targetsize-256.png': 256 });
    box.write('P/Assets/Logo.targetsize-48.png', png(BLUE, 48));
    expect([16, 32, 64].map((size) => colourOf(Icon.forApp(box.path('P'), { size })))).to.deep.equal([
      RED,
      BLUE,
      RED,
    ]);
  });

  it('gives the app that is listed, or the one that is running', () => {
    const helper = { program: 'Bin\\Helper.exe', visual: 'AppListEntry="none" Square44x44Logo="Helper.png"' };
    expect(widthsOf(pack({ 'Helper.png': 1, 'Tile.png': 2 }, helper, LOGO))).to.deep.equal([2]);
    const [app] = appsOfProgram(box.path('P/bin/helper.exe'));
    expect(findAppIcon(app, resolveLimits()).pictures).to.deep.equal([{ file: box.path('P/Helper.png') }]);
  });

  it('gives the files that are drawn for the scheme', async () => {
    const widthsFor = (scheme) =>
      IconBundle.forApp(box.path('P'), { scheme })
        .getSizes()
        .map(({ width }) => width);
    pack({ 'Assets/Logo.theme-light.png': 1, 'Assets/Logo.theme-dark.png': 2, 'Assets/Logo.png': 3 });
    expect(['light', 'dark', undefined].map(widthsFor)).to.deep.equal([[1], [2], [3]]);
    box.write('P/Assets/Logo.targetsize-32_altform-unplated.png', png(BLUE, 32));
    box.write('P/Assets/Logo.targetsize-32_altform-lightunplated.png', png(GREEN, 32));
    const icons = await Promise.all(
      ['light', 'dark', undefined].map((scheme) => Icon.promises.forApp(box.path('P'), { scheme })),
    );
    expect(icons.map(colourOf)).to.deep.equal([GREEN, BLUE, BLUE]);
  });

  it('gives the app whose id follows a !', () => {
    const apps = ['Mail', 'Calendar'].map((id) => ({ id, visual: `Square44x44Logo="${id}.png"` }));
    pack({ 'Mail.png': 1, 'Calendar.png': 2 }, ...apps);
    expect(['P', 'P!Mail', 'P!calendar'].map((name) => widthsOf(box.path(name)))).to.deep.equal([
      [1],
      [1],
      [2],
    ]);
    expectThrows(() => Icon.forApp(box.path('P!Notes')), 'ICON_NOT_FOUND', '"Notes"', '"Mail", "Calendar"');
  });

  it('names a missing logo, and follows none out of the package', () => {
    box.write('secret.png', png(BLUE));
    expectThrows(() => Icon.forApp(pack({})), 'ICON_NOT_FOUND', 'Assets\\Logo.png');
    for (const logo of ['..\\secret.png', box.path('secret.png')])
      expectThrows(() => Icon.forApp(pack({}, `Square44x44Logo="${logo}"`)), 'CORRUPT', 'leads out');
    expectThrows(() => Icon.forApp(box.write('P/AppxManifest.xml', '<Package><a>')), 'CORRUPT', 'cut short');
  });
});
