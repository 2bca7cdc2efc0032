// tsc writes the declarations, and lib/ for the unit tests. What ships is bundled, since Node takes longer to
// find and link a hundred modules than to start.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist', 'lib']) rmSync(folder, { recursive: true, force: true });

// `npm run typecheck` checks. Leaving that out here lets an install without the optional packages build too.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck'], { stdio: 'inherit' });

const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  ({ types }) => types,
);
buildSync({
  entryPoints: [
    ...entries.map((entry) => ({
      in: entry.types.replace('./dist/types/', '').replace('.d.ts', '.ts'),
      out: basename(entry.default, '.js'),
    })),
    { in: 'src/cli/main.ts', out: 'cli' },
  ],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
