import type { Placing } from '../../image/image.js';

export const ELEMENT_HEADER_SIZE = 8;

/** Run-length RGB, with alpha in an element of its own. */
export const MASKED_TYPES: Partial<Record<string, { side: number; mask: string }>> = {
  is32: { side: 16, mask: 's8mk' },
  il32: { side: 32, mask: 'l8mk' },
  ih32: { side: 48, mask: 'h8mk' },
  it32: { side: 128, mask: 't8mk' },
  // These two mostly hold PNG.
  icp4: { side: 16, mask: 's8mk' },
  icp5: { side: 32, mask: 'l8mk' },
};

/** Run-length ARGB. */
export const ARGB_SIDES: Partial<Record<string, number>> = { ic04: 16, ic05: 32, icsb: 18 };

/** What each side is written as: at 1x, then at 2x. Finder scrambles a PNG of 16 or 32 px at 1x. */
export const WRITTEN_TYPES = new Map([
  [16, ['is32']],
  [32, ['il32', 'ic11']],
  [48, ['ih32']],
  [64, ['ic12']],
  [128, ['ic07']],
  [256, ['ic08', 'ic13']],
  [512, ['ic09', 'ic14']],
  [1024, ['ic10']],
]);

/** The types whose PNG Finder is reported to show as noise, and what is written in place of each. */
export const SAFER_TYPES: Partial<Record<string, string>> = { icp4: 'is32', icp5: 'il32', icp6: 'ic12' };

/** The side of each type that may hold a PNG. */
export const PNG_SIDES: Partial<Record<string, number>> = {
  ...{
    icp4: 16,
    icp5: 32,
    icp6: 64,
    ic04: 16,
    ic05: 32,
    icsb: 18,
    sb24: 24,
    ic07: 128,
    ic08: 256,
    ic09: 512,
  },
  ...{ ic10: 1024, ic11: 32, ic12: 64, ic13: 256, ic14: 512, icsB: 36, SB24: 48 },
};

/** Whether the picture is the 2x art for half its size. */
export function isRetina({ icnsType }: Placing): boolean {
  return icnsType !== undefined && /^(ic1[0-4]|icsB|SB24)$/.test(icnsType);
}

/** Of Mac OS 9 and before: 1, 4 or 8 bits a pixel. */
export function isClassic(type: string): boolean {
  return /^(ICON|ICN#|ic[msh][#48]|icl[48])$/.test(type);
}
