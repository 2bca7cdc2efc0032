// tsc writes the declarations, and lib/ for the unit tests. What ships is bundled, since Node takes longer to
// find and link a hundred modules than to start.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist', 'lib']) rmSync(folder, { recursive: true, force: true });

// `npm run typecheck` checks. Leaving that out here lets an install without the optional packages build too.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(({ types }) => types)
  .map((entry) => ({
    in: entry.types.replace('dist/types/', '').replace('.d.ts', '.ts'),
    out: basename(entry.default, '.js'),
  }));

// esbuild makes a chunk for each set of entry points that share code. With every entry but the codecs' reaching
// all of the core and the ports, importing one loads two chunks.
const shared = ['ports', 'core/index', 'core/select-port'].map((name) => `import './src/${name}.ts';`);
const fewChunks = {
  name: 'few-chunks',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' && !path.includes('codecs') ? { path, namespace: 'entry' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({
      contents: [...shared, `export * from '${path}';`].join('\n'),
      resolveDir: '.',
    }));
  },
};

await build({
  entryPoints: [...entries, { in: './src/cli/main.ts', out: 'cli' }],
  plugins: [fewChunks],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
writeFileSync('dist/cli.js', `#!/usr/bin/env node\n${readFileSync('dist/cli.js', 'utf8')}`);
chmodSync('dist/cli.js', 0o755);
