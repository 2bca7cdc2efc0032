// Each way of loading, as a plain request that runs on this thread or on a worker.
import type { DiskCache } from '../host/files/disk-cache.js';
import type { Steps } from '../host/steps.js';
import type { Limits } from '../image/limits.js';
import { loadAppPictures, locateAppIcon, sizesOfAppIcon } from './app.js';
import { loadCursorBytes, loadCursorFile } from './cursor.js';
import { decodeSizes } from './decoded-sizes.js';
import { loadBytes, loadFile } from './load.js';
import { type Sizes, sizesInBytes, sizesInFile, sizesInTheme } from './sizes.js';
import { loadThemeCursor } from './theme-cursor.js';
import { loadFound } from './theme.js';

export const LOADERS = {
  loadFile,
  loadBytes,
  loadFound,
  locateAppIcon,
  loadAppPictures,
  loadCursorFile,
  loadCursorBytes,
  loadThemeCursor,
};

/** These give entries that decode on request, which a promise does before it hands them over. */
export const OPENERS = { sizesInFile, sizesInBytes, sizesInTheme, sizesOfAppIcon };

export interface Job {
  name: keyof typeof LOADERS | keyof typeof OPENERS;
  args: unknown[];
  /** What a worker must take over from the thread that it works for. */
  defaultLimits: Limits;
  iconCache: DiskCache | undefined;
  timesForgotten: number;
}

export function stepsOfLoader(name: Job['name'], args: unknown[]): Steps<unknown> {
  const functions: Partial<Record<string, unknown>> = name in LOADERS ? LOADERS : OPENERS;
  return (functions[name] as (...args: unknown[]) => Steps<unknown>)(...args);
}

function* openAndDecode(name: Job['name'], args: unknown[]): Steps<unknown> {
  return yield* decodeSizes((yield* stepsOfLoader(name, args)) as Sizes[]);
}

/** What a promise does, on either thread. */
export function stepsOfJob({ name, args }: Pick<Job, 'name' | 'args'>): Steps<unknown> {
  return (name in OPENERS ? openAndDecode : stepsOfLoader)(name, args);
}
