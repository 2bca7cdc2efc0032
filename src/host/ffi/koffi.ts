// koffi's settings are fixed by the first library that it loads, and they are the app's to choose. So iconport starts an
// instance of its own. But a callback works only inside a call through the instance that made it, so once the app uses
// koffi, what may reach its callbacks goes through the app's.
import { once } from '../../support/once.js';
import { fs, path } from '../builtins.js';
import { readingOptional } from '../files/read-file.js';
import { checkDescriptors, howToAllow, packageFolder, runtimeRequire, usingPackage } from '../optional.js';
import { origin } from '../origin.js';
import { vendoredPiece } from '../vendor/pieces.js';
import { addonsOf, foldersOf, isForMusl, pieceOfAddon } from './koffi-files.js';

export type Koffi = typeof import('koffi');

const PLATFORM = `${process.platform}-${process.arch}`;

const MAPS = '/proc/self/maps';

const isMusl = once(
  () =>
    process.platform === 'linux' &&
    !!readingOptional(MAPS, () => fs.readFileSync(MAPS, 'utf8').includes('ld-musl')),
);

const addonOf = (main: string): string | undefined =>
  addonsOf(main, PLATFORM).find((file) => isForMusl(file) === isMusl());

/** Each start of the addon is a new instance. koffi's JavaScript adds nothing that we use, and is slow to load. */
function start(file: string): Koffi {
  const addon = { exports: {} as Koffi };
  process.dlopen(addon, path.toNamespacedPath(file));
  const { config } = addon.exports;
  // Node marks what a worker lacks. Asking `worker_threads` would add a tenth to the import.
  const isWorker = 'disabled' in Reflect.get(process, 'chdir');
  // Calls off the thread have 128 KiB of stack by default, which librsvg overruns on 40 nested groups. A call past the
  // resident pools maps a stack of its own, and that costs more than most calls do. But koffi never frees those pools,
  // so a worker would leave them behind.
  config({ async_stack_size: config().sync_stack_size, resident_async_pools: isWorker ? 0 : 32 });
  return addon.exports;
}

function startVendored(): Koffi | undefined {
  const name = pieceOfAddon(PLATFORM, isMusl());
  const bytes = vendoredPiece(name);
  if (!bytes) return undefined;
  return (require('../vendor/addon.js') as typeof import('../vendor/addon.js')).loadVendoredAddon(
    name,
    bytes,
    start,
  );
}

const mainsFrom = (file: string): string[] =>
  foldersOf('koffi', file).map((folder) => path.join(folder, 'index.cjs'));

const ownMain = once(() => {
  const folder = packageFolder();
  return (
    mainsFrom(folder ? path.join(folder, 'package.json') : origin().file).at(0) ??
    runtimeRequire().resolve('koffi')
  );
});
const ownAddon = once(() => addonOf(ownMain()));

function startInstalled(): Koffi {
  try {
    return start(ownAddon() ?? '');
  } catch (error) {
    if (howToAllow(error)) throw error;
  }
  try {
    (process.dlopen as () => void)();
  } catch (refusal) {
    // koffi's loader would hide that Node forbids addons, and say that its own is missing.
    if (howToAllow(refusal)) throw refusal;
  }
  // Only koffi's own loader finds an addon that was built from source.
  const { cache } = runtimeRequire();
  const { config } = runtimeRequire()('koffi') as Koffi;
  const isIt = (file: string): boolean =>
    (cache[file]?.exports as Partial<Koffi> | undefined)?.config === config;
  return start(Object.keys(cache).find((file) => file.endsWith('.node') && isIt(file)) ?? '');
}

/** For libraries that call nothing of the app's, and for all calls off the thread. */
export const ownKoffi = once(() =>
  usingPackage('koffi', 'this port', () => startVendored() ?? startInstalled()),
);

/** The addon of each koffi that the app may load: ours, and those in the folders above. */
const addonsOfApp = once((): string[] => {
  checkDescriptors();
  const orNothing = <T>(find: () => T): T | undefined => readingOptional('koffi', find);
  const own = orNothing(ownMain);
  const others = orNothing(() => mainsFrom(origin().file))?.filter((main) => main !== own) ?? [];
  return [ownAddon, ...others.map((main) => () => addonOf(main))].flatMap((find) => orNothing(find) ?? []);
});

function areSettingsFixed(instance: Koffi): boolean {
  try {
    instance.config({});
    return false;
  } catch {
    return true;
  }
}

let apps: Koffi | undefined;

/** The app's instance once that has loaded a library, and until then our own. */
export function koffi(): Koffi {
  if (apps) return apps;
  for (const file of addonsOfApp()) {
    const loaded = runtimeRequire().cache[file]?.exports as Koffi | undefined;
    if (loaded?.version.startsWith('3.') && areSettingsFixed(loaded)) return (apps = loaded);
  }
  return ownKoffi();
}

/** As `once`, for what is bound to `koffi()`. It is made again when that becomes the app's. */
export function perKoffi<T>(make: () => T): () => T {
  let made: { instance: Koffi; value: T } | undefined;
  return () => {
    if (!made || made.instance !== koffi()) made = { value: make(), instance: koffi() };
    return made.value;
  };
}
