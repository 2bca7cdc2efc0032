// Android's status bar icon, of which the system uses only the shape.
import { WHITE } from '../../image/colour/colour.js';
import { padded, tinted } from '../../image/effects/composite.js';
import type { Frame } from '../../image/image.js';
import { Resampler } from '../../image/resample/resample.js';
import { square } from '../art-sizes.js';
import { boundsOf, cropped } from '../shapes/outline.js';
import { logoOf } from '../shapes/spread.js';
import type { TargetInput } from './input.js';

/** In dp: the icon, and the part of it that the glyph fills. */
const [SIDE, GLYPH] = [24, 22];
const DRAWN_SIDE = 384;
const FAINT = 32;

function glyphOf({ canvas, roles }: TargetInput, warnings: Set<string>): Frame {
  if (roles.monochrome) return roles.monochrome.peek(square(DRAWN_SIDE));
  const art = roles.foreground ?? canvas.art;
  const ground = art.ground();
  const mask = { side: DRAWN_SIDE, viewport: DRAWN_SIDE, safeZone: Infinity };
  const logo = ground && logoOf(ground, canvas.with(art, { margin: 0 }).filled(ground, mask));
  if (logo) return logo;
  if (art.stencil().isBlank)
    warnings.add("Android's notification icon is one solid shape. Supply a glyph with --art monochrome=FILE");
  return art.stencil().cut(art.peek(square(DRAWN_SIDE)));
}

function trimmed(frame: Frame): Frame {
  const bounds = boundsOf(frame, (pixel) => frame.data[pixel * 4 + 3] > FAINT);
  return bounds ? cropped(frame, bounds) : frame;
}

/** Gives the icon at any density's scale. */
export function notificationIcon(input: TargetInput, warnings: Set<string>): (scale: number) => Frame {
  const glyph = new Resampler(trimmed(glyphOf(input, warnings)));
  return (scale) => {
    const inner = SIDE * scale - 2 * Math.round(((SIDE - GLYPH) / 2) * scale);
    return tinted(padded(glyph.resize(square(inner), true), square(SIDE * scale)), WHITE);
  };
}
