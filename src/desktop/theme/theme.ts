import { path } from '../../host/builtins.js';
import { IconError, aboutFile, attempt, unlessPassing } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import type { Environment } from '../environment.js';
import type { Memory } from '../memory.js';
import { readSmallFile } from '../small-file.js';
import { namesIn } from './folders.js';
import { type ThemeIndex, guessFolders, parseThemeIndex } from './index-file.js';
import { ThemeRoot } from './root.js';

/** The theme that programs install their own icons in. It ends every search. */
export const LAST_THEME = 'hicolor';
const INDEX_FILE = 'index.theme';
const SIZE_OR_CONTEXT = /^(\d+(x\d+)?(@\d+x?)?|scalable|symbolic|actions|apps|devices|panel|places|status)$/;

export interface Theme extends ThemeIndex {
  readonly name: string;
  /** Its folder in each base folder that has one. The first usable index describes them all. */
  readonly roots: readonly ThemeRoot[];
  readonly indexBytes: number;
}

/** The theme; or the error that makes its index useless; or nothing, if it is not installed. */
export function loadTheme(
  { baseFolders, memory }: Environment,
  name: string,
  // Programs put icons in hicolor even where the package that holds its index is absent.
  { needsIndex = name !== LAST_THEME } = {},
): Theme | IconError | undefined {
  return memory.remember('themes', needsIndex ? name : `${name}/`, () => {
    const roots = baseFolders
      .filter((base) => namesIn(memory, base).has(name))
      .map((base) => path.join(base, name));
    return themeAt(memory, name, roots, { needsIndex });
  });
}

export function themeAt(
  memory: Memory,
  name: string,
  roots: readonly string[],
  { needsIndex }: { needsIndex: boolean },
): Theme | IconError | undefined {
  const themeOf = (index: ThemeIndex, indexBytes: number): Theme => ({
    ...index,
    name,
    indexBytes,
    roots: roots.map((root) => new ThemeRoot(memory, root, index)),
  });
  let failure: IconError | undefined;
  for (const root of roots.filter((each) => namesIn(memory, each).has(INDEX_FILE))) {
    const index = unlessPassing(attempt(() => readIndex(path.join(root, INDEX_FILE))));
    if (!(index instanceof IconError)) return themeOf(index, index.indexBytes);
    failure ??= index;
  }
  if (needsIndex || roots.length === 0) return failure;
  return themeOf({ parents: [], folders: guessFolders(pathsIn(memory, roots)) }, 0);
}

export function isUsable(theme: Theme | IconError | undefined): theme is Theme {
  return theme !== undefined && !(theme instanceof IconError);
}

function readIndex(file: string): ThemeIndex & { indexBytes: number } {
  const bytes = readSmallFile(file);
  return { ...aboutFile(file, () => parseThemeIndex(decodeText(bytes))), indexBytes: bytes.length };
}

function pathsIn(memory: Memory, roots: readonly string[]): string[] {
  const paths = roots.flatMap((root) =>
    [...namesIn(memory, root)]
      .filter((outer) => SIZE_OR_CONTEXT.test(outer))
      .flatMap((outer) => [...namesIn(memory, path.join(root, outer))].map((inner) => `${outer}/${inner}`)),
  );
  return [...new Set(paths)].sort();
}
