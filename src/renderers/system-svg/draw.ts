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
import { MOST_BYTES } from './gate/bounds.js';
import { simplified, workOfDrawing } from './gate/index.js';
import { type Handle, type Librsvg, isLibrsvgWanted, librsvg, mapping } from './library.js';

const CAIRO_ARGB32 = 0;
/** The pixels are converted on the caller's thread. */
const MOST_PIXELS_IN_A_TURN = 512 * 512;
/** A drawing whose worst case is this many nanoseconds takes a millisecond or so. */
const BRIEF_WORK = 5e7;

interface Input {
  bytes: Uint8Array;
  css: string | undefined;
  /** The most nanoseconds that drawing it may take. */
  work: number;
}

/** What librsvg is given for a file. Nothing, if that is not known to be safe. */
function inputOf(bytes: Uint8Array, size: Size, { colour, isSymbolic }: ReadOptions): Input | undefined {
  const checked = (candidate: Uint8Array, css?: string): Input | undefined => {
    const work = workOfDrawing(candidate, size);
    return work === undefined ? undefined : { bytes: candidate, css, work };
  };
  const plainText = (): string => simplified(asBuffer(bytes).toString('latin1'));
  if (colour === undefined) return checked(bytes) ?? checked(Buffer.from(plainText(), 'latin1'));
  const foreground = hexColour(colour);
  const { text, sheet } = inForeground(plainText(), foreground, isSymbolic);
  return checked(Buffer.from(text, 'latin1'), `:root:not([color]){color:${foreground}}${sheet}`);
}

export function suitsSystem(bytes: Uint8Array): boolean {
  return bytes.length <= MOST_BYTES && isLibrsvgWanted();
}

interface Drawing {
  /** Its answer is truthy once `data` holds the picture. */
  call: Call<unknown>;
  data: Uint8Array;
  free(): void;
}

function startDrawing(library: Librsvg, { bytes, css, work }: Input, size: Size): Drawing {
  const isBrief = work <= BRIEF_WORK;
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
  const input = inputOf(bytes, size, options);
  if (!input) return undefined;
  const wait = size.width * size.height > MOST_PIXELS_IN_A_TURN ? HEAVY : mapping();
  // Jobs then make their calls together, and libuv's threads need not sleep between them.
  yield wait ?? PAUSE;
  const library = librsvg();
  if (!library) return undefined;
  const drawing = startDrawing(library, input, size);
  try {
    if (!(yield drawing.call)) return undefined;
  } finally {
    drawing.free();
  }
  return { width: size.width, height: size.height, depth: 32, data: straightenBgra(drawing.data) };
}
