import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { findFileIcon, findThemeIcon } from '../../lib/src/desktop/index.js';
import { askGtk, at, requireGtk, useSandbox } from './sandbox.js';

const ICON_FILE = /(\.symbolic)?\.(png|svg|xpm)$/;
const SWEEPS = [
  [16, 22, 24, 48],
  [20, 32, 40, 64, 128],
];

// Breeze links each @2x folder to the plain one.
const realPath = (file) => file && fs.realpathSync.native(file);

/** In Breeze 6, GTK enlarges the art for 22 px where we take that for 24 or 32: see docs/themes.md. */
const isFinerArt = ({ gtk, ours }) => /\/22@\dx\//.test(gtk) && /\/(24|32)(@\dx)?\//.test(ours);

function namesIn(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => ICON_FILE.test(file));
  return [...new Set(files.map((file) => path.basename(file).replace(ICON_FILE, '')))];
}

function ourAnswer(name, query) {
  try {
    return findThemeIcon([name], query);
  } catch (error) {
    if (error.code !== 'ICON_NOT_FOUND') throw error;
    return null;
  }
}

function expectShare(differences, total, least) {
  const agreed = total - differences.length;
  console.log(`      ${agreed} of ${total} agree (${((100 * agreed) / total).toFixed(2)} %)`);
  expect(agreed / total, JSON.stringify(differences.slice(0, 10))).to.be.at.least(least);
}

// At 24 px GTK passes over Breeze's `mimetypes/22`, though the index says that it reaches 24.
for (const [theme, percent] of Object.entries({ Adwaita: 99, Tango: 99, breeze: 96 })) {
  describe(`agreement with GTK 3 on ${theme}`, function () {
    this.timeout(120_000);
    const folder = `/usr/share/icons/${theme}`;
    before(function () {
      requireGtk(this, `${folder}/index.theme`);
    });
    useSandbox();

    for (const sizes of SWEEPS) {
      it(`picks the same file for ${percent} % of names at ${sizes.join(', ')} px`, () => {
        process.env.XDG_DATA_DIRS = '/usr/share';
        const lookups = namesIn(folder).flatMap((name) => sizes.map((size) => [name, size]));
        const expected = askGtk({ theme, lookups });
        const differences = lookups
          .map(([name, size], i) => ({ size, gtk: expected[i], ours: ourAnswer(name, at(size, { theme })) }))
          .filter((each) => realPath(each.gtk) !== realPath(each.ours) && !isFinerArt(each));
        expect(expected.filter(Boolean).length, 'icons that GTK finds').to.be.above(1000);
        expectShare(differences, lookups.length, percent / 100);
      });
    }
  });
}

describe('agreement with Gio', function () {
  this.timeout(120_000);
  before(function () {
    requireGtk(this, '/usr/share/icons/Adwaita/index.theme', '/usr/share/mime/globs2');
  });
  const box = useSandbox();

  function expectAgreement(files, share) {
    process.env.XDG_DATA_DIRS = '/usr/share';
    const query = at(48, { theme: 'Adwaita' });
    const expected = askGtk({ files, ...query });
    // Newer Gio has a type for an empty file. iconport takes one for text, as Debian 12's Gio does.
    const asText = () => askGtk({ files: [box.write('words', 'Some words\n')], ...query })[0].icon;
    const differences = files
      .map((file, i) => ({ file, gio: expected[i], ours: findFileIcon(file, query) }))
      .filter(({ gio, ours }) => (gio.type === 'application/x-zerosize' ? asText() : gio.icon) !== ours);
    expectShare(differences, files.length, share);
  }

  it('picks the same icon for every extension that the system knows', () => {
    const extensions = new Set(
      fs.readFileSync('/usr/share/mime/globs2', 'utf8').match(/(?<=:\*)\.[\w.+-]+$/gm),
    );
    expect(extensions.size).to.be.above(500);
    const files = [...extensions].flatMap((extension) => [
      box.write(`text/sample${extension}`, 'Some words\n'),
      box.write(`binary/SAMPLE${extension.toUpperCase()}`, '\x05\x06\x07\x00\x11'),
    ]);
    expectAgreement(files, 0.99);
  });

  it('picks the same icon for folders, programs and files without an extension', () => {
    const contents = [
      '',
      'Some words\n',
      '\x05\x06\x07',
      '#!/bin/sh\n',
      '#!/usr/bin/env python3\n',
      '%PDF-1.7\n',
      'GIF89a',
      'PK\x03\x04',
      'RIFF\0\0\0\0WAVEfmt ',
      '<!DOCTYPE html>\n<html></html>',
      '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>',
      '[Desktop Entry]\nIcon=folder\n',
    ];
    const files = contents.map((content, i) => box.write(`nameless${i}`, content));
    expectAgreement(
      [...files, box.folder('plain'), box.path('home'), box.folder('home/Desktop'), '/bin/sh'],
      1,
    );
  });
});
