import { path } from '../../host/builtins.js';
import { Cache } from '../../support/cache.js';
import { IconError, aboutFile, attempt } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import type { Environment } from '../environment.js';
import { readSmallFile } from '../small-file.js';
import { namesIn } from './folders.js';
import { type ThemeIndex, guessFolders, parseThemeIndex } from './index-file.js';

/** The theme that programs install their own icons in. It ends every search. */
export const LAST_THEME = 'hicolor';
const INDEX_FILE = 'index.theme';
const SIZE_OR_CONTEXT = /^(\d+(x\d+)?(@\d+x?)?|scalable|symbolic|actions|apps|devices|panel|places|status)$/;

export interface Theme extends ThemeIndex {
  readonly name: string;
  /** Its folder in each base folder that has one. The first usable index describes them all. */
  readonly roots: readonly string[];
  readonly indexBytes: number;
}

const themes = new Cache<Environment, Theme | IconError | undefined>(256);

/** The theme; or the error that makes its index useless; or nothing, if it is not installed. */
export function loadTheme(
  environment: Environment,
  name: string,
  // Programs put icons in hicolor even where the package that holds its index is absent.
  { needsIndex = name !== LAST_THEME } = {},
): Theme | IconError | undefined {
  return themes.get(environment, needsIndex ? name : `${name}/`, () => {
    const roots = environment.baseFolders
      .filter((base) => namesIn(environment, base).has(name))
      .map((base) => path.join(base, name));
    return themeAt(environment, name, roots, { needsIndex });
  });
}

export function themeAt(
  environment: Environment,
  name: string,
  roots: readonly string[],
  { needsIndex }: { needsIndex: boolean },
): Theme | IconError | undefined {
  let failure: IconError | undefined;
  for (const root of roots.filter((each) => namesIn(environment, each).has(INDEX_FILE))) {
    const index = attempt(() => readIndex(path.join(root, INDEX_FILE)));
    if (!(index instanceof IconError)) return { name, roots, ...index };
    failure ??= index;
  }
  if (needsIndex || roots.length === 0) return failure;
  return { name, roots, parents: [], folders: guessFolders(pathsIn(environment, roots)), indexBytes: 0 };
}

export function isUsable(theme: Theme | IconError | undefined): theme is Theme {
  return theme !== undefined && !(theme instanceof IconError);
}

function readIndex(file: string): ThemeIndex & { indexBytes: number } {
  const bytes = readSmallFile(file);
  return { ...aboutFile(file, () => parseThemeIndex(decodeText(bytes))), indexBytes: bytes.length };
}

function pathsIn(environment: Environment, roots: readonly string[]): string[] {
  const paths = roots.flatMap((root) =>
    [...namesIn(environment, root)]
      .filter((outer) => SIZE_OR_CONTEXT.test(outer))
      .flatMap((outer) =>
        [...namesIn(environment, path.join(root, outer))].map((inner) => `${outer}/${inner}`),
      ),
  );
  return [...new Set(paths)].sort();
}
