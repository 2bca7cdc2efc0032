// Paints a ground over a whole picture, and tells the art from it again.
import { BLACK } from '../../image/colour/colour.js';
import { drawOver, paint, tinted } from '../../image/effects/composite.js';
import { type Frame, type Point, type RgbaImage, cloneFrame, createFrame } from '../../image/image.js';
import { square } from '../art-sizes.js';
import type { Ground, Spot } from './ground.js';
import { marksCutter } from './marks.js';
import { distanceTo } from './outline.js';

/** A ground is smooth, so it is worked out at this many points a side, and blended between them. */
const GRID = 33;
/** Shares of a logo's greatest contrast: less than the first is a glow or a shadow, and the second is solid. */
const [FAINT_PART, STRONG_PART] = [0.2, 0.5];

/** Art that fills a square, and its ground alone. */
export interface Filled {
  whole: Frame;
  painted: Frame;
  /** Their pixels to one of the sample's. */
  zoom: number;
}

/** The slope that fits the rim best carries a linear gradient on. The nearest rim points correct it. */
function channelOf(rim: readonly Spot[], channel: number): (at: Point, weights: Float64Array) => number {
  const values = rim.map(({ channels }) => channels[channel]);
  const sum = (term: (point: Spot, index: number) => number): number =>
    rim.reduce((total, point, index) => total + term(point, index), 0);
  const mean = sum((_, index) => values[index]) / rim.length;
  const [across, down] = (['x', 'y'] as const).map(
    (axis) =>
      sum((point, index) => point[axis] * (values[index] - mean)) / (sum((point) => point[axis] ** 2) || 1),
  );
  const rests = rim.map(({ x, y }, index) => values[index] - across * x - down * y);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return ({ x, y }, weights) => {
    let value = across * x + down * y;
    for (let index = 0; index < rests.length; index++) value += weights[index] * rests[index];
    return Math.max(least, Math.min(most, value));
  };
}

function weigh(rim: readonly Spot[], { x, y }: Point, weights: Float64Array): void {
  let total = 0;
  for (let index = 0; index < rim.length; index++) {
    const squared = (rim[index].x - x) ** 2 + (rim[index].y - y) ** 2 + 1;
    total += weights[index] = 1 / (squared * squared);
  }
  for (let index = 0; index < rim.length; index++) weights[index] /= total;
}

/** The ground alone, about its middle. `zoom` is the picture's pixels to one of the sample's. */
function paintGround({ rim, colour }: Pick<Ground, 'rim' | 'colour'>, side: number, zoom: number): Frame {
  if (colour !== undefined) return paint(square(side), () => colour);
  const channels = [0, 1, 2].map((channel) => channelOf(rim, channel));
  const cell = side / (GRID - 1);
  const grid = new Float32Array(GRID * GRID * 3);
  const weights = new Float64Array(rim.length);
  for (let node = 0; node < GRID * GRID; node++) {
    const at = {
      x: ((node % GRID) * cell - side / 2) / zoom,
      y: (Math.floor(node / GRID) * cell - side / 2) / zoom,
    };
    weigh(rim, at, weights);
    for (let c = 0; c < 3; c++) grid[node * 3 + c] = channels[c](at, weights);
  }
  return paint(square(side), (x, y) => {
    const across = (x + 0.5) / cell;
    const down = (y + 0.5) / cell;
    const right = across - Math.floor(across);
    const low = down - Math.floor(down);
    let rgb = 0;
    for (let c = 0, at = (Math.floor(down) * GRID + Math.floor(across)) * 3; c < 3; c++, at++) {
      const above = grid[at] + (grid[at + 3] - grid[at]) * right;
      const below = grid[at + GRID * 3] + (grid[at + GRID * 3 + 3] - grid[at + GRID * 3]) * right;
      rgb = (rgb << 8) | (above + (below - above) * low + 0.5);
    }
    return rgb;
  });
}

/** `art`, which is the ground's own at any size, in the middle of a square that its ground fills. */
export function onGround(art: Frame, ground: Ground, filledSide: number): Filled {
  const { outline, isOpaque, isBusy, hasBorder, depth, fade, side } = ground;
  const zoom = art.width / side;
  const painted = paintGround(ground, filledSide, zoom);
  const [left, top] = [outline.x, outline.y].map((middle) => Math.round(painted.width / 2 - middle * zoom));
  const covers = isOpaque && outline.width === outline.height && art.width >= painted.width;
  const isWhole = isBusy || (covers && !hasBorder);
  const inner = isWhole ? art : cloneFrame(art);
  for (let y = 0, at = 3; !isWhole && y < art.height; y++) {
    for (let x = 0; x < art.width; x++, at += 4) {
      const within = -distanceTo(outline, (x + 0.5) / zoom, (y + 0.5) / zoom) - depth;
      if (within < fade) inner.data[at] *= Math.max(0, within / fade);
    }
  }
  const whole = cloneFrame(painted);
  drawOver(whole, inner, left, top);
  return { whole, painted, zoom };
}

/** What `whole` has that `painted` lacks: clear where they are within `near`, and opaque from `far` on. */
export function differenceOf(whole: RgbaImage, painted: RgbaImage, near: number, far: number): Frame {
  const frame = createFrame(whole.width, whole.height);
  for (let at = 0; at < frame.data.length; at += 4) {
    const distance = differenceAt(whole, painted, at);
    if (distance <= near) continue;
    for (let c = 0; c < 3; c++) frame.data[at + c] = whole.data[at + c];
    frame.data[at + 3] = Math.ceil(255 * Math.min(1, (distance - near) / (far - near)));
  }
  return frame;
}

/** The logo's shape, in black. Nothing, where there is none that stands out. */
export function logoOf({ rim, clear, colour, logo }: Ground, { whole, zoom }: Filled): Frame | undefined {
  if (!logo) return undefined;
  // The rim alone knows nothing of a glow in the middle.
  const painted = paintGround({ rim: [...rim, ...clear], colour }, whole.width, zoom);
  let contrast = 0;
  for (let at = 0; at < whole.data.length; at += 4)
    contrast = Math.max(contrast, differenceAt(whole, painted, at));
  const shape = differenceOf(whole, painted, contrast * FAINT_PART, contrast * STRONG_PART);
  return marksCutter(shape)?.(shape) ?? tinted(shape, BLACK);
}

function differenceAt({ data: a }: RgbaImage, { data: b }: RgbaImage, at: number): number {
  return Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2]));
}
