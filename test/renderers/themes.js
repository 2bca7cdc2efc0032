// Installed icon themes, and GTK's own pictures of their symbolic icons.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { resolveLimits } from '../../lib/src/image/limits.js';
import { openMemory } from '../../lib/src/sources/file.js';
import { ROOT, scratchFile } from '../support/files.js';
import { runs } from '../support/tools.js';
import { gapBetween } from './chromium.js';

export const THEMES = ['Adwaita', 'breeze', 'Numix'];
const PYTHON = '/usr/bin/python3';
const SIDE = 32;

/** The entry that a file's bytes give with these `ReadOptions`. */
export const entryOf = (bytes, options, limits) =>
  openMemory(Buffer.from(bytes), resolveLimits(limits), undefined, options).entries[0];

/** Without links, which would only repeat the files, but for those that make a file symbolic. */
export function svgsOf(theme) {
  const folder = join('/usr/share/icons', theme);
  return (existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [])
    .filter((entry) => (entry.isFile() ? /\.svgz?$/ : /-symbolic\.svg$/).test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter(existsSync)
    .sort();
}

export const hasGtk = () => runs(PYTHON, '-c', 'import gi; gi.require_version("Gtk", "3.0")');

let dropsStrokes;

/** The GTK 3 of today's systems takes a symbolic icon's strokes away. Debian 12's leaves them alone. */
export function gtkDropsStrokes() {
  const line =
    '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><path d="M0 0V1" stroke="red" stroke-width="2"/></svg>';
  const args = [join(ROOT, 'test/renderers/gtk-symbolic.py'), '1', 'white'];
  return (dropsStrokes ??=
    execFileSync(PYTHON, args, { input: scratchFile('line-symbolic.svg', line) })[3] === 0);
}

/**
 * Today's themes have art that today's GTK 3 spoils: it has lines, unfilled or shaded parts, white marks, or a side
 * that GTK rounds. Art with a picture in it goes to the guarded renderer, which samples otherwise. Such an icon is held
 * against its own drawing instead, since a colour must not change its shape.
 */
export function isBetterThanGtk(file) {
  const bytes = readFileSync(file);
  const hasSuchArt = /stroke(="|:)(?!none)|fill(="|:)(none|url|#fff)|<image|<svg[^>]* width="\d+\.\d/.test(
    bytes,
  );
  if (!hasSuchArt || !gtkDropsStrokes()) return false;
  const [own, coloured] = [undefined, 0xeeddaa].map(
    (colour) => entryOf(bytes, { colour, isSymbolic: true }).render({ width: SIDE, height: SIDE }, true).data,
  );
  return own.every((alpha, i) => i % 4 !== 3 || Math.abs(alpha - coloured[i]) <= 20);
}

/** The symbolic icons among `files` that differ from GTK's in a light colour, and by how much. */
export function differingFromGtk(files, tolerance) {
  const colour = 0xeeddaa;
  const args = [join(ROOT, 'test/renderers/gtk-symbolic.py'), String(SIDE), `#${colour.toString(16)}`];
  const all = execFileSync(PYTHON, args, { input: files.join('\n'), maxBuffer: 2 ** 30, stdio: 'pipe' });
  return files.flatMap((file, index) => {
    const ours = entryOf(readFileSync(file), { colour, isSymbolic: true }).render(
      { width: SIDE, height: SIDE },
      true,
    );
    const gap = gapBetween(ours.data, all.subarray(index * ours.data.length, (index + 1) * ours.data.length));
    return gap > tolerance && !isBetterThanGtk(file) ? `${file}: off by ${gap}` : [];
  });
}
