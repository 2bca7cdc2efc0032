import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { Icon, IconBundle, IconLocation } from 'iconport/generic';
import { findAppIcon } from '../../lib/src/apps/index.js';
import { localSpellings } from '../../lib/src/apps/shortcut/locate.js';
import { isNetworkPath } from '../../lib/src/host/files/windows-paths.js';
import { resolveLimits } from '../../lib/src/image/limits.js';
import { useSandbox } from '../desktop/sandbox.js';
import { expectThrows } from '../support/errors.js';
import { BLUE, GREEN, RED, solid } from '../support/pictures.js';
import { withEnvironment } from '../support/process.js';
import { programWith } from '../support/programs.js';
import { colourOf, fileItem, ico, itemsOf, lnk, networkItem, rootItem, url } from './samples.js';

const latin1 = (text) => Buffer.from(text, 'latin1');
const PROGRAM = programWith([
  { name: 1, frames: [solid(16, RED), solid(32, RED)] },
  { name: 7, frames: [solid(16, GREEN)] },
]);

describe('what a shortcut names', () => {
  const box = useSandbox();
  const named = (bytes) => String(IconLocation.fromShortcut(box.write('a.lnk', bytes)));

  for (const [title, parts, expected] of [
    ['its icon and index', { icon: 'C:\\日本\\a.dll', index: -7, local: 'C:\\b.exe' }, 'C:\\日本\\a.dll,-7'],
    ['its icon, in ANSI', { icon: latin1('C:\\caf\xe9\x80.ico'), isAnsi: true }, 'C:\\café€.ico,0'],
    [
      "its icon's environment block",
      { icon: 'C:\\old.ico', iconBlock: '%Place%\\a.ico', index: 2 },
      'D:\\p\\a.ico,2',
    ],
    [
      "its target's environment block",
      { local: 'C:\\old.exe', targetBlock: '%PLACE%\\a.exe' },
      'D:\\p\\a.exe,0',
    ],
    ['a block that is only in ANSI', { targetBlock: '%UNSET%\\a.exe', isAnsi: true }, '%UNSET%\\a.exe,0'],
    ['its local path, without the index', { local: 'C:\\a.exe', index: 3 }, 'C:\\a.exe,0'],
    [
      'a mapped drive, though its share is named first',
      { share: '\\\\host\\s', drive: 'Z:', targetBlock: '\\\\HOST\\s\\bin\\app.exe' },
      'Z:\\bin\\app.exe,0',
    ],
    ['a mapped drive alone', { share: '\\\\host\\s', drive: 'Z:' }, 'Z:\\app.exe,0'],
    ['its local path in Unicode', { wideLocal: 'C:\\Ж.exe' }, 'C:\\Ж.exe,0'],
    [
      'its ID list, where ANSI lost the name',
      { local: 'C:\\?.exe', items: itemsOf('C:\\Ж.exe') },
      'C:\\Ж.exe,0',
    ],
    ...[3, 7, 8, 9].map((version) => [
      `only an ID list, of version ${version}`,
      { items: itemsOf('E:\\My Games\\Läuft.exe', { version }) },
      'E:\\My Games\\Läuft.exe,0',
    ]),
    [
      "an ID list from the user's folder",
      { items: [rootItem(0x59031a47), fileItem('a.exe')] },
      'D:\\me\\a.exe,0',
    ],
  ]) {
    it(`is read from ${title}`, () => {
      const variables = { PLACE: 'D:\\p', USERPROFILE: 'D:\\me' };
      expect(withEnvironment(variables, () => named(lnk(parts)))).to.equal(expected);
    });
  }

  it('is found from its own folder, where the path is relative', () => {
    expect(named(lnk({ relative: '.\\bin\\a.exe' }))).to.equal(`${box.path('bin/a.exe')},0`);
    expect(named(lnk({ icon: 'shell32.dll', index: 4 }))).to.equal('shell32.dll,4');
  });

  const text = url('C:\\Spiele\\größe.ico', 'IconIndex=2\r\n');
  for (const [title, bytes] of Object.entries({
    'UTF-8': text,
    'UTF-8 with a mark': `\ufeff${text}`,
    'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'a code page': latin1(text),
    'any letter case, with quotes': '[internetshortcut]\niconfile = "C:\\Spiele\\größe.ico"\nICONINDEX=2',
    'the UTF-7 that Windows adds': url(
      'C:\\Spiele\\gr??e.ico',
      'IconIndex=2\n[InternetShortcut.W]\nIconFile=C:+AFw-Spiele+AFw-gr+APYA3w-e.ico',
    ),
  })) {
    it(`is read from a .url in ${title}`, () => expect(named(bytes)).to.equal('C:\\Spiele\\größe.ico,2'));
  }

  it('is a path, where it is a file: URL with no host', () => {
    for (const [name, expected] of Object.entries({
      'file:///C:/My%20Games/gr%C3%B6%C3%9Fe.exe': 'C:\\My Games\\größe.exe',
      'FILE://localhost/c|/gr%F6%DFe.html#top': 'c:\\größe.html',
      'file://C:\\a.exe': 'C:\\a.exe',
      'file:///opt/100%.exe': '/opt/100%.exe',
    })) {
      expect(named(`[InternetShortcut]\nURL=${name}`)).to.equal(`${expected},0`);
      expect(named(url(name))).to.equal(`${expected},0`);
    }
  });

  it('is an error that says why, where it names nothing or is no shortcut', () => {
    expectThrows(
      () => named(lnk({ items: [rootItem(0x4234d49b)] })),
      'ICON_NOT_FOUND',
      'its target is not a file',
    );
    expectThrows(() => named('[Other]\n'), 'UNSUPPORTED_FORMAT', 'no shortcut', box.path('a.lnk'));
    expectThrows(() => named(''), 'EMPTY_FILE');
    expectThrows(() => named(lnk({ icon: 'C:\\a.ico' }).subarray(0, 100)), 'TRUNCATED');
    expectThrows(() => named(Buffer.alloc(2 ** 20 + 1)), 'LIMIT_EXCEEDED');
  });
});

