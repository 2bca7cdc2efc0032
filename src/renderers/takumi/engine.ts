// Draws, within the sandbox.
import { isCrash } from '../../host/workers/sandbox/server.js';
import type { Size } from '../../image/image.js';
import { reasonOf } from '../../support/errors.js';
import { tooMuch } from '../svg/budget.js';
import type { FontSource } from '../svg/fonts/face.js';
import { bytesOfFont } from '../svg/fonts/font-file.js';
import { type Compiled, type Core, startTakumi } from './library.js';

export interface DrawJob extends Size {
  /** For messages. */
  format: string;
  file: Uint8Array;
  fonts?: FontSource[];
  compiled?: Compiled | undefined;
  /** The memory that drawing may take, in whole MiB. Default: all that WebAssembly has. */
  mostBytes?: number | undefined;
}

let createCore: (() => Core) | undefined;
let last: { fontNames: string; core: Core } | undefined;
/** Another copy of Takumi, for jobs with `mostBytes`. */
let bounded: { mostBytes: number; createCore: () => Core } | undefined;

function withFonts(core: Core, { fonts = [] }: DrawJob): Core {
  for (const font of fonts) core.registerFont({ name: font.alias, data: bytesOfFont(font) });
  return core;
}

/** A core has just the fonts of one file, so that a picture never depends on those drawn before it. */
function coreFor(job: DrawJob): Core {
  const fontNames = job.fonts?.map(({ alias }) => alias).join() ?? '';
  if (last?.fontNames === fontNames) return last.core;
  last?.core.free();
  last = undefined;
  const core = withFonts((createCore ??= startTakumi(job.format, job.compiled))(), job);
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

function render(core: Core, { file, width, height }: DrawJob): Uint8Array {
  // Without `none`, a core would keep up to 64 MiB of what it has drawn.
  const images = [{ src: 'picture', data: file, cache: 'none' }];
  return core.render(
    { type: 'image', src: 'picture', width, height },
    { width, height, format: 'raw', images },
  );
}

function drawWithin(mostBytes: number, job: DrawJob): Uint8Array {
  if (bounded?.mostBytes !== mostBytes)
    bounded = { mostBytes, createCore: startTakumi(job.format, undefined, mostBytes) };
  try {
    const core = withFonts(bounded.createCore(), job);
    const pixels = render(core, job);
    core.free();
    return pixels;
  } catch (error) {
    bounded = undefined;
    // That is how Rust ends when it is refused memory.
    if (!/unreachable/i.test(reasonOf(error))) throw error;
    throw tooMuch(mostBytes / 2 ** 20, "MiB for drawing, with each pattern's tile");
  }
}

/** Straight RGBA of the file, stretched to the size. */
export function draw(job: DrawJob): Uint8Array {
  return job.mostBytes ? drawWithin(job.mostBytes, job) : render(coreFor(job), job);
}
