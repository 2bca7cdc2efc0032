// Where koffi keeps its addons. That is not in its documents, so package.json pins its version.
import { fs, path } from '../builtins.js';
import { exists } from '../files/read-file.js';
import { requireFrom } from '../optional.js';

export const packageOfPlatform = (platform: string): string => `@koromix/koffi-${platform}`;

/** Each copy of a package that `file` can reach, nearest first. Node's resolver gives only one, and takes longer. */
export function foldersOf(name: string, file: string): string[] {
  return (requireFrom(file).resolve.paths(name) ?? [])
    .map((modules) => path.join(modules, name))
    .filter((folder) => exists(folder))
    .map((folder) => fs.realpathSync.native(folder));
}

/** The addons for a platform such as `linux-x64`, of the koffi whose main file is given. Linux has one for each C library. */
export function addonsOf(main: string, platform: string): string[] {
  const name = packageOfPlatform(platform);
  // Yarn's Plug'n'Play has no such folders.
  const folder = foldersOf(name, main).at(0) ?? path.dirname(requireFrom(main).resolve(name));
  return fs
    .readdirSync(folder)
    .filter((each) => each.includes('_'))
    .map((each) => path.join(folder, each, 'koffi.node'));
}

/** What the vendor module calls an addon. */
export const pieceOfAddon = (platform: string, isMusl: boolean): string =>
  `koffi ${platform}${isMusl ? ' musl' : ''}`;

export const isForMusl = (addon: string): boolean => path.basename(path.dirname(addon)).startsWith('musl');
