import { once } from '../../support/once.js';
import { fs, path } from '../builtins.js';
import { howToAllow, missingPackage, requirePackage, runtimeRequire } from '../optional.js';

type Koffi = typeof import('koffi');

/** A later koffi may move one of these into its JavaScript. */
const USED = 'config decode errno load node out pointer proto register sizeof struct'.split(' ');

const isNode = (): boolean => !('bun' in process.versions || 'deno' in process.versions);

/** Where koffi's own loader would find its addon, on glibc. */
function prebuiltFile(): string | undefined {
  if (process.platform !== 'linux' || process.versions.pnp || !isNode()) return undefined;
  if (fs.readFileSync('/proc/self/maps', 'utf8').includes('ld-musl')) return undefined;
  const folder = runtimeRequire()
    .resolve.paths('koffi')
    ?.map((modules) => `${modules}/koffi`)
    .find((each) => fs.existsSync(each));
  const { arch } = process;
  return (
    folder &&
    `${path.dirname(fs.realpathSync.native(folder))}/@koromix/koffi-linux-${arch}/linux_${arch}/koffi.node`
  );
}

/** koffi's JavaScript takes several times as long to load as its addon does. The app's koffi gets the same instance. */
function addonAlone(): Koffi | undefined {
  try {
    const addon = runtimeRequire()(prebuiltFile() ?? '') as Koffi;
    return USED.every((name) => name in addon) ? addon : undefined;
  } catch {
    return undefined;
  }
}

function wholePackage(): Koffi {
  try {
    if (isNode()) (process.dlopen as () => void)();
  } catch (refusal) {
    // koffi's loader may hide this, and say that its addon is missing.
    if (howToAllow(refusal)) throw missingPackage('koffi', 'this port', refusal);
  }
  return requirePackage('koffi', 'this port') as Koffi;
}

export const koffi = once(() => addonAlone() ?? wholePackage());

/**
 * A second instance, for calls off the thread. Those have 128 KiB of stack by default, which librsvg overruns on 40
 * nested groups, and the first instance's settings are the app's. It must make no call that may reach one of the
 * app's callbacks on this thread. Nothing, where an addon is not known to start twice.
 */
export const roomyKoffi = once((): Koffi | undefined => {
  if (!isNode()) return undefined;
  try {
    const [{ config }, { cache }] = [koffi(), runtimeRequire()];
    const isIt = (file: string): boolean =>
      file.endsWith('koffi.node') && (cache[file]?.exports as Koffi).config === config;
    const addon = { exports: {} as Koffi };
    process.dlopen(addon, Object.keys(cache).find(isIt) ?? '');
    // A call past the resident pools maps a stack of its own, and that costs more than most calls do.
    addon.exports.config({ async_stack_size: config().sync_stack_size, resident_async_pools: 32 });
    return addon.exports;
  } catch {
    return undefined;
  }
});
