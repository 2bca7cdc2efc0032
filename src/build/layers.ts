// The pictures of an icon that a launcher cuts to a shape of its own: Android's layers, and the maskable icon.
import { BLACK, type Rgb } from '../image/colour/colour.js';
import { drawOver, onColour, paint, tinted } from '../image/effects/composite.js';
import { type Frame, cloneFrame } from '../image/image.js';
import { square } from './art-sizes.js';
import type { Mask } from './canvas.js';
import { differenceOf, logoOf } from './shapes/spread.js';
import type { TargetInput } from './targets/input.js';

/** A supplied layer is 108 dp wide, about a safe zone of 66. */
const LAYER_TO_SAFE_ZONE = 108 / 66;
/** A pixel this near to the ground's colour is left to the background layer. */
const SAME_COLOUR = 2;

export interface Layers {
  /** Opaque. */
  background: Frame;
  /** The background's colour, if it has only one. */
  colour: Rgb | undefined;
  foreground: Frame;
  /** The foreground's shape, in black. */
  monochrome(): Frame;
  /** The foreground on the background. */
  flattened(): Frame;
}

function suppliedLayer(
  { canvas, roles }: TargetInput,
  role: 'foreground' | 'monochrome',
  mask: Mask,
): Frame | undefined {
  const art = roles[role];
  return art && canvas.with(art).inCircle(mask, mask.safeZone * LAYER_TO_SAFE_ZONE);
}

function suppliedBackground({ canvas, roles }: TargetInput, { side, safeZone }: Mask): Frame | undefined {
  const art = roles.background?.covering(Math.max(side, Math.round(safeZone * LAYER_TO_SAFE_ZONE)));
  return art && onColour(art, canvas.background, square(side));
}

export function layersOf(input: TargetInput, mask: Mask): Layers {
  const { canvas, roles } = input;
  const given = {
    foreground: suppliedLayer(input, 'foreground', mask),
    background: suppliedBackground(input, mask),
  };
  const ground = given.background ? undefined : canvas.ground;
  const filled = ground && canvas.filled(ground, mask);
  const foreground =
    given.foreground ??
    (filled
      ? differenceOf(filled.whole, filled.painted, SAME_COLOUR, SAME_COLOUR + 1)
      : canvas.inCircle(mask));
  const colour = given.background ? undefined : ground ? ground.colour : canvas.background;
  if (!given.background && !ground) canvas.with(roles.foreground ?? canvas.art).checkContrast();

  const monochrome = (): Frame => {
    const supplied = suppliedLayer(input, 'monochrome', mask);
    if (supplied) return tinted(supplied, BLACK);
    if (roles.foreground) return roles.foreground.stencil().cut(foreground);
    if (!ground) return canvas.art.stencil().cut(foreground);
    return (filled && logoOf(ground, filled)) ?? canvas.art.stencil().cut(canvas.inCircle(mask));
  };
  const background = given.background ?? filled?.painted ?? paint(square(mask.side), () => canvas.background);
  const flattened = (): Frame => {
    if (filled && !given.foreground) return filled.whole;
    const whole = cloneFrame(background);
    drawOver(whole, foreground, 0, 0);
    return whole;
  };
  return { background, colour, foreground, monochrome, flattened };
}
