// The sizes of a file that holds several: those that its platform wants, or those that a caller lists.
import { expectInteger, wrongType } from '../support/arguments.js';
import { IconError } from '../support/errors.js';
import { once } from '../support/once.js';
import type { DesiredSize } from './choose.js';
import type { Frame } from '../image/image.js';
import { WRITTEN_TYPES, isRetina } from './icns/elements.js';

/** Sides in pixels, or `'all'` for the set that `buildIcons` writes. */
export type SizeList = readonly number[] | 'all';

/** One place in a file, and the picture that it wants. */
export interface Slot extends DesiredSize {
  width: number;
  height: number;
  icnsType?: string | undefined;
}

export const WINDOWS_SIDES = [16, 20, 24, 32, 40, 48, 64, 256];

/** Whether a file of this format can hold one icon in several sizes. */
export function holdsSizes(format: string): boolean {
  return ['ico', 'cur', 'icns', 'ani', 'xcursor', 'pe'].includes(format);
}

function slotOf(side: number, icnsType?: string): Slot {
  return { width: side, height: side, pad: true, icnsType, isRetina: isRetina({ icnsType }) };
}

/** 16, 32, 128, 256 and 512 points, each at 1x and at 2x. */
export const macosSlots = once(() =>
  [...WRITTEN_TYPES]
    .filter(([side]) => side !== 48)
    .flatMap(([side, types]) => types.map((type) => slotOf(side, type))),
);

/** The frame, with no trace of where it stood in its own file. */
export function inSlot(frame: Frame, { icnsType }: Slot): Frame {
  return { ...frame, step: undefined, nominalSize: undefined, icnsType };
}

export function slotsFor(format: string, sizes: SizeList): Slot[] {
  if (sizes !== 'all' && !Array.isArray(sizes))
    throw wrongType('sizes', "a list of numbers, or 'all'", sizes);
  const listed: readonly unknown[] = sizes === 'all' ? WINDOWS_SIDES : sizes;
  const sides = [...new Set(listed)].map((side) => expectInteger('each size', side, 1)).sort((a, b) => a - b);
  expectInteger('the length of sizes', sides.length, 1);
  if (sides.length > 1 && !holdsSizes(format)) {
    const message = `${format.toUpperCase()} holds one size. Several go into ICO, CUR, ICNS, ANI or Xcursor`;
    throw new IconError('INVALID_ARGUMENT', message);
  }
  if (format !== 'icns') return sides.map((side) => slotOf(side));
  return sizes === 'all' ? macosSlots() : sides.map((side) => slotOf(side, WRITTEN_TYPES.get(side)?.[0]));
}
