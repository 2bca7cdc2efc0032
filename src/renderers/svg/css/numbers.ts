// Lengths, angles and plain numbers, with `calc()` and its kin.
import type * as Calc from '@csstools/css-calc';
import type { Size } from '../../../image/image.js';
import { lazyPackage } from '../../packages.js';
import { type Part, partsOf, rewrite, solid } from './parts.js';

const cssCalc = lazyPackage<typeof Calc>('@csstools/css-calc');

/** The colour and `calc()` libraries take time by the square of a value's length. */
export const LONGEST_EXPRESSION = 2000;
export const DEFAULT_FONT_SIZE = 16;

/** What relative values are relative to. */
export interface Surroundings {
  fontSize: number;
  rootFontSize: number;
  /** The picture's own size. */
  window: Size;
  /** The nearest `viewBox`. */
  viewport: Size;
  colour: string;
  /** Whether the caller asked for the dark scheme. */
  prefersDark?: boolean;
  /** Whether that is the scheme in use, which `color-scheme` may overrule. */
  isDark?: boolean;
}

type Units = Partial<Record<string, number>>;

const PIXELS: Units = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, q: 96 / 101.6, pt: 4 / 3, pc: 16 };
const DEGREES: Units = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function pixelsPer(unit: string, { fontSize, rootFontSize, window }: Surroundings): number | undefined {
  if (Object.hasOwn(PIXELS, unit)) return PIXELS[unit];
  if (unit === 'em') return fontSize;
  if (unit === 'rem') return rootFontSize;
  if (unit === 'ex' || unit === 'ch') return fontSize / 2;
  const { width, height } = window;
  const sides: Units = { w: width, h: height, min: Math.min(width, height), max: Math.max(width, height) };
  const side = sides[/^[sld]?v(w|h|min|max)$/.exec(unit)?.[1] ?? ''];
  return side === undefined ? undefined : side / 100;
}

/** `percent` is what to write for a percentage within an expression. */
function solved(part: Part, around: Surroundings, percent: (share: number) => string): Part | undefined {
  if (part.type !== 'function') return part;
  if (part.text.length > LONGEST_EXPRESSION) return undefined;
  const absolute = rewrite([part], ({ type, name, number }) => {
    if (type === 'percentage') return percent(number / 100);
    const scale = type === 'dimension' ? pixelsPer(name, around) : undefined;
    return scale === undefined ? undefined : `${number * scale}px`;
  });
  return solid(partsOf(cssCalc().calc(absolute, { toCanonicalUnits: true }))).at(0);
}

const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

/** In user units. `whole` is 100 %. */
export function lengthOf(given: Part | undefined, around: Surroundings, whole: number): number | undefined {
  const part = given && solved(given, around, (share) => `${share * whole}px`);
  if (part?.type === 'percentage') return finite((part.number / 100) * whole);
  if (part?.type === 'dimension') return finite(part.number * (pixelsPer(part.name, around) ?? NaN));
  return part?.type === 'number' ? finite(part.number) : undefined;
}

/** As `lengthOf`, for an attribute. The common forms need no library. */
export function lengthIn(text: string | undefined, around: Surroundings, whole: number): number | undefined {
  if (!text) return undefined;
  const [, digits, unit] = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)\s*$/i.exec(text) ?? [];
  if (!digits) return text.includes('(') ? lengthOf(solid(partsOf(text)).at(0), around, whole) : undefined;
  const scale = unit === '%' ? whole / 100 : pixelsPer(unit.toLowerCase() || 'px', around);
  return finite(Number(digits) * (scale ?? NaN));
}

/** 100 % is 1. */
export function numberOf(given: Part | undefined, around: Surroundings): number | undefined {
  const part = given && solved(given, around, String);
  if (part?.type === 'percentage') return finite(part.number / 100);
  return part?.type === 'number' ? finite(part.number) : undefined;
}

export function degreesOf(given: Part | undefined, around: Surroundings): number | undefined {
  const part = given && solved(given, around, (share) => `${share * 100}%`);
  if (part?.type === 'dimension') return finite(part.number * (DEGREES[part.name] ?? NaN));
  return part?.type === 'number' && part.number === 0 ? 0 : undefined;
}

/** What a percentage of neither width nor height is of. */
export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}
