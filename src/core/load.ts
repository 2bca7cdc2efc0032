// The one way in for pixels. The throwing factories and the boolean methods both come through here.
import { spansOf } from '../codecs/c-source.js';
import { type DesiredSize, FrameChooser, entryOf, expectSize } from '../codecs/choose.js';
import type { Entry } from '../codecs/codec.js';
import { xpmEntry } from '../codecs/xpm/index.js';
import { type Frame, type ImageInput, cloneFrame, expectImage } from '../image/image.js';
import { type Limits, checkSize, resolveLimits } from '../image/limits.js';
import { expectArray, expectObject, expectString, wrongValue } from '../support/arguments.js';
import { aboutFile } from '../support/errors.js';
import { type Target, openFile, openMemory, prefetch } from './files.js';
import type { LoadOptions } from './icon-constructor.js';

export interface LoadRequest {
  desired: DesiredSize;
  limits: Limits;
}

export function requestOf(options: LoadOptions): LoadRequest {
  const { size, limits } = expectObject('options', options);
  return { desired: size === undefined ? {} : expectSize('size', size), limits: resolveLimits(limits) };
}

function choose(entries: Entry[], { desired, limits }: LoadRequest): Frame {
  return new FrameChooser(entries, limits).frameAt(desired);
}

export function loadFile(target: Target, request: LoadRequest): Frame {
  return aboutFile(target.file, () => choose(openFile(target, request.limits).entries, request));
}

export async function loadFileAsync(target: Target, request: LoadRequest): Promise<Frame> {
  const bytes = await prefetch(target.file, request.limits);
  return bytes
    ? aboutFile(target.file, () => loadBytes(bytes, request, target.choice))
    : loadFile(target, request);
}

export function loadBytes(bytes: Uint8Array, request: LoadRequest, choice?: Target['choice']): Frame {
  return choose(openMemory(bytes, request.limits, choice).entries, request);
}

export function loadFrame(frame: Frame, request: LoadRequest): Frame {
  checkSize(frame, request.limits);
  const { width, height } = request.desired;
  return width === undefined && height === undefined ? frame : choose([entryOf(frame)], request);
}

export function loadImage(image: ImageInput, request: LoadRequest): Frame {
  const borrowed = expectImage('image', image);
  const frame = loadFrame(borrowed, request);
  return frame === borrowed ? cloneFrame(frame) : frame;
}

export function loadXpm(xpm: unknown, request: LoadRequest): Frame {
  if (typeof xpm === 'string') {
    if (!/["\n]/.test(xpm)) throw wrongValue('xpm', "an XPM's text or strings, not its path", xpm);
    // The strings alone, a line each, start with the picture's size.
    if (/^\s*\d+\s+\d+\s+\d+\s+\d/.test(xpm)) return loadXpm(xpm.trimStart().split(/\r?\n/), request);
    return loadBytes(new TextEncoder().encode(xpm), request);
  }
  const lines = Array.from(expectArray('xpm', xpm), (line) => expectString('each line of xpm', line));
  return choose([xpmEntry(spansOf(lines))], request);
}
