import { type Rgb, WHITE, channelsOf, hexColour } from '../image/colour/colour.js';
import { onColour, padded, paint } from '../image/effects/composite.js';
import type { Frame, Size } from '../image/image.js';
import { type ArtSizes, square } from './art-sizes.js';
import { PLATE_MARGIN, asPlate, withContinuousCorners } from './shapes/apple-plate.js';
import { fitsIn, rowEndsOf } from './shapes/fit.js';
import type { Ground } from './shapes/ground.js';
import { outlineOf } from './shapes/outline.js';
import { visibleDiameter } from './shapes/round.js';
import { type Filled, onGround } from './shapes/spread.js';

/** A margin is given in pixels of an icon of this size. */
export const MARGIN_SCALE = 1024;
const LEAST_CONTRAST = 32;
/** Shares of the art that have the background's colour. */
const [MOST_LOST, ALL_LOST] = [0.5, 0.999];
/** The most that a logo takes of a rounded square's side, and of a safe zone. More looks cramped. */
const [SHARE_OF_SQUARE, SHARE_OF_ZONE] = [0.8, 0.88];
/** The circle that a free-standing logo keeps to on a plate, as a share of the plate's side. */
const CIRCLE_ON_PLATE = 0.9;

/** The margin that keeps a logo clear of a mask's edge is sought in these steps, and leaves about this much to spare. */
const [MARGIN_STEP, MARGIN_TO_SPARE] = [8, 48];

/** A square picture that a system cuts to a shape of its own choosing. Lengths are in pixels. */
export interface Mask {
  side: number;
  /** The side of the part that may show. */
  viewport: number;
  /** The diameter of the circle that always shows. */
  safeZone: number;
}

export interface Placement {
  margin: number | undefined;
  /** Only if the user has named one. */
  background: Rgb | undefined;
  hasPlate: boolean;
}

/** How much of what the picture covers is about as the colour is. */
function shareNear({ data }: Frame, colour: Rgb): number {
  const channels = channelsOf(colour);
  let [near, all] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    all += data[at + 3];
    if (channels.every((value, c) => Math.abs(data[at + c] - value) < LEAST_CONTRAST)) near += data[at + 3];
  }
  return near / (all || 1);
}

/** At most `length`, and with as many whole pixels on one side of it as on the other. */
function centred(side: number, length: number): number {
  return Math.max(2 - (side % 2), side - 2 * Math.ceil((side - length) / 2));
}

/** Places some art for one target, which has a margin of its own. */
export class Canvas {
  readonly art: ArtSizes;
  readonly margin: number;
  readonly background: Rgb;
  readonly hasPlate: boolean;
  readonly #placement: Placement;
  readonly #warnings: Set<string>;
  readonly #icons = new Map<string, Frame>();

  constructor(art: ArtSizes, placement: Placement, warnings: Set<string>) {
    this.art = art;
    this.hasPlate = placement.hasPlate;
    this.margin = placement.margin ?? (this.hasPlate ? PLATE_MARGIN : 0);
    this.background = placement.background ?? WHITE;
    this.#placement = placement;
    this.#warnings = warnings;
  }

