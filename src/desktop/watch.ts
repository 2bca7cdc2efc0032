import type { Stats } from 'node:fs';
import { fs } from '../host/builtins.js';
import { now } from '../host/clock.js';

/** How slowly a disk's clock may tick. A second change within one tick leaves the same time behind. */
const tickOf = (time: number): number => (time % 1000 === 0 ? 2000 : 50);
/** Added to `now()`, it gives the time of day, whatever a test later does to `Date`. */
const STARTED_AT = Date.now() - now();

/** The files and folders that something was read from. It polls when asked, so it keeps no process alive. */
export class Watch {
  readonly #stamps = new Map<string, string | undefined>();
  readonly #tests: (() => boolean)[] = [];
  #expiresAt = Infinity;

  get paths(): Iterable<string> {
    return this.#stamps.keys();
  }

  /** Call it before reading `name`. It gives nothing unless that exists. */
  add(name: string): Stats | undefined {
    const stats = statsOf(name);
    if (!this.#stamps.has(name)) this.#stamps.set(name, isSettled(stats) ? stampOf(stats) : undefined);
    return stats;
  }

  /** `add` with no `stat` now, for one of hundreds of files whose folder is watched too. */
  addByTime(file: string): void {
    this.#tests.push(watchFileByTime(file));
  }

  /** For what could not be read this time, and is worth another try though no file changes. */
  expireIn(milliseconds: number): void {
    this.#expiresAt = Date.now() + milliseconds;
  }

  /** It is also true if a file was too new, when it was added, for a further change to show. */
  mayHaveChanged(): boolean {
    for (const [name, stamp] of this.#stamps) if (stamp !== stampOf(statsOf(name))) return true;
    return Date.now() >= this.#expiresAt || !this.#tests.every((isCurrent) => isCurrent());
  }
}

export function statsOf(name: string): Stats | undefined {
  try {
    return fs.statSync(name, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** It changes when the file does. Nix and OSTree give every file the same time, and swap a link. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** Whether the last change is old enough for the next one to leave another stamp. */
function isSettled(stats: Stats | undefined): boolean {
  return !stats || Math.abs(Date.now() - stats.mtimeMs) >= tickOf(stats.mtimeMs);
}

/** One stamp for all of `files`, or nothing if one of them is missing or is not settled. */
export function stampOfFiles(files: readonly string[]): string | undefined {
  const all = files.map(statsOf);
  return all.every((stats) => stats && isSettled(stats)) ? all.map(stampOf).join() : undefined;
}

/** Gives a test of whether `files` are still as they are now. */
export function watchFiles(files: readonly string[]): () => boolean {
  const stamp = stampOfFiles(files);
  return () => stamp !== undefined && stamp === stampOfFiles(files);
}

/** The same with no `stat` now, which would slow a start. It misses a link that is turned to an older file. */
export function watchFileByTime(file: string): () => boolean {
  const time = STARTED_AT + now();
  return () => {
    const changedAt = statsOf(file)?.ctimeMs ?? Infinity;
    return changedAt + tickOf(changedAt) <= time;
  };
}
