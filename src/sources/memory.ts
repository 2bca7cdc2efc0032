// Pictures that the caller holds: pixels, and XPM strings.
import { entryOf } from '../codecs/choose.js';
import { allFormats } from '../codecs/table.js';
import { runNow } from '../host/steps.js';
import { type PixelLayout, importImage } from '../image/channels.js';
import { type Frame, type ImageInput, expectImage } from '../image/image.js';
import { checkSize } from '../image/limits.js';
import { expectArray, expectString, wrongValue } from '../support/arguments.js';
import { encodeUtf8 } from '../support/text.js';
import { loadBytes } from './load.js';
import { type LoadRequest, choose } from './request.js';

export function loadFrame(frame: Frame, request: LoadRequest): Frame {
  checkSize(frame, request.limits);
  const { width, height } = request.desired;
  return width === undefined && height === undefined ? frame : choose([entryOf(frame)], request);
}

export function loadImage(image: ImageInput, request: LoadRequest, layout: PixelLayout = {}): Frame {
  const borrowed = expectImage('image', image);
  checkSize(borrowed, request.limits);
  return loadFrame(importImage(borrowed, layout), request);
}

export function loadXpm(xpm: unknown, request: LoadRequest): Frame {
  if (typeof xpm === 'string') {
    if (!/["\n]/.test(xpm)) throw wrongValue('xpm', "an XPM's text or strings, not its path", xpm);
    // The strings alone, a line each, start with the picture's size.
    if (/^\s*\d+\s+\d+\s+\d+\s+\d/.test(xpm)) return loadXpm(xpm.trimStart().split(/\r?\n/), request);
    return runNow(loadBytes(encodeUtf8(xpm), request));
  }
  const lines = Array.from(expectArray('xpm', xpm), (line) => expectString('each line of xpm', line));
  return choose([allFormats().xpmEntry(allFormats().spansOf(lines))], request);
}
