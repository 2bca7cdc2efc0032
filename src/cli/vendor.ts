import { fs, path, zlib } from '../host/builtins.js';
import { addonsOf, isForMusl, packageOfPlatform, pieceOfAddon } from '../host/ffi/koffi-files.js';
import { isFile, reading } from '../host/files/read-file.js';
import { writeFileAtomically } from '../host/files/write-file.js';
import {
  packageFolder,
  pieceIndex,
  readPackageFile,
  readVendorFile,
  runtimeRequire,
  usingPackage,
} from '../host/optional.js';
import { MISSED_KEY, VENDOR_KEY, type Vendored } from '../host/origin.js';
import { pieceOfOwnAddon } from '../host/vendor/pieces.js';
import version from '../host/version.js?version';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { type Command, UsageError, choiceOf, listOf } from './command.js';
import { print } from './terminal.js';

type Piece = [name: string, bytes: Buffer];

const MARK = '/*! Written by `iconport vendor`.';

const inPackage = (file: string): string => path.join(packageFolder() ?? '', file);
const readJson = (file: string): unknown => JSON.parse(fs.readFileSync(file, 'utf8'));

function packagePieces(): Piece[] {
  if (!isFile(inPackage('dist/vendor/index.json')))
    throw new IconError('MISSING_DEPENDENCY', 'this iconport was built without its optional packages');
  const { packages, files } = pieceIndex();
  return [
    ...Object.entries(packages).map(([name, file]): Piece => [name, readVendorFile(file)]),
    ...Object.keys(files).map((file): Piece => {
      const name = file.replace(/\/\w+\.wasm$/, '');
      return [file, usingPackage(name, 'vendor', () => readPackageFile(file))];
    }),
  ];
}

function addonPieces(platforms: string[]): Piece[] {
  const main = usingPackage('koffi', 'vendor', () => runtimeRequire().resolve('koffi'));
  const manifestBeside = (file: string): { version: string; optionalDependencies: object } =>
    readJson(path.join(path.dirname(file), 'package.json')) as never;
  const koffi = manifestBeside(main);
  const known = Object.keys(koffi.optionalDependencies).map((name) =>
    name.replace(packageOfPlatform(''), ''),
  );
  const absent: string[] = [];
  const pieces = platforms.flatMap((platform): Piece[] => {
    choiceOf('for', platform, known);
    const own = inPackage(`prebuilds/${platform}/iconport.node`);
    if (isFile(own)) return [[pieceOfOwnAddon(platform), fs.readFileSync(own)]];
    try {
      const addons = addonsOf(main, platform);
      if (manifestBeside(path.dirname(addons[0])).version === koffi.version)
        return addons.map((file) => [pieceOfAddon(platform, isForMusl(file)), fs.readFileSync(file)]);
    } catch {
      // It is not installed.
    }
    absent.push(platform);
    return [];
  });
  if (absent.length === 0) return pieces;
  // npm removes what an earlier --no-save brought, so one command names them all.
  const packages = platforms
    .filter((platform) => !isFile(inPackage(`prebuilds/${platform}/iconport.node`)))
    .map((platform) => `${packageOfPlatform(platform)}@${koffi.version}`);
  throw new UsageError(
    `the addon for ${absent.join(' and ')} is not installed. Run: npm install --no-save --force ${packages.join(' ')}`,
  );
}

/** It neither imports nor exports, so it is an ES module and CommonJS alike. */
function moduleOf(pieces: Piece[]): string {
  const packed = pieces.map(([name, bytes]) => [
    name,
    zlib().gzipSync(bytes, { level: 9 }).toString('base64'),
  ]);
  const vendored: Vendored = { version, pieces: Object.fromEntries(packed) as Vendored['pieces'] };
  const licences = readVendorFile('LICENSES.txt').toString().replaceAll('*/', '* /');
  return `${MARK} Import it before iconport. It holds these packages:\n\n${licences}\n*/
if (globalThis[Symbol.for('${MISSED_KEY}')])
  process.emitWarning("iconport's vendor module came late, so there is no native port. Import it before iconport");
globalThis[Symbol.for('${VENDOR_KEY}')] = ${JSON.stringify(vendored, null, 2)};\n`;
}

export const vendor: Command = {
  summary: 'Write a module with all that a bundler would leave behind',
  details:
    'It holds the optional packages, the WebAssembly and the native addons. Import it before iconport, and the bundle needs no node_modules.',
  examples: ['iconport-vendor.mjs --for linux-x64,win32-x64'],
  operands: ['FILE'],
  flags: { for: { value: 'LIST', about: 'the platforms whose addons it holds. Default: this one' } },
  run([file], flags) {
    if (!/\.[cm]?js$/.test(file))
      throw new UsageError(`FILE must end in .mjs, .cjs or .js, and ${quote(file)} doesn't`);
    if (isFile(file) && !reading(file, () => fs.readFileSync(file, 'latin1')).startsWith(MARK))
      throw new IconError(
        'WRITE_FAILED',
        'this is not a vendor module, and would be overwritten. Choose another name',
        { file },
      );
    const platforms = new Set(listOf(flags, 'for') ?? [`${process.platform}-${process.arch}`]);
    writeFileAtomically(file, Buffer.from(moduleOf([...addonPieces([...platforms]), ...packagePieces()])));
    print(file);
  },
};
