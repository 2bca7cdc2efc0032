// Which frames of a file go into another format.
import { FrameChooser, ranked } from '../codecs/choose.js';
import type { Codec } from '../codecs/codec.js';
import { keepTime } from '../codecs/cursor/ani.js';
import { holdsSteps, nominalSizeOf, stepsBySize } from '../codecs/cursor/steps.js';
import { type OpenedFile, decodeAll } from '../codecs/decode.js';
import { fitsIcns } from '../codecs/icns/write.js';
import { type SizeList, holdsSizes, inSlot, slotsFor } from '../codecs/size-sets.js';
import type { Rgb, Scheme } from '../image/colour/colour.js';
import { scaledPoint } from '../image/hotspot.js';
import { type Frame, type Point, formatSize, sameSize } from '../image/image.js';
import { type Limits, checkPixels } from '../image/limits.js';
import { checkHotspot, chooseSteps } from '../sources/cursor.js';
import type { IconError } from '../support/errors.js';

export interface FrameSettings {
  sizes: SizeList | undefined;
  isPixelArt: boolean;
  colour: Rgb | undefined;
  scheme: Scheme | undefined;
  /** Within the largest picture that is written. */
  hotspot: Point | undefined;
  limits: Limits;
}

/** One picture of up to this many pixels is likely to be just what was meant. */
const LARGEST_LONE_SIDE = { icon: 32, cursor: 128 };

export type Warn = (text: string) => void;

function deepestOfEachSize(frames: Frame[]): Frame[] {
  return ranked(frames, {}).filter((frame, i, all) => !(i && sameSize(frame, all[i - 1])));
}

function warnOfLeft(frames: Frame[], kept: Frame[], where: string, warn: Warn): void {
  const isKept = new Set(kept);
  const left = new Set(
    frames.filter((frame) => !isKept.has(frame)).map((frame) => `${formatSize(frame)} ${frame.depth}-bit`),
  );
  if (left.size > 0) warn(`${where} ${[...left].join(', ')}`);
}

/** ICNS takes only some sizes, and one depth of each. If none fits, writing says which would. */
function forIcns(frames: Frame[], warn: Warn): Frame[] {
  const kept = deepestOfEachSize(frames).filter(fitsIcns);
  if (kept.length === 0) return frames;
  warnOfLeft(frames, kept, 'ICNS has no place for', warn);
  return kept;
}

function forSteps(frames: Frame[], format: string, warn: Warn): Frame[] {
  const sizes = stepsBySize(frames);
  const [longest] = sizes.toSorted(
    (a, b) => b.length - a.length || nominalSizeOf(b[0][0]) - nominalSizeOf(a[0][0]),
  );
  const kept =
    format === 'ani'
      ? sizes.filter((steps) => keepTime(steps, longest)).flat(2)
      : sizes.flat().map(([deepest]) => deepest);
  warnOfLeft(
    frames,
    kept,
    format === 'ani' ? 'ANI has no place for the other timing of' : 'Xcursor has no place for',
    warn,
  );
  return kept;
}

/** Two pictures of one size and depth in a still file are not steps. */
function asOneStep(frames: Frame[]): Frame[] {
  const forms = new Map(frames.toReversed().map((frame) => [`${formatSize(frame)} ${frame.depth}`, frame]));
  return [...forms.values()].reverse().map((frame) => ({ ...frame, step: 0 }));
}

function everyFrameFor(
  opened: OpenedFile,
  format: string,
  limits: Limits,
  skip: (reason: IconError) => void,
  warn: Warn,
): Frame[] {
  const entries = opened.entries.filter(({ step }) => !step || holdsSteps(format));
  // A file with a frame missing would play wrongly.
  if (!holdsSteps(opened.format) && entries.length > 1 && entries[0].step !== undefined)
    return chooseSteps(entries, { desired: {}, limits });
  const decoded = [...decodeAll({ ...opened, entries }, limits, skip).values()];
  if (format === 'icns') return opened.format === 'icns' ? decoded : forIcns(decoded, warn);
  // ICNS holds some sizes twice, for 1x and 2x, and no other format can tell those apart.
  const frames = opened.format === 'icns' ? deepestOfEachSize(decoded).reverse() : decoded;
  return holdsSteps(format)
    ? forSteps(holdsSteps(opened.format) ? frames : asOneStep(frames), format, warn)
    : frames;
}

