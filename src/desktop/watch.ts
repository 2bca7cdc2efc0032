import type { Stats } from 'node:fs';
import { fs } from '../host/builtins.js';

/** FAT's clock ticks this slowly. A second change within one tick leaves the same time behind. */
const TICK_MS = 2000;
const ABSENT = '';

/** The files and folders that a cache was made from. It polls when asked, so it keeps no process alive. */
export class Watch {
  readonly #stamps = new Map<string, string | undefined>();

  /** Call it before reading `name`. It gives nothing unless that exists. */
  add(name: string): Stats | undefined {
    const stats = statsOf(name);
    if (!this.#stamps.has(name)) this.#stamps.set(name, stampOf(stats));
    return stats;
  }

  hasChanged(): boolean {
    for (const [name, stamp] of this.#stamps)
      if (stamp === undefined || stamp !== stampOf(statsOf(name))) return true;
    return false;
  }
}

function statsOf(name: string): Stats | undefined {
  try {
    return fs.statSync(name, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Nothing, where the change is too recent to tell from the next one. */
function stampOf(stats: Stats | undefined): string | undefined {
  if (!stats) return ABSENT;
  // Nix and OSTree give every file the same time, and swap a link.
  const { ino, mtimeMs, ctimeMs } = stats;
  return Math.abs(Date.now() - mtimeMs) < TICK_MS ? undefined : `${ino} ${mtimeMs} ${ctimeMs}`;
}
