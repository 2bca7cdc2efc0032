// The search of libXcursor: https://www.x.org/releases/current/doc/man/man3/Xcursor.3.xhtml
import { path } from '../host/builtins.js';
import { noteOfHidden } from '../host/files/permissions.js';
import { exists, isFile } from '../host/files/read-file.js';
import type { Steps } from '../host/steps.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { currentEnvironment } from './environment.js';
import { readOptionalText } from './small-file.js';
import { expectPlainName, isPlainName } from './theme/names.js';
import { readChosenTheme } from './theme/settings.js';

const DEFAULT_THEME = 'default';
/** libXcursor would ask the X server. This is what desktops set. */
const DEFAULT_SIZE = 24;
const MOST_THEMES = 128;
const SETTING = 'cursor theme';

function searchPath(): readonly string[] {
  const environment = currentEnvironment();
  const { XCURSOR_PATH } = process.env;
  if (XCURSOR_PATH === undefined) return environment.looseFolders;
  return XCURSOR_PATH.split(path.delimiter)
    .filter((folder) => folder !== '' && (environment.home !== undefined || !folder.startsWith('~')))
    .map((folder) => folder.replace(/^~/, () => environment.home ?? ''));
}

/** libXcursor takes the first such line, whatever group it is in. */
function parentsOf(roots: readonly string[]): string[] {
  const lists = roots.map(
    (root) => /^Inherits *=(.*)/m.exec(readOptionalText(path.join(root, 'index.theme')))?.[1],
  );
  return (
    lists
      .find((list) => list !== undefined)
      ?.split(/[\s,;:]+/, MOST_THEMES)
      .filter(isPlainName) ?? []
  );
}

export function userCursorSize(): number {
  const size = Number.parseInt(process.env.XCURSOR_SIZE ?? '', 10);
  return size > 0 ? size : DEFAULT_SIZE;
}

/** `XCURSOR_THEME`, or else the installed theme that the desktop's settings name, or else the default one. */
function* userCursorTheme(): Steps<string> {
  const { XCURSOR_THEME = '' } = process.env;
  if (XCURSOR_THEME !== '') return isPlainName(XCURSOR_THEME) ? XCURSOR_THEME : DEFAULT_THEME;
  const environment = currentEnvironment();
  const { settings } = environment;
  const isInstalled = (name: string): boolean =>
    searchPath().some((folder) => exists(path.join(folder, name)));
  const chosen = settings.has('tables', SETTING)
    ? undefined
    : yield* readChosenTheme(environment, 'cursors', isInstalled);
  return settings.remember('tables', SETTING, () => chosen ?? DEFAULT_THEME);
}

/** Where KDE describes the SVG form of the cursor whose Xcursor file is `file`. Either may be missing. */
export function scalableFormOf(file: string): string {
  return path.join(file, '..', '..', 'cursors_scalable', path.basename(file), 'metadata.json');
}

/**
 * The cursor's Xcursor file, which may exist only in its scalable form.
 * It is sought in the theme, its ancestors depth first, and then the default theme and its ancestors.
 */
export function* findThemeCursor(name: string, given?: string): Steps<string> {
  expectPlainName('the cursor name', name);
  const theme = given ?? (yield* userCursorTheme());
  expectPlainName('the theme', theme);
  const folders = searchPath();
  const seen = new Set<string>();
  const pending = [DEFAULT_THEME, theme];
  for (let next; seen.size < MOST_THEMES && (next = pending.pop()) !== undefined;) {
    const current = next;
    if (seen.has(current)) continue;
    seen.add(current);
    const roots = folders.map((folder) => path.join(folder, current));
    const file = roots
      .map((root) => path.join(root, 'cursors', name))
      .find((each) => isFile(each) || isFile(scalableFormOf(each)));
    if (file !== undefined) return file;
    pending.push(...parentsOf(roots).reverse());
  }
  const themes = [...seen].slice(0, 8).map(quote).join(', ');
  throw new IconError(
    'ICON_NOT_FOUND',
    `there is no cursor named ${quote(name)} in the cursor themes ${themes}${noteOfHidden(folders)}`,
  );
}
