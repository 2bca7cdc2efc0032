// Where koffi keeps its addons. That is not in its documents, so package.json pins its version.
import { fs, path } from '../builtins.js';
import { requireFrom } from '../optional.js';

export const packageOfPlatform = (platform: string): string => `@koromix/koffi-${platform}`;

/** The addons for a platform such as `linux-x64`, of the koffi whose main file is given. Linux has one for each C library. */
export function addonsOf(main: string, platform: string): string[] {
  const folder = path.dirname(requireFrom(main).resolve(packageOfPlatform(platform)));
  return fs
    .readdirSync(folder)
    .filter((name) => name.includes('_'))
    .map((name) => path.join(folder, name, 'koffi.node'));
}

/** What the vendor module calls an addon. */
export const pieceOfAddon = (platform: string, isMusl: boolean): string =>
  `koffi ${platform}${isMusl ? ' musl' : ''}`;

export const isForMusl = (addon: string): boolean => path.basename(path.dirname(addon)).startsWith('musl');
