// Takumi holds resvg, and decoders of JPEG and WebP. As WebAssembly it has no way to reach a file or the network.
import { fs } from '../../host/builtins.js';
import { runtimeRequire } from '../../host/optional.js';
import { loadPackage } from '../packages.js';

/** The synchronous class that Takumi's own `Renderer` wraps in promises. */
export interface Core {
  render(node: object, options: object): Uint8Array;
  registerFont(font: { name: string; data: Uint8Array }): unknown[];
  free(): void;
}

/** A `WebAssembly.Module`. */
export type Compiled = object;

interface Library {
  initSync(options: { module: Compiled }): unknown;
  Renderer: new () => { inner: Core };
}

declare const WebAssembly: { Module: new (bytes: Uint8Array) => Compiled };

const NAME = '@takumi-rs/wasm';

const compile = (require: NodeJS.Require): Compiled =>
  new WebAssembly.Module(fs.readFileSync(require.resolve(`${NAME}/takumi_wasm_bg.wasm`)));

/** Gives nothing if the package won't load. `startTakumi` then says why. */
export function compileTakumi(): Compiled | undefined {
  try {
    return compile(runtimeRequire());
  } catch {
    return undefined;
  }
}

/** A copy of our own, so that a trap spoils no other user of the package, and a new start is really new. */
function requireAfresh(require: NodeJS.Require): Library {
  const file = require.resolve(NAME);
  const shared = require.cache[file];
  Reflect.deleteProperty(require.cache, file);
  try {
    return require(file) as Library;
  } finally {
    if (shared) require.cache[file] = shared;
    else Reflect.deleteProperty(require.cache, file);
  }
}

/** Gives a maker of cores. `format` is for the message where the package won't load. */
export function startTakumi(format: string, compiled?: Compiled): () => Core {
  return loadPackage(NAME, format, (require) => {
    const library = requireAfresh(require);
    library.initSync({ module: compiled ?? compile(require) });
    return () => new library.Renderer().inner;
  });
}
