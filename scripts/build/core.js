// Joins the source into a few CommonJS files in dist/, since Node takes longer to find a hundred modules than to start.
// Rollup does that because esbuild splits only ES modules, which can't load a part late and at once.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { ENTRY_POINTS } from '../entry-points.js';
import { FOR_NODE, QUERY, generateModule } from './generated.js';

const sourceOf = (specifier, importer) => resolve(dirname(importer), specifier).replace(/\.js$/, '.ts');

/** `src/apps/index.ts` is `apps`, and `ports/gtk/port.ts` is `gtk-port`. */
const nameOf = (id) =>
  relative('.', id)
    .replace(/^(src|ports)[\\/]|([\\/]index)?\.[jt]s(\?\w+)?$/g, '')
    .replace(/[\\/]/g, '-');

const typescript = {
  name: 'typescript',
  resolveId: (specifier, importer) =>
    importer && specifier.startsWith('.') ? sourceOf(specifier, importer) : null,
  load: (id) =>
    QUERY.test(id)
      ? generateModule(id)
      : transform(readFileSync(id, 'utf8'), {
          ...FOR_NODE,
          loader: 'ts',
          sourcefile: id,
          sourcemap: 'external',
          tsconfigRaw: readFileSync('tsconfig.json', 'utf8'),
        }),
};

/** What the source loads late, with `require`, becomes a file of its own. Only the path in the call changes. */
const lateParts = {
  name: 'late-parts',
  transform(text, importer) {
    if (QUERY.test(importer)) return null;
    const code = text.replace(/\brequire\("(\.[^"]+)"\)/g, (_, specifier) => {
      const id = sourceOf(specifier, importer);
      const fileName = `${nameOf(id)}.cjs`;
      this.emitFile({ type: 'chunk', id, fileName, preserveSignature: 'allow-extension' });
      return `require("./${fileName}")`;
    });
    return { code, map: null };
  },
};

/** Each of these files takes all that its modules import, unless an earlier one has. Rollup would make many more. */
const CHUNKS = {
  'core-codecs': ['src/codecs/index.ts', 'src/renderers/install.ts'],
  core: [
    'ports/index.ts',
    'src/port/select.ts',
    'src/port/common-exports.ts',
    'src/host/ffi/libraries.ts',
    'src/host/platform.ts',
    'src/port/start.ts',
  ],
  'core-themes': [
    'src/sources/system-plans.ts',
    'src/sources/theme-loaders.ts',
    'src/renderers/system-svg/draw.ts',
  ],
  'core-writing': ['src/codecs/png/write.ts'],
  'core-formats': ['src/codecs/all.ts'],
  'core-apps': ['src/sources/app-plans.ts', 'src/sources/app.ts'],
};

function chunkChooser() {
  const chunkOf = new Map();
  return (id, { getModuleInfo }) => {
    const claim = (each, name) => {
      if (chunkOf.has(each)) return;
      chunkOf.set(each, name);
      for (const imported of getModuleInfo(each).importedIds) claim(imported, name);
    };
    if (chunkOf.size === 0)
      for (const [name, roots] of Object.entries(CHUNKS))
        for (const root of roots) claim(resolve(root), name);
    return chunkOf.get(id);
  };
}

/** `import` gets what `require` does, so there is one instance. */
function writeImportEntry(name, names, types) {
  const exports = names.length > 0 ? `export const { ${names.join(', ')} } = entry;\n` : '';
  writeFileSync(`dist/${name}.js`, `import entry from './${name}.cjs';\n${exports}`);
  writeFileSync(`dist/${name}.d.ts`, `export * from './types/${types}.js';\n`);
}

export async function buildCore() {
  const entries = [...ENTRY_POINTS, { name: 'cli', source: 'src/cli/main' }];
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(({ name, source }) => [name, resolve(`${source}.ts`)])),
    external: /^node:/,
    plugins: [typescript, lateParts],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const { output } = await bundle.write({
    dir: 'dist',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: ({ name, moduleIds }) =>
      `${name.startsWith('core') ? name : `${nameOf(moduleIds.at(-1))}-part`}.cjs`,
    manualChunks: chunkChooser(),
    exports: 'named',
    dynamicImportInCjs: false,
    hoistTransitiveImports: false,
    generatedCode: { preset: 'es2015', symbols: false },
    sourcemap: true,
  });
  for (const { name, source, types = source } of ENTRY_POINTS)
    writeImportEntry(name, output.find(({ fileName }) => fileName === `${name}.cjs`).exports, types);
  writeFileSync('dist/cli.js', "#!/usr/bin/env node\nimport './cli.cjs';\n", { mode: 0o755 });
}
