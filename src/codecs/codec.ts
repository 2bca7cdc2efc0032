import type { Colour, Rgb, Scheme } from '../image/colour/colour.js';
import type { Frame, Placing, Point, Size } from '../image/image.js';
import type { Limits } from '../image/limits.js';
import type { IconError } from '../support/errors.js';

/** `'pe'` is a Windows program or library. */
export type Format =
  | 'ico'
  | 'cur'
  | 'icns'
  | 'png'
  | 'bmp'
  | 'gif'
  | 'xpm'
  | 'xbm'
  | 'svg'
  | 'jpeg'
  | 'webp'
  | 'ani'
  | 'xcursor'
  | 'pe';

export interface EntryInfo extends Size, Placing {
  depth: number;
  /** How the picture is stored. */
  encoding: 'bitmap' | 'png' | 'rle' | 'argb' | 'jpeg2000' | 'jpeg' | 'webp' | 'lzw' | 'text' | 'vector';
  hotspot?: Point;
  /** In a program, the name or ID of the entry's icon. */
  group?: string | number;
}

/** A picture whose header is read. The caller checks its size against the limits before it decodes. */
export interface Entry extends EntryInfo {
  decode(): Frame;
  /** Of a vector picture: draws it at `size`. With `pad` it keeps its shape. */
  render?: (size: Size, pad: boolean) => Frame;
  /** Of an SVG: the file's text. */
  svg?: string;
}

/** How a picture is to be read. A format ignores what it has no use for. */
export interface ReadOptions {
  /** The foreground. */
  colour?: Rgb | undefined;
  scheme?: Scheme | undefined;
  /** Whether the file's name marks it as a symbolic icon, which GTK paints in the foreground. */
  isSymbolic?: boolean | undefined;
  /** Whether a colour profile is converted to sRGB. */
  toSrgb?: boolean | undefined;
  /** Whether an animated GIF or PNG gives all of its frames, and not only the first picture. */
  animate?: boolean | undefined;
  /** Hears of each part of a picture that is left out. */
  onWarning?: ((text: string) => void) | undefined;
}

export interface Contents {
  entries: Entry[];
  /** Why each unreadable entry was left out. */
  skipped: IconError[];
}

export type EntryFormat = 'png' | 'bitmap';

export interface EncodeOptions {
  /** The only colours to write, at most 256. Each pixel takes the nearest. */
  palette?: readonly Colour[] | undefined;
  /** For the cursor formats, XPM and XBM. Default: the frame's own. */
  hotspot?: Point | undefined;
  /**
   * How the entries of an ICO, CUR or ANI are stored. The default is PNG from 256 px, and a bitmap below that. A
   * cursor is all PNG where Windows needs it to be.
   */
  entryFormat?: EntryFormat | ((size: Size) => EntryFormat) | undefined;
  /** For XPM and XBM: what the C identifier is made from. Default: the file's name, or `icon`. */
  name?: string | undefined;
}

export interface WriteSettings {
  palette?: readonly Rgb[];
  /** The caller's choice, if there is one. */
  entryFormat: ((size: Size) => EntryFormat) | undefined;
  identifier: string;
}

export interface Codec {
  format: Format;
  mediaType: string;
  /** What the file starts with, a byte a character. A `?` is any byte. */
  signatures?: readonly string[];
  /** For a text format: whether a file that starts with `text` is one. */
  claims?(text: string): boolean;
  read(bytes: Uint8Array, limits: Limits, options: ReadOptions): Contents;
  /** A format has `write` if it holds one picture, and `writeAll` if it holds several. */
  write?(frame: Frame, settings: WriteSettings): Uint8Array;
  writeAll?(frames: readonly Frame[], settings: WriteSettings): Uint8Array;
}

/** The entry with more to say of itself, which its frame says too. */
export function marked(entry: Entry, marks: Placing & { hotspot?: Point }): Entry {
  return {
    ...entry,
    ...marks,
    decode: () => ({ ...entry.decode(), ...marks, ...(marks.hotspot && { hotspot: { ...marks.hotspot } }) }),
  };
}

export function single(entry: Entry): Contents {
  return { entries: [entry], skipped: [] };
}

/** To spread into an entry. A missing or impossible hotspot is left out. */
export function hotspotAt(x: number, y: number): { hotspot?: Point } {
  return [x, y].every((value) => value >= 0 && value <= 0xffff) ? { hotspot: { x, y } } : {};
}
