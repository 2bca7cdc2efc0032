// Each way of loading, as a plain request that runs on this thread or on a worker.
import type { DiskCache } from '../host/files/disk-cache.js';
import type { Steps } from '../host/steps.js';
import type { Limits } from '../image/limits.js';
import { once } from '../support/once.js';
import { loadCursorBytes, loadCursorFile } from './cursor.js';
import { decodeSizes } from './decoded-sizes.js';
import { loadBytes, loadFile } from './load.js';
import { type Sizes, sizesInBytes, sizesInFile } from './sizes.js';

const themeLoaders = once(() => require('./theme-loaders.js') as typeof import('./theme-loaders.js'));
const appLoaders = once(() => require('./app.js') as typeof import('./app.js'));

const FILE_LOADERS = { loadFile, loadBytes, loadCursorFile, loadCursorBytes, sizesInFile, sizesInBytes };
const APP_LOADERS = ['locateAppIcon', 'loadAppPictures', 'sizesOfAppIcon'];

export type Loaders = typeof FILE_LOADERS & ReturnType<typeof themeLoaders> & ReturnType<typeof appLoaders>;

/** These give entries that decode on request, which a promise does before it hands them over. */
export type OpenerName = Extract<keyof Loaders, `sizes${string}`>;

export interface Job {
  name: keyof Loaders;
  args: unknown[];
  /** What a worker must take over from the thread that it works for. */
  defaultLimits: Limits;
  iconCache: DiskCache | undefined;
  timesForgotten: number;
}

export function stepsOfLoader(name: Job['name'], args: unknown[]): Steps<unknown> {
  const functions: Partial<Record<string, unknown>> =
    name in FILE_LOADERS ? FILE_LOADERS : APP_LOADERS.includes(name) ? appLoaders() : themeLoaders();
  return (functions[name] as (...args: unknown[]) => Steps<unknown>)(...args);
}

function* openAndDecode(name: Job['name'], args: unknown[]): Steps<unknown> {
  return yield* decodeSizes((yield* stepsOfLoader(name, args)) as Sizes[]);
}

/** What a promise does, on either thread. */
export function stepsOfJob({ name, args }: Pick<Job, 'name' | 'args'>): Steps<unknown> {
  return (name.startsWith('sizes') ? openAndDecode : stepsOfLoader)(name, args);
}
