// Writes dist/, which ships, and lib/, for the unit tests.
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { buildCore } from './build/core.js';
import { generatedModules } from './build/generated.js';
import { buildUnitModules } from './build/unit-modules.js';
import { buildVendorPieces } from './build/vendor-pieces.js';

/** `npm run typecheck` checks. Leaving that out here lets an install without the optional packages build too. */
async function buildTypes() {
  // They describe the CommonJS files. Those for `import` only export them again, as the code does.
  mkdirSync('dist/types', { recursive: true });
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  await promisify(execFile)(process.execPath, [tsc, '--noCheck', '--emitDeclarationOnly']);
}

/** One file, with its inflate library inside, so that a page needs no bundler. */
const buildForBrowsers = (format, outfile) =>
  build({
    entryPoints: ['src/entry/codecs-browser.ts'],
    outfile,
    bundle: true,
    format,
    target: 'es2023',
    plugins: [generatedModules],
    banner: { js: `/*! Includes pako.\n\n${readFileSync('node_modules/pako/LICENSE', 'utf8')}*/` },
    logLevel: 'warning',
  });

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
for (const folder of ['dist', 'lib']) rmSync(folder, { recursive: true, force: true });
await Promise.all([
  buildTypes(),
  buildCore(),
  buildUnitModules(),
  buildVendorPieces(),
  buildForBrowsers('esm', 'dist/codecs-browser.js'),
]);
