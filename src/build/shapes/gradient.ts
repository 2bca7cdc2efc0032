// Whether a picture is a plain gradient: two colours, blended along a straight line.
import { type Rgb, channelsOf, rgbAt } from '../../image/colour/colour.js';
import type { Point, RgbaImage } from '../../image/image.js';

const POINTS_A_SIDE = 32;
/** By how much a channel may stray from the gradient. */
const SLACK = 8;
/** This near to either end, the colour may have stopped changing. */
const END = 0.05;

export interface Gradient {
  colours: [Rgb, Rgb];
  /** Where each colour is reached, in shares of the picture's side. */
  start: Point;
  stop: Point;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** `image` is an opaque square. If it has about one colour, that is both of the gradient's. */
export function gradientOf({ width, data }: RgbaImage): Gradient | undefined {
  const spots = Array.from({ length: POINTS_A_SIDE ** 2 }, (_, index) => {
    const [x, y] = [index % POINTS_A_SIDE, Math.floor(index / POINTS_A_SIDE)].map(
      (at) => at / (POINTS_A_SIDE - 1),
    );
    const colour = rgbAt(data, 4 * (Math.round(y * (width - 1)) * width + Math.round(x * (width - 1))));
    return { x, y, colour, channels: channelsOf(colour) };
  });
  type Spot = (typeof spots)[number];
  const gap = (a: Spot, b: Spot): number => sum(a.channels.map((value, c) => (value - b.channels[c]) ** 2));
  const farthestFrom = (other: Spot): Spot => spots.reduce((a, b) => (gap(b, other) > gap(a, other) ? b : a));
  const last = farthestFrom(spots[0]);
  const first = farthestFrom(last);
  const change = last.channels.map((value, c) => value - first.channels[c]);
  if (change.every((value) => Math.abs(value) <= SLACK / 2))
    return { colours: [first.colour, first.colour], start: { x: 0.5, y: 0 }, stop: { x: 0.5, y: 1 } };

  // The plane that best gives how far each spot's colour has come from the first to the last.
  const blended = spots
    .map((spot) => ({
      ...spot,
      share: sum(change.map((value, c) => value * (spot.channels[c] - first.channels[c]))) / gap(first, last),
    }))
    .filter(({ share }) => share > END && share < 1 - END);
  type Key = 'x' | 'y' | 'share';
  const mean = (key: Key): number => sum(blended.map((spot) => spot[key])) / blended.length;
  const middle = { x: mean('x'), y: mean('y'), share: mean('share') };
  const product = (a: Key, b: Key): number =>
    sum(blended.map((spot) => (spot[a] - middle[a]) * (spot[b] - middle[b])));
  const determinant = product('x', 'x') * product('y', 'y') - product('x', 'y') ** 2;
  const across =
    (product('x', 'share') * product('y', 'y') - product('y', 'share') * product('x', 'y')) / determinant;
  const down =
    (product('y', 'share') * product('x', 'x') - product('x', 'share') * product('x', 'y')) / determinant;
  const shareAt = ({ x, y }: Point): number => middle.share + across * (x - middle.x) + down * (y - middle.y);

  const fits = (spot: Spot): boolean => {
    const share = Math.max(0, Math.min(1, shareAt(spot)));
    return spot.channels.every(
      (value, c) => Math.abs(first.channels[c] + share * change[c] - value) <= SLACK,
    );
  };
  if (!spots.every(fits)) return undefined;
  const pointAt = (share: number): Point => {
    const way = (share - shareAt({ x: 0.5, y: 0.5 })) / (across ** 2 + down ** 2);
    return { x: 0.5 + way * across, y: 0.5 + way * down };
  };
  return { colours: [first.colour, last.colour], start: pointAt(0), stop: pointAt(1) };
}
