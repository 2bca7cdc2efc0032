// Art without its own clear margin and shadow.
import { entryOf } from '../codecs/choose.js';
import type { Entry } from '../codecs/codec.js';
import { openBytes } from '../codecs/decode.js';
import { type Frame, MASK_THRESHOLD, type Point, type Size, cloneFrame, sameSize } from '../image/image.js';
import { sizeWithin } from '../image/resample/resample.js';
import { aboutFile } from '../support/errors.js';
import { square } from './art-sizes.js';
import { type Art, type Reading, inRole } from './art.js';
import { boundsOf, cropped } from './shapes/outline.js';
import { looksAlike, withViewOf } from './targets/scalable.js';

/** An SVG is measured at this side. What is left of it is drawn a little larger, so that no icon enlarges it. */
const [MEASURED_SIDE, SPARE, LARGEST_DRAWN] = [1024, 1.02, 4096];
/** No channel of even a tinted shadow is over the first. An alpha up to the second can't be seen in any colour. */
const [SHADOW_CHANNEL, UNSEEN] = [144, 8];
/** The most that a shadow's alpha changes from one pixel to the next: in a picture of 512 px or more, and in any. */
const [GENTLE_STEP, STEEPEST_STEP] = [12, 48];

/** A shadow is dark, can be seen through, and fades gently into the clear space round the art. */
function withoutShadow(source: Frame): { frame: Frame; hadShadow: boolean } {
  const { width, height, data } = source;
  const frame = cloneFrame(source);
  const step = Math.min(STEEPEST_STEP, GENTLE_STEP * Math.max(1, 512 / Math.max(width, height)));
  const isReached = new Uint8Array(width * height);
  const pending: number[] = [];
  let darkest = 0;
  const reach = (pixel: number, from: number): void => {
    const [at, alpha] = [pixel * 4, data[pixel * 4 + 3]];
    if (isReached[pixel] || alpha >= MASK_THRESHOLD || Math.abs(alpha - from) > step) return;
    // The fainter a pixel is, the more its colour has been rounded.
    const excess = Math.max(data[at], data[at + 1], data[at + 2]) - SHADOW_CHANNEL;
    if (excess * alpha > (255 - SHADOW_CHANNEL) * UNSEEN) return;
    darkest = Math.max(darkest, alpha);
    isReached[pixel] = 1;
    frame.data[at + 3] = 0;
    pending.push(pixel);
  };
  for (let x = 0; x < width; x++) for (const y of [0, height - 1]) reach(y * width + x, 0);
  for (let y = 0; y < height; y++) for (const x of [0, width - 1]) reach(y * width + x, 0);
  for (let pixel; (pixel = pending.pop()) !== undefined;) {
    const alpha = data[pixel * 4 + 3];
    if (pixel % width > 0) reach(pixel - 1, alpha);
    if (pixel % width < width - 1) reach(pixel + 1, alpha);
    if (pixel >= width) reach(pixel - width, alpha);
    if (pixel < width * (height - 1)) reach(pixel + width, alpha);
  }
  // With no shadow, all that was reached is the faintest of the art's smoothing, which stays.
  const hadShadow = darkest > step;
  return { frame: hadShadow ? frame : source, hadShadow };
}

/** Nothing, if there is nothing to take away, or nothing would be left. */
function trim(source: Frame): { frame: Frame; box: Point & Size; hadShadow: boolean } | undefined {
  const { frame, hadShadow } = withoutShadow(source);
  const box = boundsOf(frame, (pixel) => frame.data[pixel * 4 + 3] > UNSEEN);
  return box && (hadShadow || !sameSize(box, frame))
    ? { frame: cropped(frame, box), box, hadShadow }
    : undefined;
}

/** It stays an SVG if a narrower view is all that it takes. */
function trimmedSvg(art: Art, render: NonNullable<Entry['render']>, { limits, colour }: Reading): Art {
  const draw = (side: number): Frame =>
    render(
      sizeWithin(art.entries[0], square(Math.min(Math.ceil(side), LARGEST_DRAWN, limits.maxSide))),
      false,
    );
  const whole = draw(MEASURED_SIDE);
  const found = trim(whole);
  if (!found) return art;
  const { frame, box, hadShadow } = found;
  if (!hadShadow) {
    const svg = withViewOf(art, box, whole);
    const { entries } = openBytes(new TextEncoder().encode(svg), limits, { colour, toSrgb: true });
    const drawn = entries[0].render?.({ width: box.width, height: box.height }, false);
    if (drawn && looksAlike(drawn, frame)) return { ...art, svg, entries };
  }
  const large = trim(draw((SPARE * MEASURED_SIDE ** 2) / Math.max(box.width, box.height)));
  return { ...art, svg: undefined, entries: [entryOf(large?.frame ?? frame)] };
}

export function trimmed(art: Art, reading: Reading): Art {
  const [{ render }] = art.entries;
  if (render) return inRole(art.role, () => aboutFile(art.file, () => trimmedSvg(art, render, reading)));
  const entries = art.entries.map((entry) => {
    const frame = trim(entry.decode())?.frame;
    return frame ? entryOf(frame) : entry;
  });
  return { ...art, entries };
}
