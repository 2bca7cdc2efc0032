// Callers' options, checked and made plain, so that they can go to a worker.
import { type DesiredSize, FrameChooser, expectSize } from '../codecs/choose.js';
import type { Entry } from '../codecs/codec.js';
import type { ThemeQuery } from '../desktop/theme/lookup.js';
import { path } from '../host/builtins.js';
import { expectPath } from '../host/files/paths.js';
import { type Rgb, SCHEMES, type Scheme, expectColour } from '../image/colour/colour.js';
import type { Frame } from '../image/image.js';
import { type Limits, checkSize, resolveLimits } from '../image/limits.js';
import {
  expectArray,
  expectBoolean,
  expectInteger,
  expectObject,
  expectOneOf,
  expectPositive,
  expectString,
  wrongValue,
} from '../support/arguments.js';
import type { LoadOptions, ThemeIconOptions } from './options.js';

export interface LoadRequest {
  desired: DesiredSize;
  limits: Limits;
  colour?: Rgb | undefined;
  scheme?: Scheme | undefined;
}

export function requestOf(options: LoadOptions): LoadRequest {
  const { size, limits, color, colour = color, scheme } = expectObject('options', options);
  return {
    desired: size === undefined ? {} : expectSize('size', size),
    limits: resolveLimits(limits),
    colour: colour === undefined ? undefined : expectColour('colour', colour),
    scheme: scheme === undefined ? undefined : expectOneOf('scheme', scheme, SCHEMES),
  };
}

export function choose(entries: Entry[], { desired, limits }: LoadRequest): Frame {
  return new FrameChooser(entries, limits).frameAt(desired);
}

export function expectNames(names: unknown): string[] {
  if (!Array.isArray(names)) return [expectString('name', names)];
  if (names.length === 0) throw wrongValue('the list of names', 'at least one name long', names);
  return Array.from(names, (name) => expectString('each name', name));
}

export const SYSTEM_ICON_SIZE = 32;

export type Query = ThemeQuery & LoadRequest & { pixels: number };

export function pixelsAtScale(size: number, scale: number): number {
  return Math.max(1, Math.round(expectInteger('size', size, 1) * expectPositive('scale', scale)));
}

/** A tray item with no folder of its own sends an empty one, which must not mean the working folder. */
function expectFolders(folders: unknown): string[] {
  return Array.from(expectArray('folders', folders), (folder) => expectPath('each folder', folder))
    .filter((folder) => folder !== '')
    .map((folder) => path.resolve(folder));
}

export function queryOf(options: ThemeIconOptions): Query {
  const {
    size = SYSTEM_ICON_SIZE,
    scale = 1,
    theme,
    folders,
    shorten,
    colour,
    color,
    scheme,
  } = expectObject('options', options);
  const pixels = pixelsAtScale(size, scale);
  checkSize({ width: pixels, height: pixels });
  if (theme !== undefined) expectString('theme', theme);
  if (shorten !== undefined) expectBoolean('shorten', shorten);
  const request = requestOf({ size: pixels, colour, color, scheme });
  // The members are listed one by one, since a spread is slow in a process that has just started.
  return {
    size,
    scale,
    theme,
    folders: folders === undefined ? undefined : expectFolders(folders),
    shorten,
    pixels,
    desired: request.desired,
    limits: request.limits,
    colour: request.colour,
    scheme: request.scheme,
  };
}

export function queryAtSize(query: Query, size: number, scale: number): Query {
  const { pixels, desired } = queryOf({ size, scale });
  return { ...query, size, scale, pixels, desired };
}
