import { expectPath } from '../host/files/paths.js';
import { expandVariables } from '../host/files/windows-paths.js';
import { resolveLimits } from '../image/limits.js';
import { expectInteger, expectString } from '../support/arguments.js';
import { nameClass } from '../support/class-name.js';

const INDEX = /[,;]\s*([+-]?\d{1,10})$/;

function unquoted(text: string): string {
  return /^"[^"]*"$/.test(text) ? text.slice(1, -1) : text;
}

function unwrapped(text: string): string {
  return unquoted(text.trim().replace(/^@/, ''));
}

export function namesIndex(location: string): boolean {
  return INDEX.test(unwrapped(location));
}

function parseLocation(text: string): IconLocation {
  const whole = unwrapped(text);
  const index = INDEX.exec(whole);
  const file = unquoted(whole.slice(0, index?.index).trim());
  return new IconLocation(expandVariables(file), Number(index?.[1] ?? 0));
}

/** A file and an icon in it, as `wxIconLocation`. */
export class IconLocation {
  static {
    nameClass(this, 'IconLocation');
  }

  #file = '';
  #index = 0;

  /** `index` counts a program's icons from 0. A negative one is a resource ID. */
  constructor(file: string | URL = '', index = 0) {
    this.setFileName(file);
    this.setIndex(index);
  }

  /** Reads `file`, `file,3` and `file;3`, with the quotes, `@` and `%VAR%` that the registry uses. */
  static parse(text: string): IconLocation {
    return parseLocation(expectString('text', text));
  }

  /**
   * What a `.lnk` or `.url` file names as its icon, and else its target, with `%VAR%` expanded where it is set.
   * It opens no other file. It throws for a network path or a URL, which would not be safe to open.
   */
  static fromShortcut(file: string | URL): IconLocation {
    const { readShortcutLocation } = require('../apps/index.js') as typeof import('../apps/index.js');
    const named = readShortcutLocation(expectPath('file', file), resolveLimits());
    return new IconLocation(named.file, named.index);
  }

  isOk(): boolean {
    return this.#file !== '';
  }

  getFileName(): string {
    return this.#file;
  }

  setFileName(file: string | URL): void {
    this.#file = expectPath('file', file);
  }

  getIndex(): number {
    return this.#index;
  }

  setIndex(index: number): void {
    this.#index = expectInteger('index', index) || 0;
  }

  toString(): string {
    return `${this.#file},${this.#index}`;
  }
}
