// Modules whose one export is made by the build. The source imports each with a query, as in `./simd.wasm.js?bytes`.
import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { compileWasm } from './compile-wasm.js';

export const QUERY = /\?(bytes|digest|version|source)$/;
export const FOR_NODE = { platform: 'node', target: 'node20.19', logLevel: 'warning' };

function digestOfSource() {
  const hash = createHash('sha256').update(readFileSync('package.json'));
  for (const folder of ['src', 'simd']) {
    const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.ts'));
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest('hex').slice(0, 16);
}

/** A worker's code is a string, which survives the user's bundler where a file of its own would be left behind. */
async function bundleWorker(file) {
  const { outputFiles } = await build({
    ...FOR_NODE,
    entryPoints: [file.replace(/js$/, 'ts')],
    bundle: true,
    packages: 'external',
    plugins: [generatedModules],
    format: 'cjs',
    // Names stay, for stack traces. Node prints the whole line of an uncaught error, so lines stay short.
    minifyWhitespace: true,
    lineLimit: 120,
    write: false,
  });
  return outputFiles[0].text;
}

const MAKERS = {
  // As JSON, which is parsed natively. Base64 would take a loop of our own, since `atob` gives only text.
  bytes: async (file) => JSON.stringify([...(await compileWasm(basename(file, '.wasm.js')))]),
  digest: digestOfSource,
  version: () => JSON.parse(readFileSync('package.json', 'utf8')).version,
  source: bundleWorker,
};
const made = new Map();

/** `id` is an absolute path with a query. */
export function generate(id) {
  if (!made.has(id)) made.set(id, MAKERS[QUERY.exec(id)[1]](id.replace(QUERY, '')));
  return made.get(id);
}

export const generateModule = async (id) => `export default ${JSON.stringify(await generate(id))};`;

/** An esbuild plugin, for code that starts no pool of workers. Only pools import theirs with `import()`. */
export const generatedModules = {
  name: 'generated',
  setup(bundler) {
    bundler.onResolve({ filter: QUERY }, ({ path, resolveDir, kind }) =>
      kind === 'dynamic-import'
        ? { external: true }
        : { path: resolve(resolveDir, path), namespace: 'generated' },
    );
    bundler.onLoad({ filter: /./, namespace: 'generated' }, async ({ path }) => ({
      contents: await generateModule(path),
    }));
  },
};
