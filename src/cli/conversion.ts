// One file to another format. It neither prints nor writes, so that it can run on a worker.
import { holdsSteps } from '../codecs/cursor/steps.js';
import { encodeWith, writerFor } from '../codecs/encode.js';
import { isInvisible } from '../image/image.js';
import { aboutFile } from '../support/errors.js';
import { type FrameSettings, type Warn, framesFor } from './choose-frames.js';
import { type Input, openInput } from './input.js';

export interface Conversion extends FrameSettings {
  input: Input;
  /** The output's path, or what messages call it. */
  out: string;
  /** What XPM and XBM call the picture. */
  name?: string;
  type: string;
}

export function convertToBytes(conversion: Conversion): { bytes: Uint8Array; warnings: string[] } {
  const { input, out, name, type, colour, scheme, limits } = conversion;
  const warnings = new Set<string>();
  const warn: Warn = (text) => warnings.add(`${input.file}: ${text}`);
  const writer = writerFor(type);
  const opened = openInput(input, limits, { colour, scheme, animate: holdsSteps(type), onWarning: warn });
  const frames = aboutFile(input.file, () => framesFor(opened, writer, conversion, warn));
  if (frames.every(isInvisible)) warn('the result is wholly transparent');
  return { bytes: aboutFile(out, () => encodeWith(writer, frames, { name })), warnings: [...warnings] };
}
