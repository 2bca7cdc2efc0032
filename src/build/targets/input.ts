import type { Rgb } from '../../image/colour/colour.js';
import type { Limits } from '../../image/limits.js';
import type { ArtSizes } from '../art-sizes.js';
import type { Frame } from '../../image/image.js';
import { withContinuousCorners } from '../shapes/apple-plate.js';
import type { Canvas } from '../canvas.js';
import type { FileSet } from '../file-set.js';
import { groundOf } from '../shapes/ground.js';
import type { Look } from '../sheet/previews.js';

export type Part = 'foreground' | 'background' | 'monochrome' | 'ios-dark' | 'ios-tinted';

/** What a target makes its files from. */
export interface TargetInput {
  out: string;
  name: string;
  canvas: Canvas;
  /** The art that was supplied for one part of an icon. */
  roles: Partial<Record<Part, ArtSizes>>;
  colour: Rgb | undefined;
  limits: Limits;
  isTrimmed: boolean;
  sizes: readonly number[] | undefined;
}

const JUDGED_SIDE = 64;
/** A finished macOS icon fills 0.8 of its side. */
const FULLEST_WITH_MARGIN = 0.85;

export const HOME_SCREEN: Look = { name: 'ios', apply: withContinuousCorners };

/** For a target whose icons should fill their squares, and are made at `sides`. */
export function warnOfOwnMargin(
  files: FileSet,
  { canvas, isTrimmed }: TargetInput,
  sides: readonly number[],
): void {
  const side = sides.find((one) => one >= JUDGED_SIDE) ?? sides[sides.length - 1];
  if (
    isTrimmed ||
    canvas.margin > 0 ||
    canvas.hasPlate ||
    canvas.art.sideWithoutPadding(side, Math.floor) !== side
  )
    return;
  const outline = groundOf(canvas.icon(side))?.outline;
  const share = outline ? Math.max(outline.width, outline.height) / side : 1;
  if (share <= FULLEST_WITH_MARGIN)
    files.warnings.add(
      `the art has a clear margin of its own, and so fills only ${Math.round(100 * share)} % of the ${files.title} icon's width. Remove it with --trim ${files.title}`,
    );
}

export function iconsAt({ canvas }: TargetInput, sides: readonly number[]): Frame[] {
  return sides.map((side) => canvas.icon(side));
}
