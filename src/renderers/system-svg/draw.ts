// The desktop's own SVG renderer, in this process and unguarded. It is only for the files of installed themes.
import type { ReadOptions } from '../../codecs/codec.js';
import { GZIP_SIGNATURE } from '../../codecs/rendered/gzip.js';
import { asBuffer } from '../../host/builtins.js';
import { type Call, HEAVY, type Steps, series } from '../../host/steps.js';
import { straightenBgra } from '../../image/channels.js';
import { hexColour } from '../../image/colour/colour.js';
import type { Frame, Size } from '../../image/image.js';
import { workspace } from '../../image/simd.js';
import { allocate, hasText } from '../../support/bytes.js';
import { once } from '../../support/once.js';
import { inForeground } from '../foreground.js';
import { type Handle, type Librsvg, isLibrsvgWanted, librsvg, mapping } from './library.js';

const CAIRO_ARGB32 = 0;
/** Past this, a file is no ordinary icon, and is better off with the guarded renderer. */
const MOST_BYTES = 2 ** 20;
/** The pixels are converted on the caller's thread. */
const MOST_PIXELS_IN_A_TURN = 512 * 512;
/** A file of this length takes about a millisecond at this size, unless it has what `MAY_BE_SLOW`. */
const BRIEF = { bytes: 16_384, pixels: 64 * 64 };
const MAY_BE_SLOW = /[<:](filter|text|image|use|pattern|marker|include)\b|<!ENTITY|blur\(|shadow\(|\0/;

function coloured(
  bytes: Uint8Array,
  { colour, isSymbolic }: ReadOptions,
): { bytes: Uint8Array; css?: string } {
  if (colour === undefined) return { bytes };
  const foreground = hexColour(colour);
  const { text, sheet } = inForeground(asBuffer(bytes).toString('latin1'), foreground, isSymbolic);
  return { bytes: Buffer.from(text, 'latin1'), css: `:root:not([color]){color:${foreground}}${sheet}` };
}

export function suitsSystem(bytes: Uint8Array): boolean {
  // librsvg would unpack a gzip with no limit.
  const isPlain = bytes.length > 0 && bytes.length <= MOST_BYTES && !hasText(bytes, GZIP_SIGNATURE);
  return isPlain && isLibrsvgWanted();
}

function isSimple(bytes: Uint8Array, { width, height }: Size): boolean {
  const work = bytes.length * Math.max(width * height, BRIEF.pixels);
  return work <= BRIEF.bytes * BRIEF.pixels && !MAY_BE_SLOW.test(asBuffer(bytes).toString('latin1'));
}

interface Drawing {
  /** Its answer is truthy once `data` holds the picture. */
  call: Call<unknown>;
  data: Uint8Array;
  free(): void;
}

function startDrawing(library: Librsvg, bytes: Uint8Array, size: Size, css: string | undefined): Drawing {
  const { width, height } = size;
  const data = allocate(width * height * 4);
  const surface = library.createSurface(data, CAIRO_ARGB32, width, height, width * 4);
  const context = library.createContext(surface);
  const isBrief = once(() => isSimple(bytes, size));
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

/** Fits the picture into `size`. Declines where there is no librsvg, or it refuses the file. */
export function* drawWithSystem(
  bytes: Uint8Array,
  size: Size,
  options: ReadOptions,
): Steps<Frame | undefined> {
  const wait = size.width * size.height > MOST_PIXELS_IN_A_TURN ? HEAVY : mapping();
  if (wait) yield wait;
  const library = librsvg();
  if (!library) return undefined;
  const { bytes: file, css } = coloured(bytes, options);
  const drawing = startDrawing(library, file, size, css);
  try {
    if (!(yield drawing.call)) return undefined;
  } finally {
    drawing.free();
  }
  return { width: size.width, height: size.height, depth: 32, data: straightenBgra(drawing.data) };
}
