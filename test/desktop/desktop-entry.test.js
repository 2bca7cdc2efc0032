import { expect } from 'chai';
import { findDesktopEntryIcon } from '../../lib/src/desktop/index.js';
import { expectThrows } from '../support/errors.js';
import { at, onUnix, useSandbox } from './sandbox.js';

const entry = (keys) => `[Desktop Entry]\nName=Éditeur\n${keys}\n[Desktop Action new]\nIcon=action\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

describe('findDesktopEntryIcon', () => {
  const box = useSandbox();
  const find = (file) => findDesktopEntryIcon(file, at(16));
  const iconOf = (content) => find(box.write('app.desktop', content));
  const themed = (name) => box.path(`usr/icons/hicolor/16/${name}.png`);
  beforeEach(() => {
    const names = [
      'app',
      'action',
      'my app',
      'org.example.App',
      'org.viewer',
      'org.viewer.svg',
      'sr',
      'latin',
    ];
    box.theme('hicolor', { icons: names.map((name) => `16/${name}.png`) });
  });

  for (const [keys, name] of [
    ['Icon=app', 'app'],
    ['#Icon=action\n  Icon = app  ', 'app'],
    ['Icon=my\\sapp', 'my app'],
    ['Icon="app"', 'app'],
    ['Icon=app.xpm', 'app'],
    ['Icon=org.example.App', 'org.example.App'],
    ['Icon=org.viewer.svg', 'org.viewer.svg'],
  ]) {
    it(`reads ${JSON.stringify(keys)}`, () => expect(iconOf(entry(keys))).to.equal(themed(name)));
  }

  for (const [form, save] of Object.entries({
    'a byte-order mark': (text) => `\ufeff${text}`,
    'UTF-16 LE': utf16,
    'UTF-16 BE': (text) => utf16(text).swap16(),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
  })) {
    it(`reads a file with ${form}`, () => expect(iconOf(save(entry('Icon=app')))).to.equal(themed('app')));
  }

  for (const [variables, name] of [
    [{ LANG: 'sr_RS.UTF-8' }, 'sr'],
    [{ LANG: 'sr_RS.UTF-8@latin' }, 'latin'],
    [{ LANG: 'sr_RS', LC_ALL: 'fr_FR' }, 'app'],
    [{ LANG: 'fr_FR', LANGUAGE: 'de:sr' }, 'sr'],
    [{ LANG: 'C.UTF-8', LANGUAGE: 'sr' }, 'app'],
  ]) {
    it(`picks the key for ${JSON.stringify(variables)}`, () => {
      Object.assign(process.env, variables);
      expect(iconOf(entry('Icon[sr]=sr\nIcon=app\nIcon[sr@latin]=latin'))).to.equal(themed(name));
    });
  }

  it('takes an absolute path, with or without its extension', () => {
    const picture = box.write('opt/logo.png');
    expect(iconOf(entry(`Icon=${picture}`))).to.equal(picture);
    expect(iconOf(entry(`Icon=${box.path('opt/logo').replaceAll('\\', '\\\\')}`))).to.equal(picture);
  });

  it('takes the very pixmap that a name with an extension means', () => {
    box.write('usr/pixmaps/old.png');
    const picture = box.write('usr/pixmaps/old.xpm');
    expect(iconOf(entry('Icon=old.xpm'))).to.equal(picture);
  });

  for (const [what, content, code, phrase] of [
    ['an empty file', '', 'EMPTY_FILE', 'empty'],
    ['other text', 'Icon=app\n', 'UNSUPPORTED_FORMAT', 'not a desktop entry'],
    ["only an action's icon", entry(''), 'ICON_NOT_FOUND', 'no Icon key'],
    ['an unknown name', entry('Icon=lost'), 'ICON_NOT_FOUND', '"lost"'],
    ['a dead path', entry('Icon=/absent/logo.png'), 'ICON_NOT_FOUND', '/absent/logo.png'],
    ['a name that climbs', entry('Icon=../16/app'), 'INVALID_ARGUMENT', 'not a path'],
    ['a huge file', entry('#'.repeat(2 << 20)), 'LIMIT_EXCEEDED', '1 MiB'],
  ]) {
    it(`names the file for ${what}`, () => expectThrows(() => iconOf(content), code, 'app.desktop', phrase));
  }

  it('names a missing file and a folder', () => {
    expectThrows(() => find(box.path('lost.desktop')), 'FILE_NOT_FOUND', 'lost.desktop');
    expectThrows(() => find(box.folder('dir.desktop')), 'NOT_A_FILE', 'dir.desktop', 'a folder');
  });

  onUnix('refuses a pipe', () => expectThrows(() => find(box.pipe('pipe.desktop')), 'NOT_A_FILE', 'a pipe'));
});
