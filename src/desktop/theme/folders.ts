import { fs, path } from '../../host/builtins.js';
import { readingOptional, realPath } from '../../host/files/read-file.js';
import { currentEnvironment } from '../environment.js';
import type { Memory } from '../memory.js';

const NOTHING: ReadonlySet<string> = new Set();

/** The names in a folder, read once. A folder that can't be read has none. */
export function namesIn(memory: Memory, folder: string): ReadonlySet<string> {
  return memory.remember('listings', folder, () =>
    memory.watch.add(folder) ? list(memory, folder, '') : NOTHING,
  );
}

/** The names that end in `ending`. The folder is not watched, and the other names take no memory. */
export function namesEndingIn(memory: Memory, folder: string, ending: string): ReadonlySet<string> {
  return memory.remember('listings', `${folder}\0*${ending}`, () => list(memory, folder, ending));
}

/** Themes link many folders to one, such as 16x16@2x to 16x16. They share one listing. */
function list(memory: Memory, folder: string, ending: string): ReadonlySet<string> {
  return memory.remember('listings', `${realPath(folder)}\0${ending}`, () => {
    const names = readingOptional(folder, () => fs.readdirSync(folder))?.filter((name) =>
      name.endsWith(ending),
    );
    return names?.length ? new Set(names) : NOTHING;
  });
}

/** Whether the file lies within a theme's folder. */
export function isInTheme(file: string, { baseFolders } = currentEnvironment()): boolean {
  const inside = (base: string): boolean =>
    file.startsWith(base) && file[base.length] === path.sep && file.includes(path.sep, base.length + 1);
  return !file.includes(`${path.sep}..${path.sep}`) && baseFolders.some(inside);
}
