// The desktop's own SVG renderer, in this process. It is only for the files of installed themes that pass the gate.
import type { ReadOptions } from '../../codecs/codec.js';
import { asBuffer } from '../../host/builtins.js';
import { type Call, HEAVY, PAUSE, type Steps, series } from '../../host/steps.js';
import { straightenBgra } from '../../image/channels.js';
import { hexColour } from '../../image/colour/colour.js';
import type { Frame, Size } from '../../image/image.js';
import { workspace } from '../../image/simd.js';
import { allocate } from '../../support/bytes.js';
import { inForeground } from '../foreground.js';
import { workOfDrawing } from './gate.js';
import { type Handle, type Librsvg, isLibrsvgWanted, librsvg, mapping } from './library.js';
import { simplified } from './plain-markup.js';

const CAIRO_ARGB32 = 0;
/** Past this, a file is no ordinary icon, and checking it would hold up the caller. */
const MOST_BYTES = 2 ** 18;
/** The pixels are converted on the caller's thread. */
const MOST_PIXELS_IN_A_TURN = 512 * 512;
/** A file of this length takes about a millisecond at this size, unless it has what `MAY_BE_SLOW`. */
const BRIEF = { bytes: 16_384, pixels: 64 * 64 };
const MAY_BE_SLOW = /[<:](filter|use)\b/;

interface Input {
  /** The bytes, as Latin-1. */
  text: string;
  bytes: Uint8Array;
  css?: string;
}

function inputOf(bytes: Uint8Array, { colour, isSymbolic }: ReadOptions): Input {
  const original = asBuffer(bytes).toString('latin1');
  const plain = simplified(original);
  if (colour === undefined)
    return { text: plain, bytes: plain === original ? bytes : Buffer.from(plain, 'latin1') };
  const foreground = hexColour(colour);
  const { text, sheet } = inForeground(plain, foreground, isSymbolic);
  return { text, bytes: Buffer.from(text, 'latin1'), css: `:root:not([color]){color:${foreground}}${sheet}` };
}

export function suitsSystem(bytes: Uint8Array): boolean {
  return bytes.length <= MOST_BYTES && isLibrsvgWanted();
}

function isSimple({ text }: Input, { width, height }: Size): boolean {
  const work = text.length * Math.max(width * height, BRIEF.pixels);
  return work <= BRIEF.bytes * BRIEF.pixels && !MAY_BE_SLOW.test(text);
}

interface Drawing {
  /** Its answer is truthy once `data` holds the picture. */
  call: Call<unknown>;
  data: Uint8Array;
  free(): void;
}

function startDrawing(library: Librsvg, { bytes, css }: Input, size: Size, isBrief: boolean): Drawing {
  const { width, height } = size;
  const data = allocate(width * height * 4);
  const surface = library.createSurface(data, CAIRO_ARGB32, width, height, width * 4);
  const context = library.createContext(surface);
  let svg: Handle | undefined;
  // From bytes, an SVG has no address, and librsvg then follows no link to a file.
  const draw = series(library.open(isBrief, bytes, bytes.length, null), (opened) => {
    svg = opened;
    const render = library.render(isBrief, svg, context, Float64Array.of(0, 0, width, height), null);
    if (!css) return render;
    return series(library.setStylesheet(isBrief, svg, Buffer.from(css), css.length, null), () => render);
  });
  const call: Call<unknown> = {
    now: () => draw.now(),
    later(done, caller) {
      draw.later(done, caller);
      // The kernel that converts the pixels compiles while the first picture is drawn.
      workspace(0);
    },
  };
  const free = (): void => {
    library.destroyContext(context);
    library.destroySurface(surface);
    if (svg) library.close(svg);
  };
  return { call, data, free };
}

/** Fits the picture into `size`. Declines where the file may not be safe, there is no librsvg, or it refuses the file. */
export function* drawWithSystem(
  bytes: Uint8Array,
  size: Size,
  options: ReadOptions,
): Steps<Frame | undefined> {
  const input = inputOf(bytes, options);
  if (workOfDrawing(input.text, size) === undefined) return undefined;
  const wait = size.width * size.height > MOST_PIXELS_IN_A_TURN ? HEAVY : mapping();
  // Jobs then make their calls together, and libuv's threads need not sleep between them.
  yield wait ?? PAUSE;
  const library = librsvg();
  if (!library) return undefined;
  const drawing = startDrawing(library, input, size, isSimple(input, size));
  try {
    if (!(yield drawing.call)) return undefined;
  } finally {
    drawing.free();
  }
  return { width: size.width, height: size.height, depth: 32, data: straightenBgra(drawing.data) };
}
