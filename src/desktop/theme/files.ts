// Which files a theme has for a name: by its icon cache where that is fresh, and else by its folders.
import { path } from '../../host/builtins.js';
import { exists, isFile } from '../../host/files/read-file.js';
import { Cache } from '../../support/cache.js';
import type { Environment } from '../environment.js';
import { firstFileIn } from './folders.js';
import { Flag, type IconCache, type Images, NO_IMAGES, freshIconCache } from './icon-cache.js';
import type { Theme } from './theme.js';

export const ICON_EXTENSIONS = ['.png', '.svg', '.svgz', '.xpm'];

const iconCaches = new Cache<Theme, IconCache | undefined>();
const folderExists = new Cache<Environment, boolean>();

/** GTK's tools draw symbolic icons ahead of time, as `.symbolic.png`, and those come first. */
const SYMBOLIC_NAME = /-symbolic(-ltr|-rtl)?$/;

export function isVectorName(file: string): boolean {
  return file.endsWith('.svg') || file.endsWith('.svgz');
}

export function fileNamesOf(name: string): string[] {
  const plain = ICON_EXTENSIONS.map((extension) => name + extension);
  return SYMBOLIC_NAME.test(name) ? [`${name}.symbolic.png`, ...plain] : plain;
}

/** Where one theme has one name. */
export interface Finder {
  /** The only folders that may have it, where that is known without looking. */
  folders?: readonly string[] | undefined;
  fileIn(folder: string): string | undefined;
}

function cacheOf({ watch }: Environment, theme: Theme, root: string): IconCache | undefined {
  return iconCaches.get(theme, root, () => freshIconCache(root, watch));
}

function cacheFinder(cache: IconCache, root: string, name: string, isChecked: boolean): Finder | undefined {
  const plain = cache.imagesOf(name);
  const drawn = SYMBOLIC_NAME.test(name) ? cache.imagesOf(`${name}.symbolic`) : NO_IMAGES;
  if (!plain || !drawn) return undefined;
  const isThere = (file: string): boolean => !isChecked || exists(file);
  const fileIn = (folder: string): string | undefined => {
    const flags = flagsIn(plain, folder);
    const isDrawn = flagsIn(drawn, folder) & Flag.PNG;
    if (!flags && !isDrawn) return undefined;
    const stem = root + path.sep + folder.replaceAll('/', path.sep) + path.sep + name;
    if (isDrawn && isThere(`${stem}.symbolic.png`)) return `${stem}.symbolic.png`;
    if (flags & Flag.PNG && isThere(`${stem}.png`)) return `${stem}.png`;
    if (flags & Flag.SVG && isThere(`${stem}.svg`)) return `${stem}.svg`;
    return flags & Flag.XPM && isThere(`${stem}.xpm`) ? `${stem}.xpm` : undefined;
  };
  return { folders: drawn === NO_IMAGES ? plain.folders : undefined, fileIn };
}

function flagsIn({ folders, flags }: Images, folder: string): number {
  const at = folders.indexOf(folder);
  return at < 0 ? 0 : flags[at];
}

/** A file comes from the first of the theme's roots that has one. Unless `isChecked`, it is only known to be listed. */
export function finderOf(environment: Environment, theme: Theme, name: string, isChecked = true): Finder {
  const finders = theme.roots.map((root): Finder => {
    const cache = cacheOf(environment, theme, root);
    const byCache = cache && cacheFinder(cache, root, name, isChecked);
    if (byCache) return byCache;
    const fileNames = fileNamesOf(name);
    return { fileIn: (folder) => firstFileIn(environment, root + path.sep + folder, fileNames, isChecked) };
  });
  if (finders.length === 1) return finders[0];
  return {
    fileIn: (folder) =>
      finders.reduce<string | undefined>((file, finder) => file ?? finder.fileIn(folder), undefined),
  };
}

/** GTK's cache leaves out KDE's `.svgz` files, so they are asked for one by one, when all else has failed. */
export function packedFinderOf(environment: Environment, theme: Theme, name: string): Finder {
  const roots = theme.roots.filter((root) => cacheOf(environment, theme, root));
  // hicolor lists hundreds of folders that are not there.
  const isThere = (root: string, folder: string): boolean =>
    folderExists.get(environment, root + path.sep + folder, () => exists(root + path.sep + folder));
  return {
    fileIn: (folder) =>
      roots
        .filter((root) => isThere(root, folder))
        .map((root) => path.join(root, folder, `${name}.svgz`))
        .find(isFile),
  };
}