// None of these tests hands a network path to anything that could open it.
describe('a network path in a shortcut', () => {
  const box = useSandbox();
  const REMOTE = [
    ...[
      '\\\\host\\s\\a.ico',
      '//host/s/a.ico',
      '\\/host\\s',
      '/\\host/s',
      ' \\\\host@SSL\\s',
      '"\\\\host\\s"',
    ],
    ...[
      '\\\\?\\UNC\\host\\s',
      '\\\\.\\unc\\host\\s',
      '\\??\\UNC\\host\\s',
      '//?/GLOBALROOT/Device/Mup/host/s',
    ],
    ...['\\\\.\\pipe\\a', '\\\\?\\C:', 'file://host/s/a.ico', 'FILE:host', 'https://host/favicon.ico'],
  ];

  it('is known in any spelling', () => {
    expect(REMOTE.filter((name) => !isNetworkPath(name))).to.deep.equal([]);
    expect(
      ['C:\\a', 'c:a', '\\a', '/a', 'a\\\\b', '\\\\?\\C:\\a', '%A%\\b'].filter(isNetworkPath),
    ).to.deep.equal([]);
  });

  it('is refused, also where variables spell it', () => {
    const variables = { SHARE: '\\\\host\\s', SLASH: '\\', INDIRECT: '%SHARE%' };
    const urls = [
      'file:////host/s',
      'file:///%5Chost/s',
      'file://localhost//host/s',
      'file://localhost.x/s',
      'file:///%SLASH%host',
    ];
    for (const name of [...REMOTE, ...urls, '%share%\\a.ico', '%SLASH%\\host\\s', '%INDIRECT%\\a.ico']) {
      const check = () => withEnvironment(variables, () => localSpellings('its icon', [name, 'C:\\a.ico']));
      expectThrows(check, 'UNSUPPORTED', /never opened.*credentials/);
    }
    expect(localSpellings('its icon', ['C:\\a.ico', ...REMOTE])).to.deep.equal(['C:\\a.ico']);
  });

  it('is refused wherever the shortcut keeps it', () => {
    const name = '\\\\host\\s\\a.exe';
    const links = ['icon', 'iconBlock', 'targetBlock', 'local', 'wideLocal', 'relative'].map((key) => ({
      [key]: name,
    }));
    links.push(
      { share: '\\\\host\\s' },
      { share: '\\\\host\\s', drive: '\\\\host' },
      { share: '\\\\host\\s', drive: 'Z:', icon: '\\\\host\\s2\\a.ico' },
      { items: [rootItem(0x208d2c60), networkItem('\\\\host\\s'), fileItem('a.exe')] },
    );
    for (const bytes of [...links.map(lnk), url(name), '[InternetShortcut]\nURL=https://host/'])
      expectThrows(
        () => IconLocation.fromShortcut(box.write('a.lnk', bytes)),
        'UNSUPPORTED',
        'credentials',
        'host',
      );
  });
});

