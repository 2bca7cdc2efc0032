// A folder of results that can be made again. Nothing that goes wrong with it is an error.
// An entry is its value, its name, and a digest of both, so it needs no lock and no flush: a torn one is a miss.
import type { Stats } from 'node:fs';
import type { ByteSource } from '../../support/byte-source.js';
import { IconError, systemCodeOf } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { asBuffer, fs, path } from '../builtins.js';
import { PAUSE, type Steps, attempting, call } from '../steps.js';
import { readQuickly } from './quick-read.js';
import { exists, statsAt, withFileInSteps } from './read-file.js';

export interface DiskCache {
  folder: string;
  maxBytes: number;
}

const EXTENSION = '.iconport';
const OWN_NAME = /^[\da-f]{64}\.iconport$/;
const [NAME_BYTES, DIGEST_BYTES] = [64 + EXTENSION.length, 64];
const BLOCK_BYTES = 4096;
const MOST_BYTES_IN_A_TURN = 2 ** 20 + BLOCK_BYTES;
const FILES_IN_A_TURN = 100;
/** As shares of `maxBytes`. What pruning leaves free is room for eight writers that have yet to prune. */
const SHARES = { entry: 1 / 4, kept: 3 / 4, betweenPrunings: 1 / 32 };

/** By folder. One that is not here has yet to be measured by this thread. */
const writtenSincePruning = new Map<string, number>();

/** Folders where a new file gets another owner, as on CIFS. What is written there would never be read or pruned. */
const foreignFolders = new Set<string>();

const onDisk = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

const crypto = once(() => process.getBuiltinModule('node:crypto'));
const digestOf = (bytes: Uint8Array | string): string => crypto().hash('sha256', bytes);

/** Names what is made from each source in the way that `recipe` says. A recipe is ours, and so needs fewer bits. */
export function entryNamer(recipe: string): (source: Uint8Array) => string {
  const ending = digestOf(recipe).slice(0, 20) + EXTENSION;
  return (source) => digestOf(source).slice(0, 44) + ending;
}

/** Anyone can compute a digest, so in a shared folder only the user's own files count. */
function isOwn({ uid }: Stats): boolean {
  return uid === (process.geteuid?.() ?? uid);
}

const privateCaches = new WeakMap<DiskCache, boolean>();

/** Whether no one else can put a file there. A folder that is not there yet is asked about again. */
function isPrivate(cache: DiskCache): boolean {
  const stats = privateCaches.has(cache) ? undefined : statsAt(cache.folder);
  if (stats) privateCaches.set(cache, isOwn(stats) && (!process.geteuid || (stats.mode & 0o022) === 0));
  return privateCaches.get(cache) ?? false;
}

function* readOwn(file: string, { maxBytes }: DiskCache): Steps<Uint8Array | undefined> {
  if (!exists(file)) return undefined;
  const read = (source: ByteSource, stats: Stats): Uint8Array | undefined =>
    isOwn(stats) && source.size <= maxBytes ? source.read(0, source.size) : undefined;
  const entry = yield* attempting(withFileInSteps(file, read, { mostBytes: MOST_BYTES_IN_A_TURN }));
  return entry instanceof IconError ? undefined : entry;
}

function valueIn(entry: Uint8Array | undefined, name: string): Uint8Array | undefined {
  const end = (entry?.length ?? 0) - NAME_BYTES - DIGEST_BYTES;
  if (!entry || end < 0) return undefined;
  const isSound =
    asBuffer(entry).toString('latin1', end) === name + digestOf(entry.subarray(0, -DIGEST_BYTES));
  return isSound ? entry.subarray(0, end) : undefined;
}

export function* readEntry(cache: DiskCache, name: string): Steps<Uint8Array | undefined> {
  const file = cache.folder + path.sep + name;
  const value = isPrivate(cache) ? valueIn(readQuickly(file, true), name) : undefined;
  return value ?? valueIn(yield* readOwn(file, cache), name);
}

type Operation = 'mkdir' | 'writeFile' | 'unlink' | 'readdir';

/** Gives the operation's result, or the code of its failure. */
function* tryTo(operation: Operation, ...args: unknown[]): Steps<{ result?: unknown; code?: string }> {
  const forms = fs as Record<Operation | `${Operation}Sync`, (...args: never[]) => unknown>;
  try {
    const result = yield* call(
      () => forms[`${operation}Sync`](...(args as never[])),
      (done) => void forms[operation](...([...args, done] as never[])),
    );
    return { result };
  } catch (error) {
    return { code: systemCodeOf(error) ?? 'unknown' };
  }
}

export function* writeEntry(cache: DiskCache, name: string, value: Uint8Array): Steps<void> {
  const { folder, maxBytes } = cache;
  const size = onDisk(value.length + NAME_BYTES + DIGEST_BYTES);
  if (size > maxBytes * SHARES.entry || foreignFolders.has(folder)) return;
  const file = path.join(folder, name);
  const named = Buffer.concat([value, Buffer.from(name)]);
  const entry = Buffer.concat([named, Buffer.from(digestOf(named))]);
  // Only a new file is written, so no link is followed.
  const write = (): ReturnType<typeof tryTo> => tryTo('writeFile', file, entry, { flag: 'wx', mode: 0o600 });
  let { code } = yield* write();
  if (code === 'ENOENT' || code === 'EEXIST') {
    yield* code === 'ENOENT'
      ? tryTo('mkdir', folder, { recursive: true, mode: 0o700 })
      : tryTo('unlink', file);
    ({ code } = yield* write());
  }
  if (code === 'ENOSPC' || code === 'EDQUOT') yield* tryTo('unlink', file);
  if (code) return;
  const stats = writtenSincePruning.has(folder) ? undefined : statsAt(file);
  if (stats && !isOwn(stats)) {
    foreignFolders.add(folder);
    yield* tryTo('unlink', file);
    return;
  }
  const written = (writtenSincePruning.get(folder) ?? Infinity) + size;
  const isDue = written > maxBytes * SHARES.betweenPrunings;
  writtenSincePruning.set(folder, isDue ? 0 : written);
  if (isDue) yield* prune(cache);
}

/** Removes the entries that were used longest ago, as far as the file system keeps that time. */
function* prune({ folder, maxBytes }: DiskCache): Steps<void> {
  const { result: names = [] } = yield* tryTo('readdir', folder);
  const entries = [];
  for (const [index, name] of (names as string[]).entries()) {
    if (index % FILES_IN_A_TURN === 0) yield PAUSE;
    const file = folder + path.sep + name;
    const stats = OWN_NAME.test(name) ? statsAt(file) : undefined;
    if (stats?.isFile() && isOwn(stats))
      entries.push({ file, size: onDisk(stats.size), usedAt: Math.max(stats.atimeMs, stats.mtimeMs) });
  }
  let excess = entries.reduce((sum, { size }) => sum + size, -maxBytes * SHARES.kept);
  if (excess > 0) entries.sort((a, b) => a.usedAt - b.usedAt);
  for (let index = 0; excess > 0; excess -= entries[index++].size)
    yield* tryTo('unlink', entries[index].file);
}
