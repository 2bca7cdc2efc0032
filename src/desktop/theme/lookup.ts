// https://specifications.freedesktop.org/icon-theme-spec/latest/#icon_lookup
import { path } from '../../host/builtins.js';
import { noteOfHidden } from '../../host/files/permissions.js';
import { isFile } from '../../host/files/read-file.js';
import type { Steps } from '../../host/steps.js';
import { IconError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { currentEnvironment, inSlices } from '../environment.js';
import type { Memory } from '../memory.js';
import { bestFirst } from './best-size.js';
import { type ThemeChain, themeChain } from './chain.js';
import { namesIn } from './folders.js';
import { givenFolder } from './given-folders.js';
import { expectPlainName, fileNamesOf, isVectorName, shorterNames } from './names.js';
import type { Whereabouts } from './root.js';
import type { Theme } from './theme.js';
import { askForUserTheme, isUserThemeKnown, userTheme } from './user-theme.js';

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

/** One of the pictures that a theme has for a name. */
export interface ThemeFile {
  file: string;
  /** The pixels a side that it is meant for. Unknown for a file of no theme. */
  side?: number;
}

interface Match {
  file: string;
  /** Left out for a file of no theme. */
  within?: { theme: Theme; places: Whereabouts[] };
}

/** Runs any of the lookups below so that a promise neither waits for a child process nor reads for long in one turn. */
export function lookingUp<T>({ theme }: ThemeQuery, lookUp: () => T): Steps<T> {
  const environment = currentEnvironment();
  return theme !== undefined || isUserThemeKnown(environment)
    ? inSlices(lookUp, environment)
    : afterAskingForTheme(lookUp);
}

function* afterAskingForTheme<T>(lookUp: () => T): Steps<T> {
  yield* askForUserTheme();
  return yield* inSlices(lookUp);
}

/** The file that `fromTheme` loads. Unlike `findThemeIcon`, it seeks each name in every theme before the next name. */
export function findNamedIcon(names: readonly string[], query: ThemeQuery): string {
  return findThemeIcon(names.length > 1 ? [firstInstalled(names, query)] : names, query);
}

/** The file for the first of `names` that the nearest theme has. */
export function findThemeIcon(names: readonly string[], query: ThemeQuery): string {
  const file = lookUpIcon(query.shorten ? [firstInstalled(names, query)] : names, query);
  if (file === undefined) throw iconNotFound(names, query);
  return file;
}

export function lookUpIcon(names: readonly string[], query: ThemeQuery): string | undefined {
  return match(names, query)?.file;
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
  const held = within.theme.folders().filter((folder) => fileIn(within.places, folder.path));
  // A vector picture for a dense display is only a link to the plain one.
  const own = held.filter(
    (folder) => folder.scale === 1 || !isVectorName(fileIn(within.places, folder.path) ?? ''),
  );
  const folders = own.length > 0 ? own : held;
  const sides = [...new Set(folders.map(({ nominal }) => nominal))].sort((a, b) => a - b);
  return sides.map((side) => {
    const [best] = bestFirst(
      folders.filter(({ nominal }) => nominal === side),
      side,
      1,
    );
    return { file: fileIn(within.places, best.path) ?? file, side };
  });
}

function match(names: readonly string[], query: ThemeQuery): Match | undefined {
  names.forEach(expectIconName);
  checkQuery(query);
  const environment = currentEnvironment();
  const theme = query.theme ?? userTheme(environment);
  for (const folder of query.folders ?? []) {
    const { memory, themes } = givenFolder(environment, folder, theme);
    const found = searchThemes(memory, themes, names, query) ?? searchLoose(memory, [folder], names);
    if (found) return found;
  }
  const { memory, looseFolders } = environment;
  return memory.remember(
    'answers',
    `${theme}/${query.size}/${query.scale}/${names.join('/')}`,
    () =>
      searchThemes(memory, themeChain(environment, theme), names, query) ??
      searchLoose(memory, looseFolders, names),
  );
}

function searchThemes(
  memory: Memory,
  themes: Pick<ThemeChain, 'at'>,
  names: readonly string[],
  query: ThemeQuery,
): Match | undefined {
  // The second round lists every folder, and so is left until all else has failed.
  for (const round of ['find', 'findUncached'] as const) {
    for (let index = 0, theme; (theme = themes.at(index)); index++) {
      for (const name of names) {
        const places = theme.roots.map((root) => root[round](name));
        // With the best first, the first hit is the answer, and the other folders are never read.
        for (const folder of foldersToSearch(memory, theme, places, query)) {
          const file = fileIn(places, folder);
          if (file !== undefined) return { file, within: { theme, places } };
        }
      }
    }
  }
  return undefined;
}

function foldersToSearch(
  memory: Memory,
  theme: Theme,
  places: Whereabouts[],
  { size, scale }: ThemeQuery,
): string[] {
  const known = places.reduce<readonly string[] | undefined>(
    (all, { folders }) => all && folders && (all.length > 0 ? all.concat(folders) : folders),
    [],
  );
  if (known?.length === 0) return [];
  return memory.remember('orders', `${theme.name}/${size}/${scale}/${known?.join()}`, () =>
    bestFirst(theme.folders(known), size, scale).map((folder) => folder.path),
  );
}

/** A file comes from the first of a theme's roots that has one. */
function fileIn(places: readonly Whereabouts[], folder: string): string | undefined {
  return places.reduce<string | undefined>((file, place) => file ?? place.fileIn(folder), undefined);
}

function searchLoose(
  memory: Memory,
  folders: readonly string[],
  names: readonly string[],
): Match | undefined {
  for (const name of names) {
    const fileNames = [...(PICTURE_EXTENSION.test(name) ? [name] : []), ...fileNamesOf(name)];
    for (const folder of folders) {
      const present = namesIn(memory, folder);
      const file = fileNames
        .filter((each) => present.has(each))
        .map((each) => path.join(folder, each))
        .find(isFile);
      if (file !== undefined) return { file };
    }
  }
  return undefined;
}

export function iconNotFound(names: readonly string[], query: ThemeQuery): IconError {
  const environment = currentEnvironment();
  const chain = themeChain(environment, query.theme ?? userTheme(environment));
  const themes = chain.all();
  const themeList = listed(themes.map(({ name }) => name));
  const hidden = noteOfHidden(environment.baseFolders);
  const where =
    themes.length === 0
      ? `the pixmap folders, and no icon theme was found${hidden ? '' : '. Install one, such as adwaita-icon-theme'}`
      : `the ${themes.length === 1 ? 'theme' : 'themes'} ${themeList} or in the pixmap folders`;
  const given = query.folders?.length
    ? `${query.folders.slice(0, MOST_NAMES_SHOWN).join(', ')}, nor in `
    : '';
  const sentences = [
    `there is no icon named ${listed(names)} in ${given}${where}${hidden}`,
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

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES_SHOWN).map(quote).join(', ');
  return names.length > MOST_NAMES_SHOWN ? `${shown} and ${names.length - MOST_NAMES_SHOWN} more` : shown;
}