describe("a shortcut's icon", () => {
  const box = useSandbox();
  const link = (parts, name = 'links/a.lnk') => box.write(name, lnk(parts));
  const colourFor = (...args) => colourOf(Icon.forApp(link(...args)));

  it("is a program's, by index or by resource ID, with every size", async () => {
    const icon = box.write('bin/App.exe', PROGRAM);
    expect([0, 1, -7].map((index) => colourFor({ icon, index }))).to.deep.equal([RED, GREEN, GREEN]);
    const bundle = await IconBundle.promises.forApp(link({ relative: '..\\BIN\\app.EXE' }));
    expect(bundle.getSizes().map(({ width }) => width)).to.deep.equal([16, 32]);
    const later = await Icon.promises.forApp(link({ wideLocal: icon }), { size: 10, scale: 2 });
    expect([later.getWidth(), colourOf(later)]).to.deep.equal([20, RED]);
  });

  it('is found by the relative path, where the folder has moved', () => {
    box.write('App.exe', PROGRAM);
    expect(colourFor({ local: 'C:\\gone\\App.exe', relative: '..\\App.exe' })).to.deep.equal(RED);
  });

  it("is found in whichever code page the disk agrees with, whatever a favicon's index", () => {
    box.write('игра.ico', ico(BLUE));
    const file = box.write('a.url', latin1(url('\xe8\xe3\xf0\xe0.ico', 'IconIndex=1')));
    expect(colourOf(Icon.forApp(file))).to.deep.equal(BLUE);
  });

  it("is that of a document's or a folder's type, whether or not it is there", () => {
    const typeFor = (parts) => findAppIcon({ file: link(parts) }, resolveLimits()).type;
    expect(typeFor({ local: 'Q:\\a.b\\Report.pdf' })).to.equal('.pdf');
    expect(typeFor({ local: 'Q:\\a.b\\README' })).to.equal('application/octet-stream');
    expect(typeFor({ local: 'Q:\\v1.exe', isFolder: true })).to.equal('inode/directory');
    expect(typeFor({ wideLocal: box.folder('v1.2') })).to.equal('inode/directory');
  });

  it("is its own type's for a link that names none, and its target's for a file: URL", () => {
    const linkTo = (target) => box.write('a.url', `[InternetShortcut]\nURL=${target}\nIconFile=\n`);
    for (const target of ['https://site.invalid/a.exe', 'mailto:a@site.invalid', 'game://run/1'])
      expect(findAppIcon({ file: linkTo(target) }, resolveLimits())).to.deep.equal({ type: '.url' });
    expect(colourOf(Icon.forApp(linkTo(pathToFileURL(box.write('my app.exe', PROGRAM)))))).to.deep.equal(RED);
  });

  it("is its own type's for a link whose icon is on the web", () => {
    const file = box.write('a.url', url('https://site.invalid/favicon.ico', 'IconIndex=1'));
    expect(findAppIcon({ file }, resolveLimits())).to.deep.equal({ type: '.url' });
  });

  it('follows a shortcut to a shortcut, and ends a loop', () => {
    link({ icon: box.write('a.ico', ico(BLUE)) }, 'links/b.lnk');
    expect(colourFor({ relative: 'b.lnk' })).to.deep.equal(BLUE);
    expectThrows(() => colourFor({ relative: 'a.lnk' }), 'CORRUPT', 'loop');
  });

  it('names the place that was tried, and keeps to limits', () => {
    expectThrows(() => colourFor({ icon: 'Q:\\gone.ico' }), 'ICON_NOT_FOUND', 'Q:\\gone.ico', 'a.lnk');
    expectThrows(() => colourFor({ local: 'Q:\\gone.exe' }), 'ICON_NOT_FOUND', 'its target is Q:\\gone.exe');
    expectThrows(() => Icon.forApp(link({}), { limits: { maxFileBytes: 50 } }), 'LIMIT_EXCEEDED');
  });

  if (process.platform !== 'win32') {
    it('is on the drives of the Wine prefix that holds it, in any letter case', () => {
      const start = 'wine/drive_c/users/ann/Desktop/a.lnk';
      box.write('wine/drive_c/Program Files/Game/game.exe', PROGRAM);
      box.write('wine/drive_c/windows/system32/icons.dll', PROGRAM);
      box.write('wine/drive_c/users/ann/AppData/Local/a.ico', ico(BLUE));
      box.write('disc/a.ico', ico(GREEN));
      fs.symlinkSync('../../disc', path.join(box.folder('wine/dosdevices'), 'd:'));
      for (const [parts, colour] of [
        [{ local: 'c:\\PROGRAM FILES\\game\\Game.exe' }, RED],
        [{ icon: '%SystemRoot%\\System32\\ICONS.DLL', index: 1 }, GREEN],
        [{ icon: 'icons.dll' }, RED],
        [{ icon: '%LocalAppData%\\a.ico' }, BLUE],
        [{ icon: 'D:\\..\\A.ICO' }, GREEN],
      ])
        expect(colourFor(parts, start), JSON.stringify(parts)).to.deep.equal(colour);
    });

    it('opens no pipe, and ends a loop of symbolic links', () => {
      expectThrows(() => colourFor({ icon: box.pipe('a.ico') }), 'NOT_A_FILE', 'pipe');
      expectThrows(() => Icon.forApp(box.pipe('b.lnk')), 'NOT_A_FILE', 'pipe');
      fs.symlinkSync('loop.ico', box.path('loop.ico'));
      expectThrows(() => colourFor({ icon: box.path('loop.ico') }), 'ICON_NOT_FOUND');
    });
  }
});
