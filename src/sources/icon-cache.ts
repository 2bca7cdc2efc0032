// Drawn SVGs, kept between runs.
import { svgTextOf } from '../codecs/rendered/svg.js';
import { currentEnvironment } from '../desktop/environment.js';
import { path } from '../host/builtins.js';
import { type DiskCache, entryNamer, readEntry, writeEntry } from '../host/files/disk-cache.js';
import { expectPath } from '../host/files/paths.js';
import { PAUSE, type Steps } from '../host/steps.js';
import type { Frame } from '../image/image.js';
import type { Limits } from '../image/limits.js';
import { librsvgIdentity } from '../renderers/system-svg/identity.js';
import { expectInteger, expectObject, wrongValue } from '../support/arguments.js';
import { concat, viewOf } from '../support/bytes.js';
import { Cache } from '../support/cache.js';
import { IconError, attempt } from '../support/errors.js';
import buildId from './build-id.js?digest';

export interface IconCacheOptions {
  /** The most disk space that the cache may take. Default 64 MiB. */
  maxBytes?: number | undefined;
}

const DEFAULT_MAX_BYTES = 64 * 2 ** 20;

/**
 * What may depend on the machine's fonts or language: text, an entity that holds markup, and an embedded picture
 * that doesn't start as a PNG, JPEG, GIF or WebP does.
 */
const MAY_DIFFER =
  /[<:](text|flowRoot)[\s/>]|systemLanguage|<!ENTITY[^<>&]*[<&]|data:(?![^,]{0,64}base64,\s*(iVBOR|\/9j\/|R0lGOD|UklGR))/i;

let current: DiskCache | undefined;

/**
 * Keeps drawn SVGs in `folder`, so that a later run needs no renderer for them. `true` picks the user's cache folder,
 * and `null` turns the cache off, as it is by default. The folder can be deleted at any time.
 */
export function setIconCache(folder: string | URL | boolean | null, options: IconCacheOptions = {}): void {
  const { maxBytes = DEFAULT_MAX_BYTES } = expectObject('options', options);
  if (maxBytes !== Infinity) expectInteger('maxBytes', maxBytes, 1);
  if (folder === '') throw wrongValue('folder', 'a path, true or null', folder);
  const place =
    folder === null || typeof folder === 'boolean'
      ? folder && userCacheFolder()
      : expectPath('folder', folder, 'a path, true or null');
  current = place ? { folder: path.resolve(place), maxBytes } : undefined;
}

export function currentIconCache(): DiskCache | undefined {
  return current;
}

/** It gives nothing for a user who has no home folder. */
function userCacheFolder(): string | undefined {
  const [variable, usual] = {
    win32: ['LOCALAPPDATA', 'AppData/Local'],
    darwin: ['', 'Library/Caches'],
  }[process.platform as string] ?? ['XDG_CACHE_HOME', '.cache'];
  const [named = '', { home }] = [process.env[variable], currentEnvironment()];
  return path.isAbsolute(named) ? path.join(named, 'iconport') : home && path.join(home, usual, 'iconport');
}

function isAlwaysTheSame(bytes: Uint8Array, limits: Limits): boolean {
  const text = attempt(() => svgTextOf(bytes, limits));
  return !(text instanceof IconError) && text.startsWith('<') && !MAY_DIFFER.test(text);
}

interface Svg {
  bytes: Uint8Array;
  limits: Limits;
}

/**
 * What `draw` gave for this SVG and `recipe` in some run, or else what it gives now. The limits are in the key, so a
 * hit has passed them, for the pictures within the SVG too.
 */
export function cached<Drawn extends Frame | undefined>(
  svg: Svg,
  recipe: () => string,
  draw: Steps<Drawn>,
): Steps<Drawn | Frame> {
  return current ? throughCache(current, svg, recipe(), draw) : draw;
}

const namers = new Cache<Limits, ReturnType<typeof entryNamer>>(64);

function namerOf(limits: Limits, recipe: string): ReturnType<typeof entryNamer> {
  const renderer = recipe.startsWith('librsvg') ? librsvgIdentity() : '';
  return entryNamer(`${buildId} ${Object.values(limits).join()} ${recipe} ${renderer}`);
}

/** An entry holds the pixels, and then the width and the height. */
function packed({ width, height, data }: Frame): Uint8Array {
  const size = new Uint8Array(8);
  viewOf(size).setUint32(0, width);
  viewOf(size).setUint32(4, height);
  return concat([data, size]);
}

function unpacked(value: Uint8Array): Frame {
  const view = viewOf(value);
  const end = value.length - 8;
  return {
    width: view.getUint32(end),
    height: view.getUint32(end + 4),
    depth: 32,
    data: value.subarray(0, end),
  };
}

function* throughCache<Drawn extends Frame | undefined>(
  cache: DiskCache,
  { bytes, limits }: Svg,
  recipe: string,
  draw: Steps<Drawn>,
): Steps<Drawn | Frame> {
  // The first digest loads node:crypto, which is too much for the turn that has read a theme's table.
  yield PAUSE;
  const name = namers.get(limits, recipe, () => namerOf(limits, recipe))(bytes);
  const value = yield* readEntry(cache, name);
  if (value) return unpacked(value);
  const frame = yield* draw;
  if (frame && isAlwaysTheSame(bytes, limits)) yield* writeEntry(cache, name, packed(frame));
  return frame;
}
