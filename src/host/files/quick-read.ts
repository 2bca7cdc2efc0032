// Reads the small files of a theme or of the cache on the calling thread. From the kernel's memory that takes less
// than handing the call to another thread does.
import { once } from '../../support/once.js';
import { fs } from '../builtins.js';
import { now } from '../clock.js';
import { FOR_READING } from './read-file.js';

const SLOW_MS = 4;
/** After a slow read, this many are declined, so that a promise waits for that disk off its thread. */
const READS_TO_DECLINE = 64;

const scratch = once(() => new Uint8Array(2 ** 17));
let declining = 0;

/**
 * Declines all but a small plain file on a quick disk, and says nothing of why. A caller that will notice a cut file
 * may save a call by `mayBeCut`.
 */
export function readQuickly(file: string, mayBeCut = false): Uint8Array | undefined {
  if (declining > 0) {
    declining--;
    return undefined;
  }
  const start = now();
  const bytes = scratch();
  try {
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
  } catch {
    return undefined;
  } finally {
    if (now() - start > SLOW_MS) declining = READS_TO_DECLINE;
  }
}
