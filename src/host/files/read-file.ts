import type { Stats } from 'node:fs';
import { type ByteSource, memorySource } from '../../support/byte-source.js';
import { allocate } from '../../support/bytes.js';
import { IconError, aboutFile, isPassing, reasonOf, systemCodeOf } from '../../support/errors.js';
import { fs, path } from '../builtins.js';
import { HEAVY, type Steps, call, nothing } from '../steps.js';

/** Up to this, one read of the whole costs less than two of parts. */
const SMALL_FILE = 32_768;
/** A promise leaves a larger file to a worker. */
export const MOST_BYTES_AHEAD = 2 ** 18;
// Without O_NONBLOCK, opening a named pipe waits for a writer.
export const FOR_READING = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

type Use<T> = (source: ByteSource, stats: Stats) => T;

function notAFile(file: string, what: string): IconError {
  const message =
    what === 'a folder' && /\.icon[\\/]*$/i.test(file)
      ? "this is an Icon Composer document, which only Apple's tools can draw. Export a PNG from Icon Composer, and use that"
      : `this is ${what}, not a file`;
  return new IconError('NOT_A_FILE', message, { file });
}

export function readFailure(file: string, cause: unknown): IconError {
  const code = systemCodeOf(cause);
  if (code === 'EISDIR') return notAFile(file, 'a folder');
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return new IconError('FILE_NOT_FOUND', 'no such file: it does not exist', { file, cause });
  }
  return new IconError('READ_FAILED', `can't be read (${reasonOf(cause)})`, { file, cause });
}

/** Runs file system calls, and makes their failure an `IconError` about `file`. */
export function reading<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw readFailure(file, cause);
  }
}

/** `reading`, for what need not be there. It gives nothing for a failure, unless that may pass. */
export function readingOptional<T>(file: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (cause) {
    if (isPassing(cause)) throw cause instanceof IconError ? cause : readFailure(file, cause);
    return undefined;
  }
}

/** False for a pipe, a folder or a dead link too. */
export function isFile(file: string): boolean {
  return readingOptional(file, () => fs.statSync(file, { throwIfNoEntry: false }))?.isFile() ?? false;
}

/** Of a link, its own. */
export function statsAt(file: string): Stats | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** False too where Node's permission model forbids looking, for which `existsSync` throws. */
export function exists(name: string): boolean {
  try {
    return fs.existsSync(name);
  } catch {
    return false;
  }
}

/** Lends `use` the open file. An `IconError` from it names the file. */
export function withFile<T>(file: string, use: Use<T>): T {
  const descriptor = reading(file, () => fs.openSync(file, FOR_READING));
  try {
    const stats = reading(file, () => fs.fstatSync(descriptor));
    if (!stats.isFile()) throw notAFile(file, stats.isDirectory() ? 'a folder' : 'a device or a pipe');
    const read = (offset: number, length: number): Uint8Array => {
      const bytes = allocate(Math.max(0, Math.min(length, stats.size - offset)));
      let filled = 0;
      while (filled < bytes.length) {
        const got = reading(file, () =>
          fs.readSync(descriptor, bytes, filled, bytes.length - filled, offset + filled),
        );
        if (got === 0) return bytes.subarray(0, filled);
        filled += got;
      }
      return bytes;
    };
    return aboutFile(file, () =>
      use(stats.size <= SMALL_FILE ? memorySource(read(0, stats.size)) : { size: stats.size, read }, stats),
    );
  } finally {
    fs.closeSync(descriptor);
  }
}

/** What a promise may read by itself. Any other file makes it move to a worker. */
interface Lightness {
  mostBytes?: number;
  isLight?: (source: ByteSource) => boolean;
  /** Only this much of the file is needed, however large it is. */
  firstBytes?: number;
}

/**
 * Reads the file off the thread, for a promise. It gives nothing where the steps are run at once. It also gives
 * nothing for a failure, which `withFile` then meets again and describes.
 */
function* readAhead(
  file: string,
  { mostBytes = MOST_BYTES_AHEAD, isLight, firstBytes = Infinity }: Lightness,
): Steps<[ByteSource, Stats] | undefined> {
  let descriptor: number | undefined;
  try {
    const opened = (descriptor = yield* call<number | undefined>(nothing, (done) =>
      fs.open(file, FOR_READING, done),
    ));
    // These details came with the opening. A trip to another thread would cost more than they do.
    const stats = opened === undefined ? undefined : fs.fstatSync(opened);
    if (opened === undefined || !stats?.isFile()) return undefined;
    const wanted = Math.min(stats.size, firstBytes);
    if (wanted > mostBytes) yield HEAVY;
    const bytes = allocate(wanted);
    const length = yield* call<number | undefined>(nothing, (done) =>
      fs.read(opened, bytes, 0, bytes.length, 0, done),
    );
    if (length !== bytes.length) return undefined;
    const source = memorySource(bytes);
    if (isLight && !isLight(source)) yield HEAVY;
    return [source, stats];
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** `withFile`, where a promise reads the file off its thread, or leaves it to a worker. */
export function* withFileInSteps<T>(file: string, use: Use<T>, lightness: Lightness = {}): Steps<T> {
  const ahead = yield* readAhead(file, lightness);
  return ahead ? aboutFile(file, () => use(...ahead)) : withFile(file, use);
}

/** `file` with its links followed, as far as that can be done. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}
