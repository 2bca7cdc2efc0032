// Reads small files of a theme, of the cache or of a local folder on the calling thread. From the kernel's memory that takes
// less than handing the call to another thread does.
import type { Stats } from 'node:fs';
import { once } from '../../support/once.js';
import { fs } from '../builtins.js';
import { now } from '../clock.js';
import { FOR_READING } from './read-file.js';

const SLOW_MS = 4;
/** After a slow read, this many are declined, so that a promise waits for that disk off its thread. */
const READS_TO_DECLINE = 64;

const scratch = once(() => new Uint8Array(2 ** 17));
let declining = 0;

/** Gives nothing where `read` throws, and for a while after the disk was slow. */
function quickly<T>(read: () => T): T | undefined {
  if (declining > 0) {
    declining--;
    return undefined;
  }
  const start = now();
  try {
    return read();
  } catch {
    return undefined;
  } finally {
    if (now() - start > SLOW_MS) declining = READS_TO_DECLINE;
  }
}

/**
 * Declines all but a small plain file on a quick disk, and says nothing of why. A caller that will notice a cut file
 * may save a call by `mayBeCut`.
 */
export function readQuickly(file: string, mayBeCut = false): Uint8Array | undefined {
  return quickly(() => {
    const bytes = scratch();
    const descriptor = fs.openSync(file, FOR_READING);
    try {
      // A folder and a pipe refuse a position. A device has no end, or no bytes.
      const length = fs.readSync(descriptor, bytes, 0, bytes.length, 0);
      if (length === 0 || length === bytes.length) return undefined;
      // A short read is not always the end: 9p may give only a part of a file that is open without blocking.
      const isWhole = mayBeCut || fs.readSync(descriptor, bytes, length, 1, length) === 0;
      return isWhole ? bytes.slice(0, length) : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Linux's numbers for ext4, XFS, Btrfs, F2FS, ZFS, tmpfs and overlayfs. Any other may wait for a network. */
const LOCAL_DISKS = [0xef53, 0x58465342, 0x9123683e, 0xf2f52010, 0x2fc12fc1, 0x01021994, 0x794c7630];
/** After this long, another disk may have been mounted there. */
const MS_TO_TRUST_A_FOLDER = 1000;
/** A name with no extension may be a folder, where a network's disk is mounted. */
const FILE_NAME = /^[^/]+\.\w+$/;

/** The folder that a promise was last asked about. Its path ends in a slash. */
let last: { folder: string; askedAt?: number; isLocal?: boolean } = { folder: '' };

/** Finds out, off the thread, whether `statQuickly` may serve the file's neighbours. That starts at the second of them. */
export function noteFolderOf(file: string): void {
  const folder = file.slice(0, file.lastIndexOf('/') + 1);
  if (folder !== last.folder) last = { folder };
  else if (process.platform === 'linux' && now() - (last.askedAt ?? -Infinity) > MS_TO_TRUST_A_FOLDER) {
    const asked: typeof last = (last = { folder, askedAt: now() });
    fs.statfs(folder, (error, disk) => (asked.isLocal = !error && LOCAL_DISKS.includes(disk.type)));
  }
}

/** Declines all but a plain file in a folder that is known to be on a local disk. A link could lead anywhere. */
export function statQuickly(file: string): Stats | undefined {
  const { folder, askedAt = 0, isLocal } = last;
  if (!isLocal || now() - askedAt > MS_TO_TRUST_A_FOLDER) return undefined;
  if (!file.startsWith(folder) || !FILE_NAME.test(file.slice(folder.length))) return undefined;
  const stats = quickly(() => fs.lstatSync(file));
  return stats?.isFile() ? stats : undefined;
}
