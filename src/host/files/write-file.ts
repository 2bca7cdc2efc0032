import type { Stats } from 'node:fs';
import { IconError, reasonOf, systemCodeOf } from '../../support/errors.js';
import { fs, path } from '../builtins.js';
import { now } from '../clock.js';
import { exists, isFile, realPath } from './read-file.js';

const IN_USE = 'it is open in another program, or is running';
/** Virus scanners and indexers hold a new file for a moment. */
const PATIENCE_MS = 1500;
const PAUSE_MS = 50;

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  EEXIST: 'a file of that name is in the way',
  ENOTDIR: 'a part of its path is a file, not a folder',
  ENOSPC: 'the disk is full',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  EBUSY: IN_USE,
  ETXTBSY: IN_USE,
  ERR_ACCESS_DENIED:
    "Node's permission model forbids it. Allow its folder with --allow-fs-write and --allow-fs-read",
};

/** Runs `write`, during which the file `draft` may exist. */
type DraftGuard = (draft: string, write: () => void) => void;

let guard: DraftGuard = (_, write) => write();

/** Only the command sets one. In a library, the process's signals are the app's. */
export function guardDrafts(next: DraftGuard): void {
  guard = next;
}

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (cause) {
    const reason = CAUSES[systemCodeOf(cause) ?? ''] ?? reasonOf(cause);
    throw new IconError('WRITE_FAILED', `can't be written: ${reason}`, { file, cause });
  }
}

/** Refuses to write over a file that the work was made from. */
export function checkNotSource(file: string, sources: readonly (string | undefined)[]): void {
  const isSame = (source = ''): boolean => isFile(source) && realPath(source) === realPath(file);
  if (isFile(file) && sources.some(isSame)) {
    const message = 'this is a source, and would be overwritten. Choose another folder or name';
    throw new IconError('WRITE_FAILED', message, { file });
  }
}

/** Where a chain of links ends, though no file may be there yet. It must not loop. */
function endOfLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  return endOfLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
}

/** Node's own recursion hides that a disk is read-only, and never ends in a folder that has been deleted. */
function makeEachFolder(folder: string, mode?: number): void {
  const above = path.dirname(folder);
  if (above !== folder && !exists(above)) makeEachFolder(above, mode);
  try {
    fs.mkdirSync(folder, { mode });
  } catch (error) {
    if (!exists(folder) || !fs.statSync(folder).isDirectory()) throw error;
  }
}

export function makeFolder(folder: string, mode?: number): void {
  writing(folder, () => makeEachFolder(folder, mode));
}

/**
 * Replaces `file` in one step, so a failure or a kill leaves the old one whole. The old file's mode stays.
 * A link is written through, unless `followLink` is false: then the link itself is replaced.
 */
export function writeFileAtomically(
  file: string,
  bytes: Uint8Array,
  { followLink = true, mode }: { followLink?: boolean; mode?: number } = {},
): void {
  writing(file, () => {
    const found = (followLink ? fs.statSync : fs.lstatSync)(file, { throwIfNoEntry: false });
    const old = found?.isSymbolicLink() ? undefined : found;
    if (old && !old.isFile())
      throw new Error(old.isDirectory() ? 'it is a folder' : 'it is not a plain file');
    if (old && isReadOnly(file)) throw new Error('permission denied: the file is read-only');
    const target = followLink ? endOfLinks(file) : file;
    const draft = path.join(path.dirname(target), `.iconport-${Math.random().toString(36).slice(2)}.tmp`);
    guard(draft, () => {
      const descriptor = fs.openSync(draft, 'wx', old?.mode ?? mode);
      try {
        fill(descriptor, bytes, old);
        replace(draft, target);
      } catch (error) {
        fs.rmSync(draft, { force: true });
        throw error;
      }
    });
  });
}

/** A running program counts as writable: it can still be replaced, or the attempt will say why not. */
function isReadOnly(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return false;
  } catch (error) {
    if (/^(EACCES|EPERM)$/.test(systemCodeOf(error) ?? '')) return true;
    if (systemCodeOf(error) === 'ETXTBSY') return false;
    throw error;
  }
}

/** Windows refuses to replace a file that is open, and says only that it is not permitted. */
function replace(draft: string, target: string): void {
  for (const end = now() + PATIENCE_MS; ;) {
    try {
      fs.renameSync(draft, target);
      return;
    } catch (cause) {
      if (process.platform !== 'win32' || !/^(EPERM|EACCES|EBUSY)$/.test(systemCodeOf(cause) ?? ''))
        throw cause;
      if (now() > end) throw new Error(IN_USE, { cause });
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

function flush(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    // Node's permission model forbids it, and some file systems lack it.
    if (!/^(ERR_ACCESS_DENIED|EINVAL|ENOTSUP|ENOSYS)$/.test(systemCodeOf(error) ?? '')) throw error;
  }
}

function fill(descriptor: number, bytes: Uint8Array, old: Stats | undefined): void {
  try {
    if (old) inherit(descriptor, old);
    fs.writeFileSync(descriptor, bytes);
    flush(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function inherit(descriptor: number, old: Stats): void {
  try {
    fs.fchmodSync(descriptor, old.mode);
    fs.fchownSync(descriptor, old.uid, old.gid);
  } catch {
    // Only root may give a file away, and some file systems have no modes.
  }
}
