import { path } from '../../src/host/builtins.js';
import { howToAllow, packageFolder, runtimeRequire } from '../../src/host/optional.js';
import { origin } from '../../src/host/origin.js';
import { loadVendoredAddon } from '../../src/host/vendor/addon.js';
import { pieceOfOwnAddon, vendoredPiece } from '../../src/host/vendor/pieces.js';
import { isFile } from '../../src/host/files/read-file.js';
import { reasonOf } from '../../src/support/errors.js';
import { FUNCTIONS, METHODS, type Win32 } from './win32.js';

const FILE_NAME = 'iconport.node';

/** A source build comes first, then the packed addon, then one that was copied beside a bundle. */
function places(): string[] {
  const here = path.dirname(origin().file);
  const roots = [path.dirname(here), packageFolder() ?? []].flat();
  const folders = ['build/Release', `prebuilds/win32-${process.arch}`];
  const inPackage = [...new Set(roots)].flatMap((root) =>
    folders.map((folder) => path.join(root, folder, FILE_NAME)),
  );
  return [...inPackage, path.join(here, FILE_NAME)];
}

function load(file: string): Win32 {
  const addon = runtimeRequire()(file) as Win32;
  const names = [...Object.values(FUNCTIONS), METHODS].flatMap((table) => Object.keys(table));
  if (!names.every((name) => name in addon)) throw new Error('it was built for another version of iconport');
  return addon;
}

export function throughAddon(): Win32 {
  const piece = pieceOfOwnAddon(`win32-${process.arch}`);
  const vendored = vendoredPiece(piece);
  if (vendored) return loadVendoredAddon(piece, vendored, load);
  const failures: string[] = [];
  for (const file of places().filter(isFile)) {
    try {
      return load(file);
    } catch (error) {
      failures.push(`${file} does not load (${howToAllow(error) ?? reasonOf(error).trim()})`);
    }
  }
  throw new Error(failures.join('; ') || `its addon, ${FILE_NAME}, is missing for win32-${process.arch}`);
}
