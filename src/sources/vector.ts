// An SVG as plain data, which can be drawn on whichever thread next needs a size of it.
import '../renderers/install.js';
import { type DesiredSize, FrameChooser } from '../codecs/choose.js';
import type { Entry, ReadOptions } from '../codecs/codec.js';
import { openBytes } from '../codecs/decode.js';
import { asBuffer } from '../host/builtins.js';
import { HEAVY, type Steps, runNow } from '../host/steps.js';
import type { Frame, Size } from '../image/image.js';
import { type Limits, checkSize } from '../image/limits.js';
import { oncePer } from '../support/cache.js';
import { once } from '../support/once.js';
import { cached } from './icon-cache.js';

export interface Vector {
  bytes: Uint8Array;
  limits: Limits;
  options: Pick<ReadOptions, 'colour' | 'scheme' | 'isSymbolic'>;
  /** Whether it is part of an installed theme, which the system's renderer may draw. */
  isInstalled: boolean;
}

const USES_SCHEME = /prefers-color-scheme|light-dark\(|color-scheme\s*[:=]/i;

const systemSvg = once(
  () => require('../renderers/system-svg/draw.js') as typeof import('../renderers/system-svg/draw.js'),
);

// A file is read by its content, which may turn out to be no SVG.
const entriesOf = oncePer(({ bytes, limits, options }: Vector) => openBytes(bytes, limits, options).entries);

function* guarded(vector: Vector, make: (entries: Entry[]) => Frame): Steps<Frame> {
  yield HEAVY;
  return make(entriesOf(vector));
}

function recipeOf({ options }: Vector, { width, height, pad }: DesiredSize): string {
  return `${width} ${height} ${pad} ${options.colour} ${options.scheme} ${options.isSymbolic}`;
}

function drawGuarded(vector: Vector, desired: DesiredSize): Steps<Frame> {
  const draw = guarded(vector, (entries) => new FrameChooser(entries, vector.limits).frameAt(desired));
  return cached(vector, () => recipeOf(vector, desired), draw);
}

function drawUnguarded(vector: Vector, size: Size): Steps<Frame | undefined> {
  checkSize(size, vector.limits);
  const draw = systemSvg().drawWithSystem(vector.bytes, size, vector.options);
  return cached(vector, () => `librsvg ${recipeOf(vector, size)}`, draw);
}

function* drawInstalled(vector: Vector, size: Size): Steps<Frame> {
  return (yield* drawUnguarded(vector, size)) ?? (yield* drawGuarded(vector, size));
}

function isBox(desired: DesiredSize): desired is Size & DesiredSize {
  return Boolean(desired.width && desired.height && desired.pad);
}

/** librsvg knows no colour schemes. */
function followsScheme({ bytes, options }: Vector): boolean {
  return options.scheme !== undefined && USES_SCHEME.test(asBuffer(bytes).toString('latin1'));
}

export function drawVector(vector: Vector, desired: DesiredSize): Steps<Frame> {
  return vector.isInstalled &&
    isBox(desired) &&
    !followsScheme(vector) &&
    systemSvg().suitsSystem(vector.bytes)
    ? drawInstalled(vector, desired)
    : drawGuarded(vector, desired);
}

/** The size that the file states. Finding it takes a renderer too, so it is kept as a frame with no pixels. */
export function* ownSizeOf(vector: Vector): Steps<Size> {
  const measure = guarded(vector, ([{ width, height }]) => ({
    width,
    height,
    depth: 32,
    data: new Uint8Array(),
  }));
  const { width, height } = yield* cached(vector, () => 'size', measure);
  return { width, height };
}

export function entryOfVector(vector: Vector, { width, height }: Size): Entry {
  const render = (size: Size, pad: boolean): Frame => runNow(drawVector(vector, { ...size, pad }));
  return {
    width,
    height,
    depth: 32,
    encoding: 'vector',
    render,
    decode: () => render({ width, height }, true),
  };
}
