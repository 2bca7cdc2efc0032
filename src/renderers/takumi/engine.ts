// Draws, within the sandbox.
import { isCrash } from '../../host/workers/sandbox/server.js';
import type { Size } from '../../image/image.js';
import type { FontSource } from '../svg/fonts/face.js';
import { bytesOfFont } from '../svg/fonts/font-file.js';
import { type Compiled, type Core, startTakumi } from './library.js';

export interface DrawJob extends Size {
  /** For messages. */
  format: string;
  file: Uint8Array;
  fonts?: FontSource[];
  compiled?: Compiled | undefined;
}

let createCore: (() => Core) | undefined;
let last: { fontNames: string; core: Core } | undefined;

/** A core has just the fonts of one file, so that a picture never depends on those drawn before it. */
function coreFor({ format, fonts = [], compiled }: DrawJob): Core {
  const fontNames = fonts.map(({ alias }) => alias).join();
  if (last?.fontNames === fontNames) return last.core;
  last?.core.free();
  last = undefined;
  const core = (createCore ??= startTakumi(format, compiled))();
  for (const font of fonts) core.registerFont({ name: font.alias, data: bytesOfFont(font) });
  last = { fontNames, core };
  return core;
}

/** Whether Takumi can read the font. */
export function acceptsFont(font: FontSource): boolean {
  const core = (createCore ??= startTakumi('SVG'))();
  let isAccepted = false;
  try {
    isAccepted = core.registerFont({ name: font.alias, data: bytesOfFont(font) }).length > 0;
  } catch (error) {
    if (isCrash(error)) throw error;
  }
  core.free();
  return isAccepted;
}

/** Straight RGBA of the file, stretched to the size. */
export function draw(job: DrawJob): Uint8Array {
  const { file, width, height } = job;
  // Without `none`, a core would keep up to 64 MiB of what it has drawn.
  const images = [{ src: 'picture', data: file, cache: 'none' }];
  return coreFor(job).render(
    { type: 'image', src: 'picture', width, height },
    { width, height, format: 'raw', images },
  );
}