  /** The same target's canvas for other art. */
  with(art: ArtSizes, changes: Partial<Placement> = {}): Canvas {
    return new Canvas(art, { ...this.#placement, ...changes }, this.#warnings);
  }

  /** The art's own ground, where that is to fill masks. A square of one colour is itself the logo. */
  get ground(): Ground | undefined {
    const ground = this.#placement.background === undefined ? this.art.ground() : undefined;
    return ground?.logo || ground?.colour === undefined ? ground : undefined;
  }

  /** The icon as it is shown where no system cuts it. */
  icon(side: number, isRetina = false): Frame {
    const inner = centred(side, this.#insideMargin(side));
    const key = `${side} ${this.art.keyOf(square(inner), isRetina)}`;
    const frame =
      this.#icons.get(key) ??
      (this.hasPlate
        ? this.#plated(side, isRetina)
        : padded(this.art.at(square(inner), isRetina), square(side)));
    this.#icons.set(key, frame);
    return frame;
  }

  /**
   * For a system that rounds the corners by `mask`. Unless the user has set a margin, this canvas has one that
   * keeps a free-standing logo whole.
   */
  under(mask: (frame: Frame) => Frame = withContinuousCorners): Canvas {
    if (this.#placement.margin !== undefined || this.ground) return this;
    const margin = this.#marginToFit(mask);
    return margin === 0 ? this : this.with(this.art, { margin });
  }

  /** For a system that rounds the corners itself. */
  opaque(side: number): Frame {
    const { ground } = this;
    return ground
      ? this.#inSquare(ground, side, this.#insideMargin(side))
      : this.#onBackground(this.icon(side));
  }

  /** For art that is put on the background. A plate may well have its colour, if the logo on it does not. */
  checkContrast(): void {
    const sample = this.art.sample();
    const share = shareNear(sample, this.background);
    if (share < MOST_LOST || (share < ALL_LOST && outlineOf(sample))) return;
    this.#warnings.add(
      `${share < ALL_LOST ? 'much of ' : ''}the art can't be seen on the background, ${hexColour(this.background)}. Choose another with --background`,
    );
  }

  /** The art within the given shares of the width and the height. */
  inBox(size: Size, shares: Size): Frame {
    const [width, height] = (['width', 'height'] as const).map((side) =>
      centred(size[side], Math.min(size[side] * shares[side], this.#insideMargin(size[side]))),
    );
    return padded(this.art.at({ width, height }), size);
  }

  /**
   * The art as large as it can be, up to `most`, with all that shows of it inside the safe zone. So a round logo
   * is larger than a square one. The margin counts from the edge of the viewport.
   */
  inCircle({ side, viewport, safeZone }: Mask, most = safeZone): Frame {
    const room = this.margin > 0 ? Math.min(most, this.#insideMargin(viewport)) : most;
    return this.#withinCircle(side, room, safeZone);
  }

  /** The art's ground from edge to edge, with its logo in the safe zone. */
  filled(ground: Ground, { side, viewport, safeZone }: Mask): Filled {
    const most = (SHARE_OF_ZONE * safeZone) / (ground.logo?.diameter ?? 0);
    return this.#fill(ground, side, this.#insideMargin(viewport), most);
  }

  #marginToFit(mask: (frame: Frame) => Frame): number {
    // A square with a ground of its own loses only some of that.
    const outline = this.art.ground()?.outline;
    if (outline && outline.width === outline.height) return 0;
    const sample = this.art.sample();
    const { data } = sample;
    const [red, green, blue] = channelsOf(this.background);
    const ends = rowEndsOf(sample, (pixel) => {
      const at = pixel * 4;
      const contrast = Math.max(
        Math.abs(data[at] - red),
        Math.abs(data[at + 1] - green),
        Math.abs(data[at + 2] - blue),
      );
      return contrast * data[at + 3] >= LEAST_CONTRAST * 255;
    });
    const shape = mask(paint(sample, () => WHITE));
    const fits = (margin: number): boolean =>
      fitsIn(shape, ends, (MARGIN_SCALE - 2 * margin) / (MARGIN_SCALE - 2 * MARGIN_TO_SPARE));
    let margin = 0;
    while (!fits(margin)) margin += MARGIN_STEP;
    return margin;
  }

  #onBackground(frame: Frame): Frame {
    this.checkContrast();
    return onColour(frame, this.background);
  }

  #withinCircle(side: number, most: number, diameter: number, isRetina = false): Frame {
    let inner = centred(side, most);
    for (let needed; inner > 2 && (needed = visibleDiameter(this.art.peek(square(inner)))) > diameter;)
      inner = centred(side, (inner * diameter) / needed);
    return padded(this.art.at(square(inner), isRetina), square(side));
  }

  /** Opaque art is left as it was drawn. A plate's logo is given room, since the plate may have been tight. */
  #inSquare(ground: Ground, side: number, room: number, isRetina = false): Frame {
    const { isOpaque, logo } = ground;
    const most = isOpaque || !logo ? Infinity : (SHARE_OF_SQUARE * side) / logo.side;
    return this.#fill(ground, side, room, most, isRetina).whole;
  }

  /** The art's outline spans `room`, unless that would enlarge its sample more than `mostZoom` times. */
  #fill(ground: Ground, side: number, room: number, mostZoom: number, isRetina = false): Filled {
    const { outline, isBusy } = ground;
    const zoom = isBusy
      ? room / Math.min(outline.width, outline.height)
      : Math.min(room / Math.max(outline.width, outline.height), mostZoom);
    const wanted = centred(side, Math.round(zoom * ground.side));
    const art = this.art.at(
      square(this.art.sideWithoutPadding(wanted, isBusy ? Math.ceil : Math.floor)),
      isRetina,
    );
    return onGround(art, ground, side);
  }

  #plated(side: number, isRetina: boolean): Frame {
    // Rounding down leaves the smallest icons a little fuller, as Apple's are.
    const body = centred(side, side - 2 * Math.floor((side * this.margin) / MARGIN_SCALE));
    const ground = this.art.ground();
    return asPlate(
      ground
        ? this.#inSquare(ground, body, body, isRetina)
        : this.#onBackground(
            this.#withinCircle(body, body * SHARE_OF_SQUARE, body * CIRCLE_ON_PLATE, isRetina),
          ),
      side,
    );
  }

  #insideMargin(side: number): number {
    return side - 2 * Math.round((side * this.margin) / MARGIN_SCALE);
  }
}
