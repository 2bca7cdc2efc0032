import { IconError, reasonOf, systemCodeOf } from '../support/errors.js';
import { once } from '../support/once.js';
import { origin } from './origin.js';

/** A `require` that bundlers don't follow, so native packages stay outside a bundle. */
export const runtimeRequire = once((): NodeJS.Require =>
  process.getBuiltinModule('node:module').createRequire(origin().file),
);

/** How to allow what Node was told to forbid, if that is why loading failed. Installing again would not help. */
export function howToAllow(cause: unknown): string | undefined {
  const code = systemCodeOf(cause);
  if (code === 'ERR_DLOPEN_DISABLED')
    return 'Node forbids addons here: run it with --allow-addons, and without --no-addons';
  if (code !== 'ERR_ACCESS_DENIED') return undefined;
  return "Node's permission model forbids reading it: add its folder to --allow-fs-read";
}

export function missingPackage(name: string, purpose: string, cause: unknown): IconError {
  const fix = howToAllow(cause) ?? `Install it: npm install ${name}`;
  const message = `${purpose} needs the package ${name} (${reasonOf(cause)}). ${fix}`;
  return new IconError('MISSING_DEPENDENCY', message, { cause });
}

/** Loads a package that only `purpose` needs. */
export function requirePackage(name: string, purpose: string): unknown {
  try {
    return runtimeRequire()(name);
  } catch (cause) {
    throw missingPackage(name, purpose, cause);
  }
}
