import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { findFileIcon } from '../../lib/src/desktop/index.js';
import { MIME_FILES, NO_MAGIC } from './mime-samples.js';
import { expectThrows } from '../support/errors.js';
import { at, onUnix, useSandbox } from './sandbox.js';

const BINARY = '\x01\x02\x03';
const TEXT_ICON = 'text-x-generic';
const BINARY_ICON = 'application-x-generic';
const USUAL_ICONS = [TEXT_ICON, BINARY_ICON, 'folder', 'application-x-executable'];

describe('findFileIcon', () => {
  const box = useSandbox();
  const iconOf = (file) => path.basename(findFileIcon(file, at(16)), '.png');
  const install = (...names) => box.theme('hicolor', { icons: names.map((name) => `16/${name}.png`) });
  const shows = (rows) => {
    for (const [name, content, icon] of rows) {
      it(`shows ${icon} for ${name} holding ${JSON.stringify(content)}`, () => {
        install(icon);
        expect(iconOf(box.write(name, content))).to.equal(icon);
      });
    }
  };
  beforeEach(() => install(...USUAL_ICONS));

  describe('with a database', () => {
    beforeEach(() => {
      for (const [name, content] of Object.entries(MIME_FILES)) box.write(`usr/mime/${name}`, content);
      install('x-nested', 'x-ranged', 'x-masked', 'x-gzip', 'x-make', 'x-library');
    });

    shows([
      ['a.long.w', 'SURE', 'x-heavy'],
      ['a.TAR.gz', '', 'x-tarball'],
      ['a.C', 'text', 'x-upper'],
      ['a.c', 'text', 'x-lower'],
      ['Makefile', 'text', 'x-make'],
      ['not-a-makefile', 'text', TEXT_ICON],
      ['libz.so.1', BINARY, 'x-library'],
      ['libz.so.x', BINARY, BINARY_ICON],
      ['a'.repeat(80), 'text', TEXT_ICON],
      ['a.ts', 'text', 'text-x-code'],
      ['a.ts', BINARY, 'x-video'],
      ['a.ts', 'SURE', 'x-sure'],
      ['a.ts', 'BOXb', 'x-video'],
      ['a.old', 'text', 'x-new-name'],
      ['a.child', 'text', 'x-new-name'],
      ['a.brand', 'text', 'brand'],
      ['a.pack', 'text', 'package-x-generic'],
      ['a.rare', 'text', 'image-x-generic'],
      ['a', 'BOXa\n', 'x-nested'],
      ['a', 'BOXb', 'x-nested'],
      ['a', 'BOXa.', TEXT_ICON],
      ['a', 'BOXc\n', TEXT_ICON],
      ['a', '....MARK', 'x-ranged'],
      ['a', '.....MARK', TEXT_ICON],
      ['a', 'NEW', TEXT_ICON],
      ['a', 'MO', 'x-masked'],
      ['a', 'MP', TEXT_ICON],
      ['a', '', TEXT_ICON],
      ['a', '[Desktop Entry]\nIcon=folder\n', TEXT_ICON],
    ]);

    it("matches words in the machine's byte order", () => {
      install('x-word');
      expect(iconOf(box.write('a', Uint16Array.of(0x1234)))).to.equal('x-word');
    });

    it("lets the user's database override the system's", () => {
      install('brand', 'own-brand');
      box.write('home/.local/share/mime/globs2', '0:x/gzip:__NOGLOBS__\n50:x/gzip:*.zipped\n');
      box.write('home/.local/share/mime/magic', NO_MAGIC);
      box.write('home/.local/share/mime/icons', 'x/branded:own-brand\n');
      const icons = ['a.gz', 'a.zipped', 'a.brand'].map((name) => iconOf(box.write(name, '..MARK')));
      expect(icons).to.deep.equal([TEXT_ICON, 'x-gzip', 'own-brand']);
    });
  });

  describe('without a database', () => {
    shows([
      ['photo.JPG', BINARY, 'image-x-generic'],
      ['report', '%PDF-1.7', 'x-office-document'],
      ['run', '#!/bin/sh\n', 'text-x-script'],
      ['tool', '\x7fELF\x02', 'application-x-executable'],
      ['notes', 'text', TEXT_ICON],
      ['blob', BINARY, BINARY_ICON],
      ['app.desktop', '[Desktop Entry]\nIcon=app\n', 'app'],
      ['app.desktop', '[Desktop Entry]\nIcon=lost\n', TEXT_ICON],
    ]);
  });

  it('knows the home folder and the special folders', () => {
    install('user-home', 'user-desktop', 'folder-music', 'folder-videos');
    box.write('home/.config/user-dirs.dirs', 'XDG_MUSIC_DIR="$HOME/Ma musique"\nXDG_VIDEOS_DIR="$HOME/"\n');
    const icons = ['home', 'home/Desktop', 'home/Ma musique', 'home/a.png'].map(box.folder).map(iconOf);
    expect(icons).to.deep.equal(['user-home', 'user-desktop', 'folder-music', 'folder']);
  });

  onUnix('takes the execute bit for a program only on unknown binary content', () => {
    expect(iconOf(box.write('program', BINARY, 0o755))).to.equal('application-x-executable');
    expect(iconOf(box.write('notes', 'text', 0o755))).to.equal(TEXT_ICON);
  });

  onUnix('follows links, and opens no pipe', () => {
    install('inode-symlink', 'inode-fifo');
    const links = { link: 'home/..', dead: 'absent', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, box.path(name));
    const icons = [...Object.keys(links).map(box.path), box.pipe('pipe')].map(iconOf);
    expect(icons).to.deep.equal(['folder', 'inode-symlink', 'inode-symlink', 'inode-fifo']);
  });

  it('names the file that is missing, or that no theme has an icon for', () => {
    expectThrows(() => iconOf(box.path('lost.txt')), 'FILE_NOT_FOUND', 'lost.txt');
    process.env.XDG_DATA_DIRS = box.path('local');
    expectThrows(() => iconOf(box.write('a.txt')), 'ICON_NOT_FOUND', 'a.txt', '"text-plain"', 'Install one');
  });
});
