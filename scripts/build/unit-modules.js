// Writes lib/, where each file of the source is a CommonJS module that a unit test can import.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build } from 'esbuild';
import { FOR_NODE, QUERY, generate } from './generated.js';

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

const eachByItself = {
  name: 'each-by-itself',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, async ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      if (!QUERY.test(path)) return { external: true };
      const id = resolve(resolveDir, path);
      const text = `module.exports = ${JSON.stringify(await generate(id))};`;
      write(join('lib', relative('.', id)).replace(QUERY, ''), text);
      return { path: path.replace(QUERY, ''), external: true };
    });
  },
};

export async function buildUnitModules() {
  write('lib/package.json', '{ "type": "commonjs" }\n');
  const files = ['src', 'ports'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => join(folder, file)),
  );
  await build({
    ...FOR_NODE,
    entryPoints: files.filter((file) => /(?<!\.d|\.worker)\.ts$/.test(file)),
    bundle: true,
    plugins: [eachByItself],
    format: 'cjs',
    outbase: '.',
    outdir: 'lib',
  });
}
