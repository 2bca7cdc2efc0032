import type { Rgb } from '../../image/colour/colour.js';
import type { Limits } from '../../image/limits.js';
import { IconError, attempt } from '../../support/errors.js';
import type { ArtSizes } from '../art-sizes.js';
import type { Frame } from '../../image/image.js';
import { withContinuousCorners } from '../shapes/apple-plate.js';
import type { Canvas } from '../canvas.js';
import type { FileSet } from '../file-set.js';
import { isRoundedSquare, outlineOf } from '../shapes/outline.js';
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

/** A finished macOS icon fills 0.8 of its side. */
const FULLEST_WITH_MARGIN = 0.85;

export const HOME_SCREEN: Look = { name: 'ios', apply: withContinuousCorners };

/** For a target whose icons should fill their squares. */
export function warnOfOwnMargin(files: FileSet, { canvas, isTrimmed }: TargetInput): void {
  if (isTrimmed || canvas.margin > 0 || canvas.hasPlate) return;
  // Limits that allow the icons may not allow the sample.
  const sample = attempt(() => canvas.art.sample());
  if (sample instanceof IconError) return;
  const outline = outlineOf(sample);
  // A plate has a ground, or else Apple's corners.
  if (!outline || !(canvas.art.ground() ?? isRoundedSquare(outline))) return;
  const share = Math.max(outline.width, outline.height) / sample.width;
  if (share <= FULLEST_WITH_MARGIN)
    files.warnings.add(
      `the art has a clear margin of its own, and so fills only ${Math.round(100 * share)} % of the ${files.title} icon's width. Remove it with --trim ${files.title}`,
    );
}

export function iconsAt({ canvas }: TargetInput, sides: readonly number[]): Frame[] {
  return sides.map((side) => canvas.icon(side));
}
