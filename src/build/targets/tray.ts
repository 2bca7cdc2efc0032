import { withDensity, writePng } from '../../codecs/png/write.js';
import { BLACK, WHITE, isDark } from '../../image/colour/colour.js';
import { tinted } from '../../image/effects/composite.js';
import type { Frame } from '../../image/image.js';
import type { FileSet } from '../file-set.js';
import { onlyColourOf } from '../shapes/one-colour.js';
import { type TargetInput, warnOfOwnMargin } from './input.js';

/** Windows' small icon at 100, 125, 150, 175 and 200 %. */
const WINDOWS_SIDES = [16, 20, 24, 28, 32];
const LINUX_SIDES = [16, 22, 24, 32, 48, 64];
const TWINS = { light: WHITE, dark: BLACK };
const [MENU_BAR_POINTS, POINTS_AN_INCH] = [16, 72];

type Twin = keyof typeof TWINS;

function stemOf(name: string, twin?: Twin): string {
  return twin ? `tray/${name}-${twin}` : `tray/${name}`;
}

/** Windows and Linux show an icon in its own colours. A twin is the same shape in another. */
function addBitmaps(files: FileSet, { name, canvas }: TargetInput, twin?: Twin): void {
  const stem = stemOf(name, twin);
  const look = twin && { name: twin, mostShown: 32 };
  const at = (side: number): Frame => (twin ? tinted(canvas.icon(side), TWINS[twin]) : canvas.icon(side));
  files.addContainer(`${stem}.ico`, 'ico', WINDOWS_SIDES.map(at), look);
  // Tauri refuses a PNG that is not RGBA.
  for (const side of LINUX_SIDES) files.addPng(`${stem}-${side}.png`, at(side), look, writePng);
}

export function tray(files: FileSet, input: TargetInput): void {
  const { name, canvas } = input;
  addBitmaps(files, input);
  warnOfOwnMargin(files, input);
  const colour = onlyColourOf(canvas.art.sample());
  for (const twin of ['light', 'dark'] as const) {
    if (colour && (twin === 'light' || !isDark(colour, 0))) addBitmaps(files, input, twin);
    else
      for (const ending of ['.ico', ...LINUX_SIDES.map((side) => `-${side}.png`)])
        files.omit(stemOf(name, twin) + ending, `this art needs no ${twin} twin`);
  }
  const stencil = canvas.art.stencil();
  // macOS paints a picture whose name ends in Template in the menu bar's colour.
  for (const scale of [1, 2]) {
    files.addPng(
      `tray/${name}Template${scale === 1 ? '' : `@${scale}x`}.png`,
      stencil.cut(canvas.icon(MENU_BAR_POINTS * scale, scale === 2)),
      { name: 'template', isTinted: true },
      (frame) => withDensity(writePng(frame), POINTS_AN_INCH * scale),
    );
  }
  if (stencil.isBlank)
    files.warnings.add(
      `tray/${name}Template.png is one solid shape, since macOS uses only its outline. Supply a glyph with --art tray=FILE`,
    );
}
