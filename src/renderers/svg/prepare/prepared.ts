// What passes between the calling thread and the step that prepares an SVG.
import type { Size } from '../../../image/image.js';
import type { FontSource } from '../fonts/face.js';

export interface PrepareJob {
  text: string;
  /** The foreground, as `#rrggbb`. */
  colour?: string | undefined;
  prefersDark?: boolean | undefined;
  isSymbolic?: boolean | undefined;
}

/** Stands on both sides of a picture's index, in place of its URL. XML has no such character. */
export const PICTURE_MARK = '\0';

/** Of a `feMorphology`: how long its units are along each axis, in the picture's. */
export const SCALE_ATTRIBUTE = 'data-unit-lengths';

export interface Picture {
  bytes: Uint8Array;
  /** The least length at which it is shown, as a share of the SVG's longer side. */
  share: number;
}

export interface Prepared extends Size {
  /** For the renderer. */
  svg: string;
  /** Whether it has parts that are rounded to whole pixels. */
  isCoarse: boolean;
  /** How many filters and masks it applies, each of which costs as much as a picture. */
  layers: number;
  /** The longest side of a pattern's tile, as a share of the SVG's longer side. */
  tileShare: number;
  pictures: Picture[];
  fonts: FontSource[];
  warnings: string[];
  /** The namespaces that a browser misses in the file, and where in its text they go. */
  repair: { at: number; declarations: string };
}
