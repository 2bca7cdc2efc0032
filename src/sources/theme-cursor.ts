// A cursor theme has Xcursor files, and may also have KDE's SVG cursors.
import type { Entry } from '../codecs/codec.js';
import { DEFAULT_DELAY, checkPictureCount, nominalSizeOf } from '../codecs/cursor/steps.js';
import { corrupt } from '../codecs/errors.js';
import { findThemeCursor, scalableFormOf } from '../desktop/cursor-theme.js';
import { readSmallFile } from '../desktop/small-file.js';
import { isPlainName } from '../desktop/theme/names.js';
import { path } from '../host/builtins.js';
import { isFile } from '../host/files/read-file.js';
import { HEAVY, type Steps, attempting, stepsAbout } from '../host/steps.js';
import { checkPixels } from '../image/limits.js';
import { IconError, aboutFile, reasonOf, unlessPassing } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import { type CursorFrame, asCursorFrame, chooseSteps } from './cursor.js';
import { FIRST_ICON } from './file.js';
import { entriesOf, pictureInFile } from './load.js';
import { type LoadRequest, choose } from './request.js';

/** One step in a `metadata.json`. Its SVG, at its own size, is the cursor for `nominal_size`. */
interface ScalableStep {
  filename: string;
  nominal_size: number;
  hotspot_x: number;
  hotspot_y: number;
  delay?: number;
}

function isStep(value: unknown): value is ScalableStep {
  const {
    filename,
    nominal_size: size = 0,
    hotspot_x: x,
    hotspot_y: y,
    delay = 0,
  } = (value ?? {}) as Partial<ScalableStep>;
  return (
    typeof filename === 'string' &&
    isPlainName(filename) &&
    [size, x, y, delay].every(Number.isFinite) &&
    size > 0 &&
    delay >= 0
  );
}

function readSteps(file: string): ScalableStep[] {
  const text = decodeText(readSmallFile(file));
  let steps: unknown;
  try {
    steps = JSON.parse(text);
  } catch (error) {
    throw corrupt(`this is not JSON (${reasonOf(error)})`);
  }
  if (!Array.isArray(steps) || steps.length === 0 || !steps.every(isStep))
    throw corrupt('it must list steps, each with a filename in its own folder, a nominal_size and a hotspot');
  checkPictureCount(steps.length);
  return steps;
}

function* entriesIn(file: string, request: LoadRequest): Steps<Entry[]> {
  return yield* stepsAbout(file, entriesOf(yield* pictureInFile({ file, choice: FIRST_ICON }, request)));
}

function* drawScalable(metadata: string, size: number, request: LoadRequest): Steps<CursorFrame[]> {
  yield HEAVY;
  const steps = aboutFile(metadata, () => readSteps(metadata));
  const frames: CursorFrame[] = [];
  let pixels = 0;
  for (const step of steps) {
    const file = path.join(path.dirname(metadata), step.filename);
    const entries = yield* entriesIn(file, request);
    const scale = size / step.nominal_size;
    const [width, height] = [entries[0].width, entries[0].height].map((side) =>
      Math.max(1, Math.round(side * scale)),
    );
    const frame = aboutFile(file, () => {
      checkPixels((pixels += width * height), request.limits);
      return choose(entries, { ...request, desired: { width, height } });
    });
    const [x, y] = [step.hotspot_x, step.hotspot_y].map((place) => Math.max(0, Math.floor(place * scale)));
    const delay = Math.round(step.delay ?? (steps.length > 1 ? DEFAULT_DELAY : 0));
    frames.push(asCursorFrame({ ...frame, delay, nominalSize: size }, { x, y }));
  }
  return frames;
}

/** Like libXcursor, it takes the nearest size as it is. But an SVG serves for a size that the Xcursor file lacks. */
export function* loadThemeCursor(
  name: string,
  theme: string | undefined,
  size: number,
  request: LoadRequest,
): Steps<CursorFrame[]> {
  const file = yield* findThemeCursor(name, theme);
  const metadata = scalableFormOf(file);
  if (!isFile(file)) return yield* drawScalable(metadata, size, request);
  const entries = yield* entriesIn(file, request);
  const gap = (entry: Entry): number => Math.abs(nominalSizeOf(entry) - size);
  const nearest = entries.reduce((best, entry) => (gap(entry) < gap(best) ? entry : best));
  if (gap(nearest) > 0 && isFile(metadata)) {
    const drawn = unlessPassing(yield* attempting(drawScalable(metadata, size, request)));
    if (!(drawn instanceof IconError)) return drawn;
  }
  const steps = entries.filter((entry) => nominalSizeOf(entry) === nominalSizeOf(nearest));
  return aboutFile(file, () => chooseSteps(steps, request));
}
