import { listFolder } from '../../apps/disk.js';
import { writePng } from '../../codecs/png/write.js';
import { WINDOWS_SIDES, macosSlots } from '../../codecs/size-sets.js';
import { path } from '../../host/builtins.js';
import type { FileSet } from '../file-set.js';
import { isSharp, outlineOf } from '../shapes/outline.js';
import { type TargetInput, iconsAt, warnOfOwnMargin } from './input.js';
import { addSvg } from './scalable.js';

const HICOLOR_SIDES = [16, 22, 24, 32, 48, 64, 128, 256, 512];

export function windows(files: FileSet, input: TargetInput): void {
  files.addContainer(`${input.name}.ico`, 'ico', iconsAt(input, input.sizes ?? WINDOWS_SIDES));
  warnOfOwnMargin(files, input);
}

export function macos(files: FileSet, { name, canvas }: TargetInput): void {
  const frames = macosSlots().map(({ width, isRetina, icnsType }) => ({
    ...canvas.icon(width, isRetina),
    icnsType,
  }));
  files.addContainer(`${name}.icns`, 'icns', frames);
  const outline = canvas.hasPlate ? undefined : outlineOf(canvas.art.sample());
  if (outline && isSharp(outline) && outline.width === outline.height)
    files.warnings.add(
      `${name}.icns is a sharp square, and the Dock shows it so. Give it Apple's shape with --plate macos`,
    );
}

export function linux(files: FileSet, input: TargetInput): void {
  const { out, name, canvas, sizes = HICOLOR_SIDES } = input;
  const pathIn = (folder: string): string => `hicolor/${folder}/apps/${name}.png`;
  // Tauri refuses a PNG that is not RGBA.
  for (const side of sizes) files.addPng(pathIn(`${side}x${side}`), canvas.icon(side), undefined, writePng);
  for (const folder of listFolder(path.join(out, 'hicolor')))
    if (/^(\d+)x\1$/.test(folder) && !sizes.includes(parseInt(folder)))
      files.omit(pathIn(folder), 'this size is not built');
  addSvg(files, `hicolor/scalable/apps/${name}.svg`, input, { isForFlatpak: true });
}
