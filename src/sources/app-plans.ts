// An app's icon comes from its files, and from the port's shell where only that knows.
import {
  type App,
  type AppIcon,
  type Picture,
  appNamed,
  appsOfProcess,
  appsOfProgram,
  isBundle,
} from '../apps/index.js';
import { entryOf } from '../codecs/choose.js';
import { findIconOfKey } from '../desktop/desktop-entry.js';
import { watchFiles } from '../desktop/watch.js';
import { expectPath } from '../host/files/paths.js';
import { realPath } from '../host/files/read-file.js';
import type { Frame } from '../image/image.js';
import { resolveLimits } from '../image/limits.js';
import { expectInteger, wrongValue } from '../support/arguments.js';
import { IconError, aboutFile, attempt, unlessPassing } from '../support/errors.js';
import { planOfLookup } from './lookup-plan.js';
import type { AppIconOptions } from './options.js';
import { pictureOf } from './picture-memory.js';
import { type Plan, andThen, ifFailed, ifNotFound, inWorkingFolder, planOf, planOfSizes } from './plan.js';
import { type Query, choose, queryAtSize, queryOf } from './request.js';
import type { Sizes } from './sizes.js';
import { planFileIcon, planTypeIcon } from './system-plans.js';
import type { Shell, WindowIcon } from './system.js';

/** What a bundle holds of an icon that the system gives one size at a time. */
const SYSTEM_SIDES = [16, 32, 48, 128, 256];
const LARGEST_PID = 2 ** 32 - 1;

/** How to get one size of an icon, or all of them. */
interface Wanted<Result> {
  fromFiles: (icon: Exclude<AppIcon, { type: string }>) => Plan<Result>;
  fromSystem: (planAt: (query: Query) => Plan<Frame>) => Plan<Result>;
}

function planOfValue<Result>(make: () => Result): Plan<Result> {
  return { now: make, later: () => Promise.resolve().then(make) };
}

function sizesOfFrames(frames: readonly Frame[], { limits }: Query): Sizes[] {
  return [{ entries: frames.map(entryOf), limits }];
}

/** A picture within an archive has no file to watch, and is known by its content. */
function planOfPictures(pictures: Picture[], query: Query): Plan<Frame> {
  const digestOf = (bytes: Uint8Array): string =>
    process.getBuiltinModule('node:crypto').hash('sha256', bytes);
  const name = JSON.stringify(
    pictures.map(({ file, index, bytes }) => (bytes ? digestOf(bytes) : [file, index])),
  );
  const files = pictures.flatMap(({ file, bytes }) => (bytes ? [] : file));
  const picture = pictureOf(name, query, () => ({ isInstalled: false, isCurrent: watchFiles(files) }));
  return picture.madeBy(() => planOf('loadAppPictures', pictures, query));
}

function oneSize(query: Query): Wanted<Frame> {
  return {
    fromFiles: (icon) =>
      'pictures' in icon
        ? planOfPictures(icon.pictures, query)
        : planOfLookup(
            ({ entry, iconKey }) => aboutFile(entry, () => findIconOfKey(iconKey, query)),
            icon,
            query,
          ),
    fromSystem: (planAt) => planAt(query),
  };
}

function everySize(query: Query): Wanted<Sizes[]> {
  return {
    fromFiles: (icon) => planOfSizes('sizesOfAppIcon', icon, query),
    fromSystem(planAt) {
      const plans = SYSTEM_SIDES.map((size) => planAt(queryAtSize(query, size, 1)));
      return {
        now: () =>
          sizesOfFrames(
            plans.map((plan) => plan.now()),
            query,
          ),
        later: async (options) =>
          sizesOfFrames(await Promise.all(plans.map((plan) => plan.later(options))), query),
      };
    },
  };
}

