// https://learn.microsoft.com/windows/apps/design/iconography/app-icon-construction
import { onColour } from '../../image/effects/composite.js';
import { square } from '../art-sizes.js';
import type { FileSet } from '../file-set.js';
import type { Look } from '../sheet/previews.js';
import type { TargetInput } from './input.js';

const SCALES = [100, 125, 150, 200, 400];
const TARGET_SIDES = [16, 20, 24, 30, 32, 36, 40, 48, 60, 64, 72, 80, 96, 256];
/** The rest of a tile is left clear for its name and badge. */
const CLEAR_OF_NAME = { width: 0.66, height: 0.5 };
const LOGOS = [
  { logo: 'Square44x44Logo', size: square(44) },
  { logo: 'StoreLogo', size: square(50) },
  { logo: 'Square71x71Logo', size: square(71), shares: square(0.66) },
  { logo: 'Square150x150Logo', size: square(150), shares: CLEAR_OF_NAME },
  { logo: 'Wide310x150Logo', size: { width: 310, height: 150 }, shares: CLEAR_OF_NAME },
  { logo: 'Square310x310Logo', size: square(310), shares: CLEAR_OF_NAME },
];
const MOST_BYTES = 204_799;
const ACCENT_COLOUR = 0x0078d4;

// Windows draws the plate itself, in the manifest's BackgroundColor or the user's accent colour.
const PLATED: Look = { name: 'plated', mostShown: 48, apply: (frame) => onColour(frame, ACCENT_COLOUR) };
const TILE: Look = { name: 'tile', apply: PLATED.apply };
const WIDE_TILE: Look = { ...TILE, name: 'wide' };

export function msix(files: FileSet, { canvas }: TargetInput): void {
  for (const { logo, size, shares } of LOGOS) {
    for (const scale of SCALES) {
      const [width, height] = [size.width, size.height].map((side) => Math.round((side * scale) / 100));
      const frame = shares ? canvas.inBox({ width, height }, shares) : canvas.icon(width);
      files.addPng(`msix/${logo}.scale-${scale}.png`, frame, shares && (width > height ? WIDE_TILE : TILE));
    }
  }
  for (const side of TARGET_SIDES) {
    const stem = `msix/Square44x44Logo.targetsize-${side}`;
    files.addPng(`${stem}.png`, canvas.icon(side), PLATED);
    for (const form of ['unplated', 'lightunplated'])
      files.addPng(`${stem}_altform-${form}.png`, canvas.icon(side));
  }
  for (const [path, { length }] of files.outputs) {
    if (length > MOST_BYTES)
      files.warnings.add(
        `${path} takes ${length} bytes, and the Store allows ${MOST_BYTES}. Leave it out of the package`,
      );
  }
}
