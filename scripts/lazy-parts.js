// Parsing is most of what an import costs, and V8 reads a string five times as fast as code. So each part that most
// programs never reach ships as a string, which is compiled by its first use. A file of its own would do as well, but
// a bundler would not follow the synchronous `require` of it. The source knows nothing of this.
import { relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/**
 * The rest of the code gets stand-ins for a part's functions, classes, constants and plain objects. Constants are
 * copied here, so they must be the same on every system. A class's stand-in serves only `new` and `instanceof`. A file
 * that exports anything else stays out of its part. An object's stand-in is another object, so one that is told by its
 * identity must not be used within its own part. A part can't hold `import()` or `import.meta`.
 */
const PARTS = {
  apps: /^src\/(apps\/|sources\/app)/,
  mime: /^src\/desktop\/(mime\/(?!types)|file-icon|special-folders)/,
  gif: /^src\/codecs\/gif\//,
  icns: /^src\/codecs\/icns\/(?!elements)/,
  cursors: /^src\/codecs\/cursor\/(?!steps)/,
  text: /^src\/codecs\/(xpm\/|xbm|c-source)/,
  dibs: /^src\/codecs\/(ico\/|dib\/|bmp)/,
  encoding: /^src\/codecs\/(encode|size-sets)/,
  effects: /^src\/image\/effects\/(badge|disable|mask|symbolic)/,
  resampling: /^src\/image\/resample\/(in-simd|taps|whole-pixels)/,
  sources:
    /^src\/(sources\/(cursor|decoded-sizes|desktop-entry|memory|resource|sizes|system)|model\/icon\/wx)/,
  bundles: /^src\/model\/bundle\/size-set/,
  pool: /^src\/host\/workers\/pool\//,
  workers: /^src\/host\/workers\/(outcome|start-worker)/,
  'gtk-objects': /^ports\/gtk\/(cursor-handles|textures)/,
  'gtk-windows': /^ports\/gtk\/(draw|toplevel|version|window)/,
  photos: /^src\/codecs\/rendered\/(jpeg|webp|orientation)/,
  profiles: /^src\/codecs\/rendered\/colour\/(?!png)/,
  programs: /^src\/codecs\/pe\//,
  'png-writing': /^src\/codecs\/png\/(write|deflate\/)/,
  saving: /^src\/host\/files\/(write-file|save-frames)/,
  'plain-resampling': /^src\/image\/resample\/(filter|levels)/,
  sandbox: /^src\/(host\/workers\/sandbox\/|renderers\/(svg|takumi|jpeg2000)\/)/,
  'desktop-files': /^src\/desktop\/(theme\/(user-theme|gsettings|given-folders)|desktop-entry|cursor-theme)/,
  librsvg: /^src\/(renderers\/system-svg\/library|host\/ffi\/off-thread)/,
  caching: /^src\/(host\/files\/disk-cache|renderers\/system-svg\/identity)/,
  themes: /^src\/(desktop\/(theme\/|key-file|small-file)|sources\/theme|renderers\/system-svg)/,
  x11: /^src\/x11\//,
  osx: /^ports\/osx\/(?!index)/,
  motif: /^ports\/motif\/(?!index)/,
  msw: /^ports\/msw\/(?!index|shell-async|shell\.worker)/,
};

const nameOf = (path) => relative('.', path).replaceAll(sep, '/');
const leftOut = new Set();
const partOf = (path) =>
  leftOut.has(nameOf(path)) ? undefined : Object.keys(PARTS).find((part) => PARTS[part].test(nameOf(path)));
const isConstant = (value) =>
  [value].flat(Infinity).every((each) => typeof each === 'string' || Number.isFinite(each));

/** What stands in for a value until it is used. An object's constants are copied, so a codec is told without compiling it. */
function standIn(value, real) {
  if (typeof value === 'function')
    return `class {
      constructor(...args) { return new (${real})(...args); }
      static [Symbol.hasInstance](value) { return value instanceof ${real}; }
    }`;
  if (value instanceof RegExp) return String(value);
  if (isConstant(value)) return JSON.stringify(value);
  if (value?.constructor !== Object) return undefined;
  const members = Object.entries(value).map(([key, member]) =>
    isConstant(member) ? `${key}: ${JSON.stringify(member)}` : `get ${key}() { return ${real}.${key}; }`,
  );
  return `{ ${members.join()} }`;
}

/** A part imports all that any of its files does, which makes new cycles. A hoisted function is safe in those. */
function declarationOf(name, value, real) {
  return typeof value === 'function' && !/^class\b/.test(String(value))
    ? `export function ${name}(...args) { return ${real}(...args); }`
    : `export const ${name} = ${standIn(value, real)};`;
}

/** The module that holds a part's text, and gives the values of `wanted`. */
async function holderOf(part, wanted, options) {
  const imports = wanted.map(
    ({ file, name }, index) => `import { ${name} as _${index} } from ${JSON.stringify(file)};`,
  );
  const outsiders = {
    name: 'outsiders',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
        const file = resolve(resolveDir, path).replace(/js$/, 'ts');
        return partOf(file) === part ? undefined : { path: file, external: true };
      });
    },
  };
  const contents = `${imports.join('')} export default [${wanted.map((_, index) => `_${index}`)}];`;
  const plugins = [...options.plugins, outsiders];
  const stdin = { contents, resolveDir: '.' };
  const { outputFiles } = await build({
    ...options,
    stdin,
    plugins,
    format: 'esm',
    minify: true,
    write: false,
  });
  const IMPORT = /\bimport(?:\{([^}]*)\}from)?"[^"]+\.ts";/g;
  const [{ text }] = outputFiles;
  const statements = [...text.matchAll(IMPORT)];
  const names = statements.flatMap(
    ([, list]) => list?.split(',').map((each) => each.split(' ').at(-1)) ?? [],
  );
  const body = `'use strict';${text.replace(IMPORT, '').replace(/export\{(\S+) as default\};\s*$/, 'return $1')}`;
  // In a function, the text is only skimmed at import.
  return `${statements.map(([statement]) => statement).join('')}
    import { compilePart } from './src/host/compile-part.ts';
    let partValues;
    function load() { return compilePart('${part}', ${JSON.stringify(body)}, ${JSON.stringify(names)})(${names}); }
    export default function () { return (partValues ??= load()); }`;
}

