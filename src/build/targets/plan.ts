import type { Rgb } from '../../image/colour/colour.js';
import type { Limits } from '../../image/limits.js';
import type { ArtSizes } from '../art-sizes.js';
import type { Frame } from '../../image/image.js';
import { withContinuousCorners } from '../shapes/apple-plate.js';
import type { Canvas } from '../canvas.js';
import type { FileSet } from '../file-set.js';
import type { Look } from '../sheet/previews.js';

export type Part = 'foreground' | 'background' | 'monochrome' | 'ios-dark' | 'ios-tinted';

export interface BuildPlan {
  out: string;
  name: string;
  canvas: Canvas;
  /** The art that was supplied for one part of an icon. */
  roles: Partial<Record<Part, ArtSizes>>;
  colour: Rgb | undefined;
  limits: Limits;
  sizes: readonly number[] | undefined;
}

export const HOME_SCREEN: Look = { name: 'ios', apply: withContinuousCorners };

/** For an icon that is made by `canvas.opaque`. `icon` is what the warning calls it. */
export function warnOfCutCorners(
  files: FileSet,
  canvas: Canvas,
  icon: string,
  mask = withContinuousCorners,
): void {
  const margin = canvas.marginToFit(mask);
  if (margin !== undefined)
    files.warnings.add(
      `the round corners of ${icon} cut off part of the art. It fits with --margin ${files.title}=${margin}`,
    );
}

export function iconsAt({ canvas }: BuildPlan, sides: readonly number[]): Frame[] {
  return sides.map((side) => canvas.icon(side));
}
