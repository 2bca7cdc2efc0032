import { writerFor } from '../codecs/encode.js';
import { type SizeList, slotsFor } from '../codecs/size-sets.js';
import type { Point } from '../image/image.js';
import { resolveLimits } from '../image/limits.js';
import type { SystemIconOptions } from '../sources/options.js';
import { quote } from '../support/printable.js';
import type { FrameSettings } from './choose-frames.js';
import { type Command, type Flags, UsageError, asUsage, listOf, parseInteger, textOf } from './command.js';
import { COLOUR_FLAG, PIXEL_ART_FLAG, SCHEME_FLAG, colourOf, schemeOf } from './drawing-flags.js';
import { THEME_FLAG } from './find.js';

const WITH_HOTSPOT = ['cur', 'ani', 'xcursor', 'xpm', 'xbm'];

/** Those of both forms of `convert`. */
export const CONVERT_FLAGS = {
  size: {
    value: 'N',
    about:
      'the width and height in pixels. Icon and cursor formats also take a list, like 16,32,48, or "all" for the set that build writes',
  },
  type: { value: 'TYPE', about: 'the format to write, like png or xcursor, in place of the extension' },
  hotspot: {
    value: 'X,Y',
    about: 'the pixel that a cursor points with, counted in the largest size that is written',
  },
  colour: COLOUR_FLAG,
  scheme: SCHEME_FLAG,
  'pixel-art': PIXEL_ART_FLAG,
  theme: THEME_FLAG,
} satisfies Command['flags'];

export function typeOf(flags: Flags): string | undefined {
  const type = textOf(flags, 'type')?.replace(/^\./, '').toLowerCase();
  return type === undefined ? undefined : asUsage(() => writerFor(type)).format;
}

function hotspotOf(flags: Flags, type: string): Point | undefined {
  const text = textOf(flags, 'hotspot');
  if (text === undefined) return undefined;
  const [, x, y] = /^\s*(\d{1,5})\s*,\s*(\d{1,5})\s*$/.exec(text) ?? [];
  if (!x) throw new UsageError(`--hotspot takes two whole numbers like 4,2, not ${quote(text)}`);
  if (!WITH_HOTSPOT.includes(type))
    throw new UsageError(`--hotspot is for ${WITH_HOTSPOT.join(', ')}, and not for ${type}`);
  return { x: Number(x), y: Number(y) };
}

function sizesOf(flags: Flags, type: string): SizeList | undefined {
  const sizes =
    flags.size === 'all' ? 'all' : listOf(flags, 'size')?.map((text) => parseInteger('size', text));
  if (sizes) asUsage(() => slotsFor(type, sizes));
  return sizes;
}

export function settingsOf(flags: Flags, type: string): FrameSettings {
  return {
    sizes: sizesOf(flags, type),
    isPixelArt: flags['pixel-art'] === true,
    colour: colourOf(flags, 'colour'),
    scheme: schemeOf(flags),
    hotspot: hotspotOf(flags, type),
    limits: resolveLimits(),
  };
}

/** A theme's icon is looked up for the largest size that is written. */
export function lookupOf(flags: Flags, type: string): SystemIconOptions {
  const sizes = sizesOf(flags, type);
  return {
    size: sizes && slotsFor(type, sizes).at(-1)?.width,
    theme: textOf(flags, 'theme'),
    scheme: schemeOf(flags),
  };
}
