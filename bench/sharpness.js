// Small sizes from detailed art, beside sharp's Lanczos. It also draws them, to be looked at.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Bitmap, Icon, drawIcon } from 'iconport/generic';
import { ROOT } from '../test/support/files.js';
import { picture, pixelAt } from '../test/support/pictures.js';
import { icnsElement, png256Of } from './inputs.js';
import { printHead, printRow } from './measure.js';
import { sharp } from './peers/index.js';

const ART = {
  'pillow.icns': icnsElement('pillow/pillow.icns', 'ic10'),
  'sample.ico': png256Of('wxwidgets/sample.ico'),
  'an Adwaita folder': Icon.fromFile(
    '/usr/share/icons/Adwaita/512x512/places/folder-pictures.png',
  ).toBuffer(),
};
const SIDES = [16, 24, 32];
const GROUNDS = [255, 32];
const [CELL, ZOOM] = [36, 4];

function onGround(image, grey) {
  const ground = new Bitmap(picture(CELL, CELL, () => [grey, grey, grey, 255]));
  drawIcon(ground, Icon.fromImage(image), 2, 2);
  return ground.toImage();
}

/** The root of the summed squares of the steps between neighbours. Blur lowers it. */
function contrast({ width, data }) {
  return Math.sqrt(
    data.reduce(
      (sum, value, i) =>
        sum + (value - (data[i + 4] ?? value)) ** 2 + (value - (data[i + width * 4] ?? value)) ** 2,
      0,
    ),
  );
}

/** How many pixels show where the art has nothing. */
function halo(small, art) {
  const step = art.width / small.width;
  const covered = new Set();
  for (let y = 0; y < art.height; y++) {
    for (let x = 0; x < art.width; x++) {
      if (art.data[(y * art.width + x) * 4 + 3] === 0) continue;
      for (const [dx, dy] of [
        [0, 0],
        [0.99, 0],
        [0, 0.99],
        [0.99, 0.99],
      ])
        covered.add(Math.floor((y + dy) / step) * small.width + Math.floor((x + dx) / step));
    }
  }
  return small.data.filter((alpha, i) => i % 4 === 3 && alpha > 0 && !covered.has(i >> 2)).length;
}

printHead(
  "Sharpness, as a share of sharp's",
  'art',
  'px',
  'contrast on light',
  'on dark',
  'halo pixels',
  "sharp's",
);
const cells = [];
for (const [name, bytes] of Object.entries(ART)) {
  const art = Icon.fromBuffer(bytes).toImage();
  cells.push([]);
  for (const side of SIDES) {
    const ours = Icon.fromBuffer(bytes, { size: side }).toImage();
    const theirs = {
      width: side,
      height: side,
      data: await sharp(bytes).resize(side, side, { kernel: 'lanczos3' }).raw().toBuffer(),
    };
    const pairs = GROUNDS.map((grey) => [onGround(ours, grey), onGround(theirs, grey)]);
    printRow(
      name,
      side,
      ...pairs.map(([a, b]) => (contrast(a) / contrast(b)).toFixed(2)),
      halo(ours, art),
      halo(theirs, art),
    );
    cells.at(-1).push(...pairs.flat());
  }
}

const span = CELL * ZOOM;
const sheet = picture(cells[0].length * span, cells.length * span, (x, y) =>
  pixelAt(
    cells[Math.floor(y / span)][Math.floor(x / span)],
    Math.floor((x % span) / ZOOM),
    Math.floor((y % span) / ZOOM),
  ),
);
mkdirSync(join(ROOT, 'build'), { recursive: true });
Icon.fromImage(sheet).saveFile(join(ROOT, 'build/sharpness.png'));
console.log('\nbuild/sharpness.png shows each pair, with ours on the left.');
