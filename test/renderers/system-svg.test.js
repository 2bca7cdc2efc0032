import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { Icon } from 'iconport/generic';
import { findThemeIcon } from '../../lib/src/desktop/index.js';
import { requireGtk } from '../desktop/sandbox.js';
import { scratchFile } from '../support/files.js';
import { CLEAR, RED, expectPixels, solid } from '../support/pictures.js';
import { runScript } from '../support/process.js';
import { useTheme } from '../support/theme.js';
import { isBetterThanGtk } from './themes.js';

const svgOf = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="16" height="16">${body}</svg>`;
const premultiplied = (data, i) => (i % 4 === 3 ? data[i] : (data[i] * data[i | 3]) / 255);

describe("the system's librsvg", () => {
  before(function () {
    requireGtk(this, '/usr/share/icons/Adwaita/index.theme', '/usr/share/icons/breeze/index.theme');
  });
  const secret = scratchFile('secret.png', encode(solid(16, RED), 'png'));
  const theme = useTheme({
    'any/near.png': encode(solid(16, RED), 'png'),
    'any/links.svg': svgOf(
      ['near.png', secret, `file://${secret}`]
        .map((link) => `<image width="16" height="16" xlink:href="${link}"/>`)
        .join(''),
    ),
    'any/plain.svg': svgOf('<rect width="16" height="16"/>'),
  });

  it('follows no link to a file', () =>
    expectPixels(Icon.fromTheme('links', { theme, size: 16 }).toImage(), solid(16, CLEAR)));

  it('is loaded for a theme, and for no other file', () => {
    const { stdout, stderr } = runScript(`import { readFileSync } from 'node:fs';
      import { Icon } from 'iconport/generic';
      const isLoaded = () => console.log(readFileSync('/proc/self/maps', 'utf8').includes('librsvg-2'));
      Icon.fromFile(process.env.XDG_DATA_HOME + '/icons/${theme}/any/plain.svg');
      isLoaded();
      Icon.fromTheme('plain', { theme: '${theme}' });
      isLoaded();`);
    expect([stdout, stderr]).to.deep.equal(['false\ntrue\n', '']);
  });

  for (const [name, size] of [
    ['Adwaita', 16],
    ['Adwaita', 48],
    ['Adwaita', 200],
    ['breeze', 48],
  ]) {
    it(`paints the symbolic icons of ${name} at ${size} px as GTK 3 does`, () => {
      const query = { theme: name, size, scale: 1 };
      const listed = readdirSync(`/usr/share/icons/${name}`, { recursive: true }).filter((file) =>
        file.endsWith('-symbolic.svg'),
      );
      const names = [...new Set(listed.map((file) => basename(file, '.svg')))];
      const files = names.map((icon) => findThemeIcon([icon], query));
      const options = { input: files.join('\n'), maxBuffer: 2 ** 28, stdio: 'pipe' };
      const all = execFileSync(
        '/usr/bin/python3',
        [join(import.meta.dirname, 'gtk-symbolic.py'), String(size), '#20c0f0'],
        options,
      );
      const differing = names.filter((icon, index) => {
        const { data } = Icon.fromTheme(icon, { ...query, colour: '#20c0f0' }).toImage();
        const theirs = all.subarray(index * data.length, (index + 1) * data.length);
        const gap = data.reduce(
          (sum, _, i) => sum + Math.abs(premultiplied(data, i) - premultiplied(theirs, i)),
          0,
        );
        return gap / data.length > 1 && !isBetterThanGtk(files[index]);
      });
      expect(names.length).to.be.above(300);
      // GTK paints over the white marks on Breeze's badges, which we keep.
      const hasWhiteMark = (icon) =>
        /fill(="|:)#fff/.test(readFileSync(findThemeIcon([icon], query), 'utf8'));
      expect(differing.filter((icon) => name !== 'breeze' || !hasWhiteMark(icon))).to.deep.equal([]);
    });
  }
});