function planWanted<Result>(shell: Shell, given: App, query: Query, wanted: Wanted<Result>): Plan<Result> {
  const installed = 'ids' in given ? shell.findApp?.(given.ids[0]) : undefined;
  const app = installed === undefined ? given : { file: installed };
  const fromFiles = andThen(planOf('locateAppIcon', app, query), (icon) =>
    'type' in icon ? wanted.fromSystem((at) => planTypeIcon(shell, icon.type, at)) : wanted.fromFiles(icon),
  );
  if (!shell.knowsBundles || !('file' in app) || !isBundle(app.file)) return fromFiles;
  // The shell draws an arrow on a link, such as /Applications/Safari.app.
  const fromShell = (): Plan<Result> =>
    wanted.fromSystem((at) => planFileIcon(shell, realPath(app.file), at));
  // GNUstep doesn't look into a Mac's bundle.
  return process.platform === 'darwin' ? fromShell() : ifNotFound(fromFiles, fromShell);
}

export function expectApp(app: unknown): App {
  const name = expectPath('app', app, 'a path, a file URL or an id');
  if (name === '' || name.includes('\0')) throw wrongValue('app', 'a path or an id', name);
  return appNamed(name);
}

export function appQueryOf(options: AppIconOptions): Query {
  return { ...queryOf(options), limits: resolveLimits(options.limits) };
}

export function planAppIcon(shell: Shell, app: App, query: Query): Plan<Frame> {
  return inWorkingFolder(app, (at) => planWanted(shell, at, query, oneSize(query)));
}

export function planAppSizes(shell: Shell, app: App, query: Query): Plan<Sizes[]> {
  return inWorkingFolder(app, (at) => planWanted(shell, at, query, everySize(query)));
}

function candidatesOf(shell: Shell, pid: number): App[] {
  const bundle = shell.bundleOf?.(pid);
  const program = attempt(() => shell.programOf?.(pid));
  if (program === undefined) return appsOfProcess(pid);
  const bundles = bundle === undefined ? [] : [{ file: bundle }];
  if (typeof program === 'string') return [...bundles, ...appsOfProgram(program)];
  // macOS has no path for a program that an update has replaced while it runs.
  if (bundles.length > 0) return bundles;
  throw program;
}

export function planProcessIcon(shell: Shell, given: unknown, query: Query): Plan<Frame> {
  const pid = expectInteger('pid', given, 1, LARGEST_PID);
  const fromWindows = (failures: IconError[]): Frame => {
    const frames = shell.windowIconsOf?.(pid) ?? [];
    if (frames.length > 0) return choose(frames.map(entryOf), query);
    const reasons = failures.map(({ message }) => message).join('; ');
    throw new IconError(
      failures.find(({ code }) => code !== 'ICON_NOT_FOUND')?.code ?? 'ICON_NOT_FOUND',
      `the process ${pid} has no icon: ${reasons || 'it runs no app'}`,
    );
  };
  // Each app is only a guess, so whatever is wrong with one says nothing of the next.
  const planFrom = (apps: App[], failures: IconError[]): Plan<Frame> =>
    apps.length === 0
      ? planOfValue(() => fromWindows(failures))
      : ifFailed(planAppIcon(shell, apps[0], query), (error) =>
          planFrom(apps.slice(1), [...failures, error]),
        );
  return planFrom(candidatesOf(shell, pid), []);
}

/** The window's own icon, or else its app's, or else none. */
export function sizesOfWindow(shell: Shell, { frames, name, ids = [], pid }: WindowIcon): Sizes[] {
  const query = queryOf({});
  if (frames.length > 0) return sizesOfFrames(frames, query);
  const ofApp = (app: App): Sizes[] | IconError => attempt(() => planAppSizes(shell, app, query).now());
  function* outcomes(): Generator<Sizes[] | IconError> {
    if (name !== undefined) yield attempt(() => planOfSizes('sizesInTheme', [name], query).now());
    if (ids.length > 0) yield ofApp({ ids });
    const apps = pid === undefined ? [] : attempt(() => candidatesOf(shell, pid));
    for (const app of apps instanceof IconError ? [] : apps) yield ofApp(app);
  }
  for (const outcome of outcomes())
    if (!(outcome instanceof IconError)) return outcome;
    else unlessPassing(outcome);
  return [];
}
