import { fs, path } from '../../host/builtins.js';
import { once } from '../../support/once.js';

export const LIBRSVG = 'librsvg-2.so.2';

const FOLDERS = ['/lib', '/usr/lib', '/usr/lib64', '/usr/local/lib', '/usr/pkg/lib'];

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
  } catch {
    return '';
  }
}

/**
 * Changes when the system's librsvg does, and is found without loading it. glibc's list of libraries is written
 * again by every install, and so stands for cairo too. Other systems have the library in a folder that is known.
 */
export const librsvgIdentity = once((): string => {
  const folders = [...(process.env.LD_LIBRARY_PATH?.split(path.delimiter) ?? []), ...FOLDERS];
  return ['/etc/ld.so.cache', ...folders.map((folder) => path.join(folder, LIBRSVG))]
    .map(stampOf)
    .filter(Boolean)
    .join();
});
