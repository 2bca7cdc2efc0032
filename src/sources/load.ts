// From a file or bytes to a frame, in steps. A promise stays on its caller's thread while all is small and safe.
import type { DesiredSize } from '../codecs/choose.js';
import type { Entry, EntryInfo, Format, ReadOptions } from '../codecs/codec.js';
import { detect } from '../codecs/table.js';
import { MOST_BYTES_AHEAD, withFileInSteps } from '../host/files/read-file.js';
import { release } from '../host/release.js';
import { HEAVY, type Steps, stepsAbout } from '../host/steps.js';
import type { Frame } from '../image/image.js';
import { memorySource } from '../support/byte-source.js';
import { FIRST_ICON, type Target, contentOf, isSymbolicName, openAs, openFile } from './file.js';
import { isIconset } from './iconset.js';
import { isProgram } from './program.js';
import { type LoadRequest, choose } from './request.js';
import { type Vector, drawVector, entryOfVector, ownSizeOf } from './vector.js';

/** A file's entries, or an SVG that no renderer has seen yet. */
export type Picture = Entry[] | Vector;

/** How many bytes of each format can be decoded in a few milliseconds. A GIF's header doesn't bound its pixels. */
const SMALL_BYTES: Partial<Record<Format, number>> = {
  ...Object.fromEntries(
    ['png', 'bmp', 'ico', 'cur', 'icns', 'ani', 'xcursor', 'svg'].map((format) => [format, MOST_BYTES_AHEAD]),
  ),
  xpm: 32_768,
  xbm: 32_768,
};
const OWN_ENCODINGS: readonly EntryInfo['encoding'][] = ['bitmap', 'png', 'rle', 'argb', 'text'];
/** The most pixels, decoded and resampled together, of a small job. That allows every size of an icon up to 256 px. */
const SMALL_PIXELS = 2 * 256 * 256;

/** All entries count, since a broken one yields to the next. Each frame of an animation is resized. */
function areSmall(entries: readonly Entry[], { width = 0, height = width }: DesiredSize): boolean {
  let pixels = width * height;
  for (const entry of entries) {
    if (!OWN_ENCODINGS.includes(entry.encoding)) return false;
    pixels += entry.width * entry.height + (entry.step ? width * height : 0);
  }
  return pixels <= SMALL_PIXELS;
}

function* pictureOf(
  content: ReturnType<typeof contentOf>,
  request: LoadRequest,
  options: ReadOptions,
): Steps<Picture> {
  if (!(content instanceof Uint8Array)) return content.entries;
  const { limits, desired } = request;
  const codec = detect(content);
  if (content.length > (SMALL_BYTES[codec.format] ?? 0)) yield HEAVY;
  if (codec.format === 'svg') return { bytes: content, limits, options, isInstalled: false };
  const { entries } = openAs(codec, content, limits, options);
  if (!areSmall(entries, desired)) yield HEAVY;
  return entries;
}

export function* pictureInFile(
  target: Target,
  request: LoadRequest,
  { animate = false } = {},
): Steps<Picture> {
  const { limits, colour, scheme } = request;
  const options = { colour, scheme, animate, isSymbolic: isSymbolicName(target.file) };
  if (isIconset(target.file)) {
    yield HEAVY;
    return openFile(target, limits, options).entries;
  }
  const content = yield* withFileInSteps(target.file, (source) => contentOf(source, target, limits), {
    isLight: (source) => !isProgram(source),
  });
  return yield* stepsAbout(target.file, pictureOf(content, request, options));
}

/** Entries decode later, so `bytes` must stay as they are. */
export function* pictureInBytes(
  bytes: Uint8Array,
  request: LoadRequest,
  { animate = false, isSymbolic = false } = {},
): Steps<Picture> {
  const source = memorySource(bytes);
  if (isProgram(source)) yield HEAVY;
  const content = contentOf(source, { choice: FIRST_ICON }, request.limits);
  const { colour, scheme } = request;
  return yield* pictureOf(content, request, { colour, scheme, animate, isSymbolic });
}

/** The caller will draw an SVG's entry without yielding, so a promise moves to a worker first. */
export function* entriesOf(picture: Picture): Steps<Entry[]> {
  if (Array.isArray(picture)) return picture;
  yield HEAVY;
  return [entryOfVector(picture, yield* ownSizeOf(picture))];
}

/** Chooses from entries that are then dropped. A large picture that was only shrunk is freed at once. */
function chooseOnce(entries: Entry[], request: LoadRequest): Frame {
  if (entries.every(({ width, height }) => width * height <= SMALL_PIXELS)) return choose(entries, request);
  const decoded: Frame[] = [];
  const noting = (entry: Entry): Entry => ({
    ...entry,
    decode: () => (decoded[decoded.length] = entry.decode()),
  });
  const frame = choose(entries.map(noting), request);
  for (const { data } of decoded)
    if (data.length > SMALL_PIXELS * 4 && data.buffer !== frame.data.buffer) release(data.buffer);
  return frame;
}

function* frameOf(picture: Picture, request: LoadRequest): Steps<Frame> {
  return Array.isArray(picture) ? chooseOnce(picture, request) : yield* drawVector(picture, request.desired);
}

export function* loadFile(target: Target, request: LoadRequest): Steps<Frame> {
  return yield* stepsAbout(target.file, frameOf(yield* pictureInFile(target, request), request));
}

export function* loadBytes(bytes: Uint8Array, request: LoadRequest, isSymbolic = false): Steps<Frame> {
  return yield* frameOf(yield* pictureInBytes(bytes, request, { isSymbolic }), request);
}
