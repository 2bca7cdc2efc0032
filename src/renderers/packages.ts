import { requirePackage } from '../host/optional.js';
import { once } from '../support/once.js';

/** A package that SVG needs, loaded by its first use. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It is the package's type.
export function lazyPackage<T>(name: string): () => T {
  return once(() => requirePackage(name, 'SVG') as T);
}