/** By part, the exports of each of its files that the rest imports. Their kinds are told from lib/. */
async function wantedOf(inputs) {
  const files = Object.entries(inputs).flatMap(([from, { imports }]) =>
    imports
      .map(({ path }) => path)
      .filter((to) => to.endsWith('.ts') && partOf(to) && partOf(to) !== partOf(from)),
  );
  const wanted = Object.fromEntries(Object.keys(PARTS).map((part) => [part, []]));
  for (const file of new Set(files)) {
    const exports = Object.entries(await import(pathToFileURL(resolve('lib', file.replace(/ts$/, 'js')))));
    if (!exports.every(([, value]) => standIn(value, ''))) {
      leftOut.add(file);
      return wantedOf(inputs);
    }
    wanted[partOf(file)].push(...exports.map(([name, value]) => ({ file: resolve(file), name, value })));
  }
  return wanted;
}

/** An esbuild plugin for a build of `entryPoints` with `options`. */
export async function lazyParts(entryPoints, options) {
  const survey = { ...options, entryPoints, outdir: 'dist', format: 'esm', write: false, metafile: true };
  const wanted = await wantedOf((await build(survey)).metafile.inputs);
  return {
    name: 'lazy-parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'part' }));
      bundler.onLoad({ filter: /./, namespace: 'part' }, async ({ path: part }) => ({
        contents: await holderOf(part, wanted[part], options),
        resolveDir: '.',
      }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) => {
        const part = !suffix && partOf(path);
        if (!part) return undefined;
        const lines = wanted[part].map(({ file, name, value }, index) =>
          file === path ? declarationOf(name, value, `values()[${index}]`) : '',
        );
        return { contents: `import values from 'part:${part}'; ${lines.join('')}` };
      });
    },
  };
}
