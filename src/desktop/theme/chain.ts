import { noteOfHidden } from '../../host/files/permissions.js';
import { quote } from '../../support/printable.js';
import type { Environment } from '../environment.js';
import { LAST_THEME, type Theme, isUsable, loadTheme } from './theme.js';

// Real chains have about five themes, and 100 KiB of indexes in all.
const MOST_THEMES = 128;
const MOST_INDEX_BYTES = 512 * 1024;

/** A theme and its ancestors, in the order that they are searched. Each is read when a search first gets that far. */
export class ThemeChain {
  /** What was left out and why, for the message when an icon is not found. It is complete after `all`. */
  readonly problems: string[] = [];
  readonly #environment: Environment;
  readonly #first: string;
  readonly #read: Theme[] = [];
  readonly #seen = new Set<string>();
  /** A stack of the themes still to read. hicolor lies at its bottom, and so comes last wherever a theme names it. */
  #pending: string[];

  constructor(environment: Environment, first: string) {
    this.#environment = environment;
    this.#first = first;
    this.#pending = [LAST_THEME, first];
  }

  at(index: number): Theme | undefined {
    while (this.#read.length <= index && this.#pending.length > 0) this.#readNext();
    return this.#read[index];
  }

  all(): readonly Theme[] {
    this.at(Infinity);
    return this.#read;
  }

  /** It changes nothing until the theme is read, so a search can go on after a failure. */
  #readNext(): void {
    const name = this.#pending[this.#pending.length - 1];
    const theme = loadTheme(this.#environment, name);
    this.#seen.add(name);
    if (isUsable(theme)) {
      this.#read.push(theme);
      const parents = name === LAST_THEME ? [] : theme.parents.filter((parent) => parent !== LAST_THEME);
      this.#pending.push(...parents.slice(0, MOST_THEMES).reverse());
    } else if (theme) this.problems.push(`The theme ${quote(name)} can't be used (${theme.message})`);
    else if ((name !== LAST_THEME || name === this.#first) && !noteOfHidden(this.#environment.baseFolders))
      this.problems.push(`The theme ${quote(name)} is not installed`);
    this.#pending = this.#pending.filter((each) => !this.#seen.has(each));
    const indexBytes = this.#read.reduce((sum, each) => sum + each.indexBytes, 0);
    if (this.#pending.length <= 1 || (this.#seen.size < MOST_THEMES && indexBytes <= MOST_INDEX_BYTES))
      return;
    const next = this.#pending[this.#pending.length - 1];
    this.problems.push(
      `The theme ${quote(this.#first)} inherits too much: the search stopped at ${quote(next)}`,
    );
    this.#pending = [LAST_THEME];
  }
}

export function themeChain(environment: Environment, name: string): ThemeChain {
  return environment.memory.remember('chains', name, () => new ThemeChain(environment, name));
}
