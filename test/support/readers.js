// Readers that are not ours.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { scratchFolder } from './files.js';
import { runs } from './tools.js';

const PYTHON = '/usr/bin/python3';

export const hasMagick = () => runs('identify', '-version');
export const hasIcotool = () => runs('icotool', '--version');
export const hasPillow = () => runs(PYTHON, '-c', 'from PIL import Image');

function pngsIn(folder) {
  const names = readdirSync(folder).sort(new Intl.Collator('en', { numeric: true }).compare);
  return names.map((name) => PNG.sync.read(readFileSync(join(folder, name))));
}

/** Has ImageMagick write `file` as `type`, and gives the bytes. */
export function magick(file, type, ...options) {
  const folder = scratchFolder();
  execFileSync('mogrify', ['-path', folder, ...options, '-format', type, file]);
  return readFileSync(join(folder, readdirSync(folder)[0]));
}

export const readWithMagick = (file) => PNG.sync.read(magick(file, 'png', '-define', 'png:color-type=6'));

export function readWithIcotool(file) {
  const folder = scratchFolder();
  execFileSync('icotool', ['-x', '-o', folder, file], { stdio: 'pipe' });
  return pngsIn(folder);
}

export function python(source, ...args) {
  return execFileSync(PYTHON, ['-c', `import sys\nfrom PIL import Image\n${source}`, ...args]);
}

/** Each entry of an ICNS file, by points and then by scale. */
export function readIcnsWithPillow(file) {
  const folder = scratchFolder();
  python(
    `icns = Image.open(sys.argv[1]).icns
for size in icns.itersizes(): icns.getimage(size).convert('RGBA').save('%s/%d-%d.png' % (sys.argv[2], size[0], size[2]))`,
    file,
    folder,
  );
  return pngsIn(folder);
}
