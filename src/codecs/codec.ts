import type { Colour, Rgb } from '../image/colour.js';
import { type Frame, type Point, type Size, formatSize } from '../image/image.js';
import type { Limits } from '../image/limits.js';
import { IconError } from '../support/errors.js';

/** `'pe'` is a Windows program or library. */
export type Format = 'ico' | 'cur' | 'icns' | 'png' | 'bmp' | 'gif' | 'xpm' | 'xbm' | 'svg' | 'pe';

export interface EntryInfo extends Size {
  depth: number;
  /** How the picture is stored. */
  encoding: 'bitmap' | 'png' | 'rle' | 'argb' | 'jpeg2000' | 'lzw' | 'text' | 'vector';
  hotspot?: Point;
  /** In a program, the name or ID of the entry's icon. */
  group?: string | number;
}

/** A picture whose header is read. The caller checks its size against the limits before it decodes. */
export interface Entry extends EntryInfo {
  decode(): Frame;
  /** Of a vector picture: draws it at `size`. With `pad` it keeps its shape. */
  render?: (size: Size, pad: boolean) => Frame;
}

export interface Contents {
  entries: Entry[];
  /** Why each unreadable entry was left out. */
  skipped: IconError[];
}

export type EntryFormat = 'png' | 'bitmap';

export interface EncodeOptions {
  /** The only colours to write, at most 256. Each pixel takes the nearest. */
  palette?: readonly Colour[];
  /** For CUR, XPM and XBM. Default: the frame's own. */
  hotspot?: Point;
  /** For ICO and CUR. Default: PNG from 256 px, else a bitmap. */
  entryFormat?: EntryFormat | ((size: Size) => EntryFormat);
  /** For XPM and XBM: what the C identifier is made from. Default: the file's name, or `icon`. */
  name?: string;
}

export interface WriteSettings {
  palette?: readonly Rgb[];
  entryFormat(size: Size): EntryFormat;
  identifier: string;
}

export interface Codec {
  format: Format;
  mediaType: string;
  /** What the file starts with, a byte a character. */
  signatures?: readonly string[];
  /** For a text format: whether a file that starts with `text` is one. */
  claims?(text: string): boolean;
  read(bytes: Uint8Array, limits: Limits): Contents;
  /** A format has `write` if it holds one picture, and `writeAll` if it holds several. */
  write?(frame: Frame, settings: WriteSettings): Uint8Array;
  writeAll?(frames: readonly Frame[], settings: WriteSettings): Uint8Array;
}

export function single(entry: Entry): Contents {
  return { entries: [entry], skipped: [] };
}

/** To spread into an entry. A missing or impossible hotspot is left out. */
export function hotspotAt(x: number, y: number): { hotspot?: Point } {
  return [x, y].every((value) => value >= 0 && value <= 0xffff) ? { hotspot: { x, y } } : {};
}

export function truncated(what: string): IconError {
  return new IconError('TRUNCATED', `truncated: the data is cut short in ${what}`);
}

export function corrupt(what: string): IconError {
  return new IconError('CORRUPT', `corrupt: ${what}`);
}

export function unsupported(what: string): IconError {
  return new IconError('UNSUPPORTED_FORMAT', `${what} is not supported`);
}

/** Says which part of a file the error is about. */
export function inPart(part: string, error: IconError): IconError {
  return new IconError(error.code, `${part}: ${error.message}`);
}

export function need(bytes: Uint8Array, end: number, what: string): void {
  if (bytes.length < end) throw truncated(what);
}

export function checkNotEmpty(size: Size, format: string): void {
  if (size.width < 1 || size.height < 1)
    throw corrupt(`the ${format} declares a size of ${formatSize(size)}`);
}

const ALWAYS_BELIEVED_PIXELS = 2048 * 2048;
const BEST_PIXELS_PER_BYTE = 4096;

/** For formats that may leave pixels out, where a few bytes could claim any amount of memory. */
export function checkBelievable(size: Size, byteLength: number): void {
  if (size.width * size.height > Math.max(ALWAYS_BELIEVED_PIXELS, byteLength * BEST_PIXELS_PER_BYTE)) {
    const message = `a size of ${formatSize(size)} is too large: it is past the limit of what ${byteLength} bytes can hold`;
    throw new IconError('LIMIT_EXCEEDED', message);
  }
}
