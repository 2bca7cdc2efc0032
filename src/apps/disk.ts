// Files as Windows and macOS find them, in any letter case, and as a stranger may have left them.
import type { Stats } from 'node:fs';
import { readSmallFile } from '../desktop/small-file.js';
import { fs, path } from '../host/builtins.js';
import { isFile, reading, readingOptional, realPath, statsAt } from '../host/files/read-file.js';
import { type Limits, checkFileBytes } from '../image/limits.js';
import { IconError } from '../support/errors.js';
import { type Tree, follow } from './tree.js';

export function listFolder(folder: string): string[] {
  return readingOptional(folder, () => fs.readdirSync(folder))?.sort() ?? [];
}

export function childInAnyCase(folder: string, name: string): string | undefined {
  if (statsAt(path.join(folder, name))) return path.join(folder, name);
  const fold = (text: string): string => text.normalize().toLowerCase();
  const wanted = fold(name);
  const found = listFolder(folder).find((each) => fold(each) === wanted);
  return found === undefined ? undefined : path.join(folder, found);
}

export function linkTargetAt(file: string): string | undefined {
  return statsAt(file)?.isSymbolicLink() ? reading(file, () => fs.readlinkSync(file)) : undefined;
}

export function folderTree(root: string): Tree<string> {
  return {
    root,
    child: childInAnyCase,
    linkTarget(file) {
      const target = linkTargetAt(file);
      if (target === undefined || !path.isAbsolute(target)) return target;
      // One that stays within the folder is as good as a relative one.
      const base = [path.resolve(root), realPath(root)].find((each) => target.startsWith(each + path.sep));
      if (base === undefined) return target;
      return path.join(path.relative(path.dirname(file), root), target.slice(base.length + 1));
    },
  };
}

/** The plain file that `name` leads to within the folder. */
export function fileInside(root: string, name: string): string | undefined {
  const found = follow(folderTree(root), name);
  return found !== undefined && isFile(found) ? found : undefined;
}

/** Refuses a pipe or a device without opening it. */
export function expectPlainFile(file: string): Stats {
  const stats = reading(file, () => fs.statSync(file));
  if (stats.isFile()) return stats;
  const what = stats.isDirectory() ? 'a folder' : 'a device or a pipe';
  throw new IconError('NOT_A_FILE', `this is ${what}, not a file`, { file });
}

/** A shortcut, a manifest or the like. */
export function readDescription(file: string, limits: Limits): Uint8Array {
  checkFileBytes(expectPlainFile(file).size, limits);
  const bytes = readSmallFile(file);
  if (bytes.length === 0) throw new IconError('EMPTY_FILE', 'the file is empty', { file });
  return bytes;
}
