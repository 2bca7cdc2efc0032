import fs from 'node:fs';
import { expect } from 'chai';
import {
  clearThemeCache,
  findDesktopEntryIcon,
  findFileIcon,
  findThemeIcon,
} from '../../lib/src/desktop/index.js';
import { seededRandom } from '../support/pictures.js';
import { MIME_FILES } from './mime-samples.js';
import { at, useSandbox } from './sandbox.js';

const INPUTS = Number(process.env.FUZZ_INPUTS ?? 200);
const TOKENS = [...'[]=\n\r\0\\/,:*?&~+>"$\xff', '..', '-1', '99999999999', '__proto__', '\xff\xfe'];

function mutate(sample, random) {
  let text = Buffer.from(sample).toString('latin1');
  for (let edits = 1 + random(5); edits > 0; edits--) {
    const start = random(text.length);
    const pieces = ['', TOKENS[random(TOKENS.length)], String.fromCharCode(random(256))];
    const piece = [...pieces, text.slice(random(text.length)).slice(0, 40)][random(4)];
    text = text.slice(0, start) + piece + (random(20) === 0 ? '' : text.slice(start + random(4)));
  }
  return Buffer.from(text, 'latin1');
}

describe('mutated desktop files', function () {
  this.timeout(0);
  const box = useSandbox();
  const themeIcon = () => findThemeIcon(['folder'], at(24));
  const fileIcon = (name) => () => findFileIcon(box.path(name), at(16));
  const targets = {
    'usr/icons/Adwaita/index.theme': [
      '[Icon Theme]\nInherits=hicolor,Adwaita\nDirectories=16,a/b\n[16]\nSize=16\nScale=2\n' +
        '[a/b]\nSize=48\nType=Scalable\nMinSize=8\nMaxSize=64\n',
      themeIcon,
    ],
    'app.desktop': [
      '[Desktop Entry]\nIcon[de]=a\\sb\nIcon=folder.png\n[Desktop Action a]\nIcon=/b\n',
      () => findDesktopEntryIcon(box.path('app.desktop'), at(16)),
    ],
    'etc/gtk-3.0/settings.ini': ['[Settings]\ngtk-icon-theme-name="Adwaita"\n', themeIcon],
    'etc/xfce4/xfconf/xfce-perchannel-xml/xsettings.xml': [
      '<channel><property name="IconThemeName" type="string" value="Adwaita"/></channel>',
      themeIcon,
    ],
    'home/.config/user-dirs.dirs': ['XDG_MUSIC_DIR="$HOME/\\$a"\nXDG_DESKTOP_DIR="/b"\n', fileIcon('home')],
    'usr/mime/globs2': [MIME_FILES.globs2, fileIcon('libz.so.1')],
    'usr/mime/magic': [MIME_FILES.magic, fileIcon('libz.so.1')],
    'usr/mime/subclasses': ['text/plain x/loop\nx/loop text/plain\n', fileIcon('libz.so.1')],
    'usr/mime/icons': ['text/plain:folder\n', fileIcon('libz.so.1')],
  };

  for (const [name, [sample, find]] of Object.entries(targets)) {
    it(`${name} gives an installed icon or an IconError, ${INPUTS} times`, () => {
      const icons = box.theme('Adwaita', { icons: ['16/folder.png', '16/unknown.png'] });
      box.write('libz.so.1', 'BOXa\n');
      const file = box.write(name, sample);
      expect(find()).to.be.oneOf(icons);
      const random = seededRandom(1);
      for (let i = 0; i < INPUTS; i++) {
        fs.writeFileSync(file, mutate(sample, random));
        clearThemeCache();
        try {
          expect(find()).to.be.oneOf(icons);
        } catch (error) {
          if (error.name !== 'IconError') throw new Error(`input ${i} failed`, { cause: error });
        }
      }
    });
  }
});
