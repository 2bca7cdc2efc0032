import { fs, path } from '../../host/builtins.js';
import { isFile, realPath } from '../../host/files/read-file.js';
import { Cache, oncePer } from '../../support/cache.js';
import { type Environment, currentEnvironment, unixOnly } from '../environment.js';

const NOTHING: ReadonlySet<string> = new Set();
const listings = new Cache<Environment, ReadonlySet<string>>();
const realListings = new Cache<Environment, ReadonlySet<string>>();
const realFiles = new Cache<Environment, boolean>();

/** The folders that hold icons of no theme. */
export const looseFolders = oncePer((environment: Environment): string[] => [
  ...new Set([
    ...environment.baseFolders,
    ...environment.dataFolders.map((folder) => path.join(folder, 'pixmaps')),
    ...unixOnly('/usr/share/pixmaps'),
  ]),
]);

/** The names in a folder, read once. A folder that can't be read has none. */
export function namesIn(environment: Environment, folder: string): ReadonlySet<string> {
  return listings.get(environment, folder, () => {
    if (!environment.watch.add(folder)) return NOTHING;
    // Themes link many folders to one, such as 16x16@2x to 16x16. They share one listing.
    return realListings.get(environment, realPath(folder), () => list(folder));
  });
}

/** The path of the first of `fileNames` that is a file in `folder`: not a pipe, a folder or a dead link. */
export function firstFileIn(
  environment: Environment,
  folder: string,
  fileNames: readonly string[],
  isChecked = true,
): string | undefined {
  const present = namesIn(environment, folder);
  for (const fileName of fileNames) {
    if (!present.has(fileName)) continue;
    const file = path.join(folder, fileName);
    if (!isChecked || realFiles.get(environment, file, () => isFile(file))) return file;
  }
  return undefined;
}

function list(folder: string): ReadonlySet<string> {
  try {
    return new Set(fs.readdirSync(folder));
  } catch {
    return NOTHING;
  }
}

/** Whether the file lies within a theme's folder. */
export function isInTheme(file: string): boolean {
  const inside = (base: string): boolean =>
    file.startsWith(base + path.sep) && file.includes(path.sep, base.length + 1);
  return !file.includes(`${path.sep}..${path.sep}`) && currentEnvironment().baseFolders.some(inside);
}
