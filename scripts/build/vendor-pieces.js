// Writes dist/vendor/, which holds each optional package's JavaScript as one CommonJS file, for `iconport vendor`.
// The command can't do that itself: it has no bundler, and one of the packages is made of ES modules.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { build } from 'esbuild';
import { FOR_NODE } from './generated.js';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The files that hold WebAssembly. Those and koffi's addons are taken from the user's install. */
const WEB_ASSEMBLY = ['@takumi-rs/wasm/takumi_wasm_bg.wasm', 'zstddec', 'xz-decompress'];
const NOT_JAVASCRIPT = ['koffi', 'zstddec', 'xz-decompress'];
/** Only these parts are used. The rest of plist would bring an XML parser and a writer. */
const PARTS = {
  plist: `export { parseBinary } from './node_modules/plist/dist/parse-binary.js';
    export { parseOpenStep } from './node_modules/plist/dist/parse-openstep.js';`,
};

function licenceOf(folder) {
  const { name, version, license, author, repository } = manifestOf(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0)
    texts.push(
      `By ${author?.name ?? author}. The package has no licence file: see ${repository?.url ?? repository}`,
    );
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

export async function buildVendorPieces() {
  const optional = Object.keys(manifestOf('.').optionalDependencies);
  // An install without the optional packages builds too, and its `vendor` says what it lacks.
  if (!optional.every((name) => existsSync(join('node_modules', name)))) return;
  const folders = new Set(['.', ...optional.map((name) => `node_modules/${name}`)]);
  const packages = {};
  for (const name of optional.filter((each) => !NOT_JAVASCRIPT.includes(each))) {
    packages[name] = `${name.replace('@', '').replace('/', '-')}.cjs`;
    const { metafile } = await build({
      ...FOR_NODE,
      stdin: { contents: PARTS[name] ?? `module.exports = require('${name}');`, resolveDir: '.' },
      outfile: `dist/vendor/${packages[name]}`,
      bundle: true,
      external: optional.filter((other) => other !== name),
      format: 'cjs',
      minifyWhitespace: true,
      lineLimit: 120,
      metafile: true,
    });
    for (const input of Object.keys(metafile.inputs))
      folders.add(/.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? '.');
  }
  const { resolve } = createRequire(import.meta.url);
  const inModules = (name) => resolve(name).replaceAll(sep, '/').split('node_modules/').at(-1);
  const files = Object.fromEntries(WEB_ASSEMBLY.map((name) => [name, inModules(name)]));
  writeFileSync('dist/vendor/index.json', JSON.stringify({ packages, files }, null, 2));
  writeFileSync(
    'dist/vendor/LICENSES.txt',
    [...folders]
      .sort()
      .map(licenceOf)
      .join(`\n\n${'-'.repeat(80)}\n\n`),
  );
}