function withHotspot(frames: Frame[], hotspot: Point): Frame[] {
  const [largest] = ranked(frames, {});
  checkHotspot(hotspot, largest);
  return frames.map((frame) => ({ ...frame, hotspot: scaledPoint(hotspot, largest, frame) }));
}

function warnOfOneSize({ format: from, entries }: OpenedFile, format: string, warn: Warn): void {
  const [entry] = entries;
  if (!entries.every((other) => sameSize(other, entry))) return;
  const kind = format === 'ico' || format === 'icns' ? 'icon' : 'cursor';
  const isLarge = Math.max(entry.width, entry.height) > LARGEST_LONE_SIDE[kind];
  if (!holdsSizes(from) && (isLarge || (kind === 'icon' && entry.render)))
    warn(
      `the ${format.toUpperCase()} has only one size, ${formatSize(entry)}. For the usual set, add --size all`,
    );
}

function warnOfBlur({ entries }: OpenedFile, frames: Frame[], warn: Warn): void {
  const [largest] = ranked(entries, {});
  const most = Math.max(largest.width, largest.height);
  if (!largest.render && frames.some(({ width }) => width > most))
    warn(`sizes above ${most} px are enlarged, and will be blurry. List the sizes, or add --pixel-art`);
}

function framesAtSizes(
  { entries }: OpenedFile,
  format: string,
  { sizes, isPixelArt, limits }: FrameSettings,
  skip: (reason: IconError) => void,
): Frame[] {
  const chooser = new FrameChooser(entries, limits);
  const isAnimated = holdsSteps(format) && entries.some(({ delay }) => delay !== undefined);
  if (sizes === undefined) return [chooser.frameAt({}, skip)];
  const slots = slotsFor(format, sizes);
  const steps = isAnimated ? new Set(entries.map(({ step }) => step)).size : 1;
  checkPixels(steps * slots.reduce((sum, { width, height }) => sum + width * height, 0), limits);
  return slots.flatMap((slot): Frame[] => {
    const desired = { ...slot, isPixelArt };
    if (!isAnimated) return [inSlot(chooser.frameAt(desired, skip), slot)];
    const frames = chooseSteps(entries, { desired, limits });
    // Or two sizes that come from one Xcursor size would be taken for one run.
    return slots.length > 1 ? frames.map((frame) => ({ ...frame, nominalSize: slot.width })) : frames;
  });
}

export function framesFor(opened: OpenedFile, writer: Codec, settings: FrameSettings, warn: Warn): Frame[] {
  const { sizes, isPixelArt, hotspot, limits } = settings;
  const { format } = writer;
  const skip = ({ message }: IconError): void => warn(`skipped: ${message}`);
  // Nobody expects an icon to be animated.
  if (!holdsSteps(format) && !['ico', 'icns'].includes(format) && opened.entries.some(({ step }) => step))
    warn(`the ${format.toUpperCase()} holds only the first step of the animation`);
  let frames;
  if (sizes === undefined && writer.writeAll) {
    frames = everyFrameFor(opened, format, limits, skip, warn);
    warnOfOneSize(opened, format, warn);
  } else {
    opened.skipped.forEach(skip);
    frames = framesAtSizes(opened, format, settings, skip);
    if (holdsSteps(format)) frames = forSteps(frames, format, warn);
    if (sizes === 'all' && !isPixelArt) warnOfBlur(opened, frames, warn);
  }
  return hotspot ? withHotspot(frames, hotspot) : frames;
}
