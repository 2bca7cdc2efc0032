import { now } from '../host/clock.js';
import { Watch } from './watch.js';

/** All that is remembered, and how many of each kind. The oldest go first. What has no bound is bounded by the disk. */
const MOST = {
  /** The names in a folder, or in GTK's cache of a theme. */
  listings: Infinity,
  /** A theme's index. */
  themes: 256,
  /** A theme's ancestors. */
  chains: 64,
  /** Some folders of a theme, sorted for one size. */
  orders: 2048,
  /** The file for some names at one size, or that there is none. */
  answers: 8192,
  /** The names of the icons that suit a file type. */
  iconNames: 2048,
  /** The themes in a folder that a caller has named. */
  givenFolders: 64,
  /** What a desktop entry says. */
  entries: Infinity,
  /** Whether a program that an entry names is installed. */
  programs: Infinity,
  /** One of each: the type database, the special folders, the apps' ids, a setting, and the decoded pictures. */
  tables: Infinity,
};

type Kind = keyof typeof MOST;

/** Thrown to break off a lookup. It never leaves `within`. */
const OUT_OF_TIME = new Error('out of time');

/** What has been read from the desktop's files. Nothing is cleared: to forget, the whole object is replaced. */
export class Memory {
  /** The files and folders that it was read from. */
  readonly watch = new Watch();
  readonly #values: Partial<Record<Kind, Map<string, unknown>>> = {};
  #slice: { milliseconds: number; end?: number; hasRead?: boolean } | undefined;

  has(kind: Kind, key: string): boolean {
    return this.#values[kind]?.has(key) ?? false;
  }

  /** What `make` gave for this key before, or else what it gives now. A throw is not remembered. */
  remember<Value>(kind: Kind, key: string, make: () => Value): Value {
    const values = (this.#values[kind] ??= new Map<string, unknown>());
    const known = values.get(key);
    if (known !== undefined || values.has(key)) return known as Value;
    const slice = kind === 'listings' || kind === 'themes' || kind === 'tables' ? this.#slice : undefined;
    if (slice && now() > (slice.end ??= now() + slice.milliseconds) && slice.hasRead) throw OUT_OF_TIME;
    const value = make();
    if (slice) slice.hasRead = true;
    if (values.size >= MOST[kind]) values.delete(values.keys().next().value as string);
    values.set(key, value);
    return value;
  }

  /**
   * Runs a lookup, and gives nothing if that has read from the disk for `milliseconds` and needs more. What it has
   * read is remembered, so each further run gets further.
   */
  within<Value>(milliseconds: number, lookUp: () => Value): { value: Value } | undefined {
    this.#slice = { milliseconds };
    try {
      return { value: lookUp() };
    } catch (error) {
      if (error === OUT_OF_TIME) return undefined;
      throw error;
    } finally {
      this.#slice = undefined;
    }
  }
}
