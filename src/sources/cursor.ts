// From a file's entries to the steps of one cursor.
import { type DesiredSize, FrameChooser, firstWhole, ranked } from '../codecs/choose.js';
import type { Entry } from '../codecs/codec.js';
import { nominalSizeOf } from '../codecs/cursor/steps.js';
import { type Steps, stepsAbout } from '../host/steps.js';
import { fittedPoint, scaledPoint } from '../image/hotspot.js';
import { type Frame, type Point, type Size, formatSize, isInside, sameSize } from '../image/image.js';
import { checkTotal } from '../image/limits.js';
import { sizeWithin } from '../image/resample/resample.js';
import { IconError, aboutFile } from '../support/errors.js';
import type { Target } from './file.js';
import { entriesOf, pictureInBytes, pictureInFile } from './load.js';
import type { LoadRequest } from './request.js';

export interface CursorRequest extends LoadRequest {
  hotspot?: Point | undefined;
}

/** One frame of a cursor. Its hotspot is inside it. */
export interface CursorFrame extends Frame {
  hotspot: Point;
  /** In milliseconds. 0 where a still cursor's file names none. */
  delay: number;
}

export function checkHotspot(hotspot: Point, size: Size): void {
  if (isInside(hotspot, size)) return;
  throw new IconError(
    'INVALID_ARGUMENT',
    `the hotspot ${hotspot.x},${hotspot.y} is outside the ${formatSize(size)} picture`,
  );
}

/** Toolkits refuse a hotspot outside the picture, so a file's is moved to the edge. */
export function asCursorFrame(frame: Frame, hotspot = frame.hotspot ?? { x: 0, y: 0 }): CursorFrame {
  return { ...frame, hotspot: scaledPoint(hotspot, frame, frame), delay: frame.delay ?? 0 };
}

/** Gives steps of different sizes the first one's nominal size. A writer would take them for separate cursors. */
export function asOneRun(steps: CursorFrame[]): CursorFrame[] {
  const nominalSize = nominalSizeOf(steps[0]);
  return steps.map((step) => (nominalSizeOf(step) === nominalSize ? step : { ...step, nominalSize }));
}

function stepsOf(first: Entry, entries: readonly Entry[]): Entry[] {
  if (first.step === undefined) return [first];
  const isOwnSize = (entry: Entry): boolean => nominalSizeOf(entry) === nominalSizeOf(first);
  const steps: Entry[][] = [];
  // An Xcursor's sizes each have their own steps. An ANI's step may lack the size, and then shows another.
  for (const entry of entries)
    if (first.encoding !== 'argb' || isOwnSize(entry))
      (steps[entry.step ?? 0] ??= []).push({ ...entry, step: undefined });
  return steps.map((forms, step) => (step ? ranked(forms, first)[0] : first));
}

/** A step of another size than the first grows or shrinks by as much. */
function sizeOfStep(step: Size, first: Size, desired: DesiredSize): DesiredSize {
  const { width, height, pad } = desired;
  if (width === undefined || height === undefined || sameSize(step, first)) return desired;
  const fitted = pad ? sizeWithin(first, { width, height }) : { width, height };
  const scaled = (side: keyof Size): number =>
    Math.max(1, Math.round((step[side] * fitted[side]) / first[side]));
  return { width: scaled('width'), height: scaled('height'), isPixelArt: desired.isPixelArt };
}

/** `hotspot` is given within the largest of `entries`. */
function placeHotspot(hotspot: Point, entries: readonly Entry[], frame: Size, pad = true): Point {
  const [largest] = ranked(entries, {});
  checkHotspot(hotspot, largest);
  return fittedPoint(hotspot, largest, pad ? sizeWithin(largest, frame) : frame, frame);
}

export function chooseSteps(
  entries: readonly Entry[],
  { desired, limits, hotspot }: CursorRequest,
): CursorFrame[] {
  const frames = firstWhole(ranked(entries, desired), limits, (first) => {
    const steps = stepsOf(first, entries);
    const sizes = steps.map((step) => sizeOfStep(step, first, desired));
    checkTotal(first.render ? [] : steps, limits);
    checkTotal(
      sizes.map(({ width = 0, height = 0 }) => ({ width, height })),
      limits,
    );
    return steps.map((step, index): Frame => {
      const frame = new FrameChooser([step], limits).frameAt(sizes[index]);
      return step.delay === undefined ? frame : { ...frame, delay: step.delay };
    });
  });
  const pad = desired.pad ?? desired.width === undefined;
  return asOneRun(
    frames.map((frame) => asCursorFrame(frame, hotspot && placeHotspot(hotspot, entries, frame, pad))),
  );
}

export function* loadCursorFile(target: Target, request: CursorRequest): Steps<CursorFrame[]> {
  const entries = yield* stepsAbout(
    target.file,
    entriesOf(yield* pictureInFile(target, request, { animate: true })),
  );
  return aboutFile(target.file, () => chooseSteps(entries, request));
}

export function* loadCursorBytes(bytes: Uint8Array, request: CursorRequest): Steps<CursorFrame[]> {
  return chooseSteps(yield* entriesOf(yield* pictureInBytes(bytes, request, { animate: true })), request);
}
