// The optional packages: from the module that `iconport vendor` wrote, or else from `node_modules`.
import { IconError, isPassing, reasonOf, systemCodeOf } from '../support/errors.js';
import { once } from '../support/once.js';
import { fs, path } from './builtins.js';
import { readFailure, readingOptional } from './files/read-file.js';
import { origin } from './origin.js';
import { vendoredPiece } from './vendor/pieces.js';

/** Each line is installed together. The versions are those of package.json. */
export const INSTALLS = [
  'koffi@3.3.4',
  'jpeg2000@1',
  'zstddec@0.3.4',
  'xz-decompress@0.2.3',
  '@takumi-rs/wasm@2.16.3 saxes@6 svgpath@2 css-select@6 css-what@7 @csstools/css-tokenizer@3 ' +
    '@csstools/css-parser-algorithms@3 @csstools/css-color-parser@3 @csstools/css-calc@2',
];

/** Node's own loader. Jest gives its tests another `process`, whose loader can't require an ES module. */
const loader = once(() => {
  const real = process.getBuiltinModule('node:vm').runInThisContext('process') as NodeJS.Process;
  return real.getBuiltinModule('node:module');
});

export const requireFrom = (file: string): NodeJS.Require => loader().createRequire(file);

/**
 * Throws `READ_FAILED` unless `count` files can be opened now. It comes before code is loaded, since Node takes a package.json
 * that it could not open for one that is not there, and remembers that.
 */
export function checkDescriptors(count = 1): void {
  const { file } = origin();
  const opened: number[] = [];
  try {
    readingOptional(file, () => {
      while (opened.length < count) opened.push(fs.openSync(file, 'r'));
    });
  } finally {
    for (const descriptor of opened) fs.closeSync(descriptor);
  }
}

/** iconport's own folder. A bundle has one only if `node_modules` lies beside it. */
export const packageFolder = once((): string | undefined => {
  checkDescriptors();
  // Unbundled, this code is in dist/, or for the unit tests in lib/.
  const [, own] =
    /^(.*)[\\/](?:dist[\\/]core(?:-codecs)?\.cjs|lib[\\/]src[\\/]host[\\/]origin\.js)$/.exec(origin().file) ??
    [];
  if (own && fs.existsSync(path.join(own, 'dist/codecs-browser.js'))) return own;
  try {
    return path.dirname(requireFrom(origin().file).resolve('iconport/package.json'));
  } catch {
    return undefined;
  }
});

/** A `require` that bundlers don't follow. It starts in iconport's folder, where our versions of the packages are. */
export const runtimeRequire = once((): NodeJS.Require => {
  const folder = packageFolder();
  return requireFrom(folder ? path.join(folder, 'package.json') : origin().file);
});

function isBundled(): boolean {
  const folder = packageFolder();
  return !folder || !origin().file.startsWith(folder + path.sep);
}

/** How to allow what Node was told to forbid, if that is why loading failed. Installing again would not help. */
export function howToAllow(cause: unknown): string | undefined {
  const code = systemCodeOf(cause);
  if (code === 'ERR_DLOPEN_DISABLED')
    return 'Node forbids addons here: run it with --allow-addons, and without --no-addons';
  if (code === 'ERR_ACCESS_DENIED')
    return "Node's permission model forbids reading it: add its folder to --allow-fs-read";
  if (!('WebAssembly' in globalThis) && reasonOf(cause).includes('WebAssembly'))
    return 'Node has no WebAssembly here: run it without --jitless';
  return undefined;
}

const HOW_TO_VENDOR =
  'A bundle leaves it behind: import the module that `npx iconport vendor` writes for this platform, before iconport';

function adviceFor(name: string, cause: unknown): string {
  if (!/MODULE_NOT_FOUND/.test(systemCodeOf(cause) ?? '')) return howToAllow(cause) ?? 'It fails to load';
  if (isBundled()) return `${HOW_TO_VENDOR}, or ship node_modules`;
  return `Install it: npm install ${INSTALLS.find((line) => line.includes(`${name}@`)) ?? name}`;
}

/** Runs `load`. Whatever goes wrong there is the fault of the package `name`, and never of a file. */
export function usingPackage<T>(name: string, purpose: string, load: () => T): T {
  checkDescriptors();
  try {
    return load();
  } catch (cause) {
    if (isPassing(cause)) throw cause instanceof IconError ? cause : readFailure(name, cause);
    const needs = `${purpose} needs the package ${name}`;
    if (cause instanceof IconError) throw new IconError(cause.code, `${needs}, and ${cause.message}`);
    const message = `${needs} (${reasonOf(cause)}). ${adviceFor(name, cause)}`;
    throw new IconError('MISSING_DEPENDENCY', message, { cause });
  }
}

/** What scripts/build/vendor-pieces.js writes. */
interface PieceIndex {
  /** By package, its JavaScript as one file in the same folder. */
  packages: Record<string, string>;
  /** By the name that `require` knows a file by, its path in `node_modules`. */
  files: Record<string, string>;
}

export const readVendorFile = (name: string): Buffer =>
  fs.readFileSync(path.join(packageFolder() ?? origin().file, 'dist/vendor', name));

export const pieceIndex = once(() => JSON.parse(readVendorFile('index.json').toString()) as PieceIndex);

function pieceOf(name: string): Buffer | undefined {
  const vendored = vendoredPiece(name);
  if (vendored || !origin().isCompiledByBun || !packageFolder()) return vendored;
  // A compiled Bun program reads no package.json, and so finds only a file whose whole path it is given.
  const { packages, files } = pieceIndex();
  if (name in packages) return readVendorFile(packages[name]);
  return name in files ? fs.readFileSync(runtimeRequire().resolve(files[name])) : undefined;
}

/** The bytes of a file in a package, by the name that `require` knows it by. */
export function readPackageFile(specifier: string): Buffer {
  return pieceOf(specifier) ?? fs.readFileSync(runtimeRequire().resolve(specifier));
}

const vendoredPackages = new Map<string, unknown>();

function evaluate(code: Buffer, filename: string, require: (name: string) => unknown): unknown {
  const module = { exports: {} };
  const parameters = ['module', 'exports', 'require'];
  const run = process.getBuiltinModule('node:vm').compileFunction(code.toString(), parameters, { filename });
  Reflect.apply(run, module.exports, [module, module.exports, require]);
  return module.exports;
}

function load(name: string): unknown {
  if (vendoredPackages.has(name)) return vendoredPackages.get(name);
  const code = pieceOf(name);
  if (!code) return runtimeRequire()(name);
  vendoredPackages.set(name, evaluate(code, name, load));
  return vendoredPackages.get(name);
}

/** A CommonJS package's main file, run again, so that its state is ours alone. */
export function loadAfresh(name: string): unknown {
  const code = pieceOf(name);
  if (code) return evaluate(code, name, load);
  const file = runtimeRequire().resolve(name);
  return evaluate(fs.readFileSync(file), file, requireFrom(file));
}

/** Loads a package that only `purpose` needs. */
export function requirePackage(name: string, purpose: string): unknown {
  return usingPackage(name, purpose, () => load(name));
}
