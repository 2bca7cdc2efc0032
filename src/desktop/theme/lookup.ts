// https://specifications.freedesktop.org/icon-theme-spec/latest/#icon_lookup
import { Cache, oncePer } from '../../support/cache.js';
import { IconError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { quote } from '../../support/printable.js';
import { type Environment, currentEnvironment } from '../environment.js';
import { bestFirst } from './best-size.js';
import { type ThemeChain, themeChain } from './chain.js';
import { type Finder, fileNamesOf, finderOf, isVectorName, packedFinderOf } from './files.js';
import { firstFileIn, looseFolders } from './folders.js';
import { givenFolder } from './given-folders.js';
import { expectPlainName, shorterNames } from './names.js';
import type { Theme } from './theme.js';
import { userTheme } from './user-theme.js';

export interface ThemeQuery {
  size: number;
  scale: number;
  /** The user's own theme, if left out. */
  theme?: string | undefined;
  /** Absolute paths, which are searched first. */
  folders?: readonly string[] | undefined;
  /** Whether `a-b-c` falls back on `a-b` and `a`. */
  shorten?: boolean | undefined;
}

export const PICTURE_EXTENSION = /\.(png|svgz?|xpm|ico|gif|bmp)$/i;
const MOST_NAMES_SHOWN = 8;
const FOLDERS_AT_A_TIME = 4;

/** One of the pictures that a theme has for a name. */
export interface ThemeFile {
  file: string;
  /** The pixels a side that it is meant for. Unknown for a file of no theme. */
  side?: number;
}

interface Match {
  file: string;
  /** Left out for a file of no theme. */
  within?: { theme: Theme; finder: Finder };
}

/** The paths of a theme's folders, with the best first. */
interface SearchOrder {
  all(): readonly string[];
  among(paths: readonly string[]): readonly string[];
}

export type QuickLookup = (names: readonly string[]) => string | undefined;

const answers = new Cache<Environment, Match | undefined>(8192);
const likelyFiles = new Cache<SearchOrder, string | undefined>(8192);
const readings = new Cache<ThemeChain, Generator<void>>();
const searchOrders = new Cache<Theme, SearchOrder>(16);

/** The file for the first of `names` that the nearest theme has. */
export function findThemeIcon(names: readonly string[], query: ThemeQuery): string {
  const file = lookUpIcon(query.shorten ? [firstInstalled(names, query)] : names, query);
  if (file === undefined) throw iconNotFound(names, query);
  return file;
}

export function lookUpIcon(names: readonly string[], query: ThemeQuery): string | undefined {
  return match(names, query)?.file;
}

/**
 * Reads the first theme, and gives a lookup in that alone, with no `folders`. What it finds is what `findThemeIcon`
 * does, unless that is no file, which reading it will show.
 */
export function openFirstTheme(environment: Environment, query: ThemeQuery): QuickLookup {
  const theme = chainFor(environment, query).at(0);
  if (!theme) return () => undefined;
  const order = searchOrder(theme, query);
  return (names) => {
    names.forEach(expectIconName);
    return likelyFiles.get(order, names[0], () =>
      bestFile(finderOf(environment, theme, names[0], false), order),
    );
  };
}

/** Each call reads a little of what a name that no theme has would need. It gives false once all is read. */
export function readThemesAhead(query: ThemeQuery): boolean {
  const environment = currentEnvironment();
  const chain = chainFor(environment, query);
  return !readings.get(chain, '', () => readThemes(environment, chain)).next().done;
}

function* readThemes(environment: Environment, chain: ThemeChain): Generator<void> {
  for (let index = 0, theme; (theme = chain.at(index)); index++) {
    yield;
    const finders = [finderOf(environment, theme, '-'), packedFinderOf(environment, theme, '-')];
    for (const [count, { path }] of theme.folders().entries()) {
      if (count % FOLDERS_AT_A_TIME === 0) yield;
      for (const finder of finders) finder.fileIn(path);
    }
  }
}

/** The first of `names` that any theme has. */
export function firstInstalled(names: readonly string[], query: ThemeQuery): string {
  names.forEach(expectIconName);
  const tried = query.shorten ? [...new Set([...names, ...names.flatMap(shorterNames)])] : names;
  const name = tried.find((one) => match([one], query));
  if (name === undefined) throw iconNotFound(tried, query);
  return name;
}

/** Each size that the nearest theme has of the icon, smallest first. */
export function findThemeSizes(name: string, query: ThemeQuery): ThemeFile[] {
  const { file, within } = match([name], query) ?? {};
  if (file === undefined) throw iconNotFound([name], query);
  if (!within) return [{ file }];
  const held = within.theme.folders().filter((folder) => within.finder.fileIn(folder.path));
  // A vector picture for a dense display is only a link to the plain one.
  const own = held.filter(
    (folder) => folder.scale === 1 || !isVectorName(within.finder.fileIn(folder.path) ?? ''),
  );
  const folders = own.length > 0 ? own : held;
  const sides = [...new Set(folders.map(({ nominal }) => nominal))].sort((a, b) => a - b);
  return sides.map((side) => {
    const [best] = bestFirst(
      folders.filter(({ nominal }) => nominal === side),
      side,
      1,
    );
    return { file: within.finder.fileIn(best.path) ?? file, side };
  });
}

function match(names: readonly string[], query: ThemeQuery): Match | undefined {
  names.forEach(expectIconName);
  const environment = currentEnvironment();
  const chain = chainFor(environment, query);
  for (const folder of query.folders ?? []) {
    const given = givenFolder(environment, folder, query.theme ?? userTheme(environment));
    const found = search(given.environment, given.themes, [folder], names, query);
    if (found) return found;
  }
  const key = [query.theme, query.size, query.scale, ...names].join('/');
  return answers.get(environment, key, () =>
    search(environment, chain, looseFolders(environment), names, query),
  );
}

function search(
  environment: Environment,
  themes: Pick<ThemeChain, 'at'>,
  loose: readonly string[],
  names: readonly string[],
  query: ThemeQuery,
): Match | undefined {
  const inThemes = (makeFinder: typeof finderOf): Match | undefined => {
    for (let index = 0, theme; (theme = themes.at(index)); index++) {
      for (const name of names) {
        const finder = makeFinder(environment, theme, name);
        const file = bestFile(finder, searchOrder(theme, query));
        if (file !== undefined) return { file, within: { theme, finder } };
      }
    }
    return undefined;
  };
  return inThemes(finderOf) ?? inThemes(packedFinderOf) ?? looseMatch(environment, loose, names);
}

export function iconNotFound(names: readonly string[], query: ThemeQuery): IconError {
  const chain = chainFor(currentEnvironment(), query);
  const themes = chain.all();
  const themeList = listed(themes.map(({ name }) => name));
  const where =
    themes.length === 0
      ? 'the pixmap folders, and no icon theme was found. Install one, such as adwaita-icon-theme'
      : `the ${themes.length === 1 ? 'theme' : 'themes'} ${themeList} or in the pixmap folders`;
  const given = query.folders?.length
    ? `${query.folders.slice(0, MOST_NAMES_SHOWN).join(', ')}, nor in `
    : '';
  const sentences = [
    `there is no icon named ${listed(names)} in ${given}${where}`,
    ...chain.problems.slice(-3),
  ];
  return new IconError('ICON_NOT_FOUND', sentences.join('. '));
}

function expectIconName(name: string): void {
  expectPlainName('the icon name', name);
}

export function checkQuery({ theme }: ThemeQuery): void {
  if (theme !== undefined) expectPlainName('the theme', theme);
}

function chainFor(environment: Environment, query: ThemeQuery): ThemeChain {
  checkQuery(query);
  return themeChain(environment, query.theme ?? userTheme(environment));
}

/** With the best first, the first hit is the answer and the other folders are never read. */
function searchOrder(theme: Theme, { size, scale }: ThemeQuery): SearchOrder {
  return searchOrders.get(theme, `${size}@${scale}`, () => {
    const sorted = (paths?: readonly string[]): string[] =>
      bestFirst(theme.folders(paths), size, scale).map(({ path }) => path);
    return { all: once(sorted), among: oncePer((paths: readonly string[]) => sorted(paths)) };
  });
}

function bestFile(finder: Finder, order: SearchOrder): string | undefined {
  for (const folder of finder.folders ? order.among(finder.folders) : order.all()) {
    const file = finder.fileIn(folder);
    if (file !== undefined) return file;
  }
  return undefined;
}

function looseMatch(
  environment: Environment,
  folders: readonly string[],
  names: readonly string[],
): Match | undefined {
  for (const name of names) {
    const fileNames = [...(PICTURE_EXTENSION.test(name) ? [name] : []), ...fileNamesOf(name)];
    for (const folder of folders) {
      const file = firstFileIn(environment, folder, fileNames);
      if (file !== undefined) return { file };
    }
  }
  return undefined;
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ');
  return names.length > MOST_NAMES_SHOWN ? `${shown} and ${names.length - MOST_NAMES_SHOWN} more` : shown;
}
