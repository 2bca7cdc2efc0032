// tsc writes the declarations, and lib/ for the unit tests. What ships is bundled, since Node takes longer to
// find and link a hundred modules than to start.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compileSimd } from './compile-simd.js';
import { ENTRY_POINTS } from './entry-points.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist', 'lib']) rmSync(folder, { recursive: true, force: true });

// `npm run typecheck` checks. Leaving that out here lets an install without the optional packages build too.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
};

function digestOfSource() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const folder of ['src', 'simd']) {
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex').slice(0, 16);
}

/** Modules whose one export is made here. Each is imported with a query, as in `./simd.wasm.js?bytes`. */
const GENERATED = {
  // As JSON, which is parsed natively. Base64 would take a loop of our own, since `atob` gives only text.
  bytes: { file: 'src/image/simd.wasm.js', value: JSON.stringify([...(await compileSimd())]) },
  digest: { file: 'src/sources/build-id.js', value: digestOfSource() },
};
const moduleOf = (value) => `export default ${JSON.stringify(value)};`;
for (const { file, value } of Object.values(GENERATED)) writeFileSync(join('lib', file), moduleOf(value));

const generated = {
  name: 'generated',
  setup(bundler) {
    bundler.onResolve({ filter: /\?(bytes|digest)$/ }, ({ path }) => ({
      path: path.split('?')[1],
      namespace: 'generated',
    }));
    bundler.onLoad({ filter: /./, namespace: 'generated' }, ({ path }) => ({
      contents: moduleOf(GENERATED[path].value),
    }));
  },
};

const workerModules = new Map();

/** A module whose export is the worker, bundled, as a string. */
async function bundleWorker(path) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [path],
    plugins: [workerSources({ isNested: true }), generated],
    format: 'cjs',
    minify: true,
    define: { 'import.meta.url': 'iconportUrl' },
    write: false,
  });
  const contents = moduleOf(outputFiles[0].text);
  // Node ignores the query, so the unit tests get the same string.
  writeFileSync(join('lib', relative('.', path)).replace(/ts$/, 'js'), contents);
  return contents;
}

function workerModule(path) {
  if (!workerModules.has(path)) workerModules.set(path, bundleWorker(path));
  return workerModules.get(path);
}

/** Makes `import source from './name.worker.js?source'` give that string. With `import()`, it is a file of its own. */
const workerSources = ({ isNested = false } = {}) => ({
  name: 'worker-sources',
  setup(bundler) {
    bundler.onResolve({ filter: /\.worker\.js\?source$/ }, async ({ path, resolveDir, kind }) => {
      const source = resolve(resolveDir, path.replace('js?source', 'ts'));
      if (kind !== 'dynamic-import') return { path: source, suffix: '?source' };
      // A worker starts no pool of its own.
      const name = basename(source).replace(/ts$/, 'js');
      if (!isNested) writeFileSync(join('dist', name), await workerModule(source));
      return { path: `./${name}`, external: true };
    });
    bundler.onLoad({ filter: /\.worker\.ts$/ }, async ({ path, suffix }) =>
      suffix === '?source' ? { contents: await workerModule(path) } : undefined,
    );
  },
});

const shipped = [...ENTRY_POINTS, { name: 'cli', source: 'src/cli/main' }];

// esbuild makes a chunk for each set of entry points that share code, and Node takes most of a millisecond for each.
// With the list of ports and the common names in every entry but the codecs', there are two chunks and not twelve.
const shared = ['ports/index', 'src/port/select', 'src/port/common-exports'].map(
  (name) => `import ${JSON.stringify(resolve(`${name}.ts`))};`,
);
const sharing = new Set(
  shipped.filter(({ name }) => name !== 'codecs').map(({ source }) => resolve(`${source}.ts`)),
);
const twoChunks = {
  name: 'two-chunks',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
      sharing.has(path)
        ? { contents: readFileSync(path, 'utf8') + shared.join(''), loader: 'ts' }
        : undefined,
    );
  },
};

const entryPoints = shipped.map(({ name, source }) => ({ in: `${source}.ts`, out: name }));
const plugins = [workerSources(), generated];
await build({
  ...common,
  entryPoints,
  plugins: [...plugins, twoChunks],
  outdir: 'dist',
  splitting: true,
  // Parsing is most of what an import costs. Node prints the whole line of an uncaught error, so lines stay short.
  minify: true,
  lineLimit: 120,
  sourcemap: true,
  sourcesContent: false,
  format: 'esm',
});
// One file, with its inflate library inside, so that a page needs no bundler.
await build({
  entryPoints: ['src/entry/codecs-browser.ts'],
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  target: 'es2023',
  plugins: [generated],
  banner: { js: `/*! Includes pako.\n\n${readFileSync('node_modules/pako/LICENSE', 'utf8')}*/` },
  logLevel: 'warning',
});

chmodSync('dist/cli.js', 0o755);
