// The search of libXcursor: https://www.x.org/releases/current/doc/man/man3/Xcursor.3.xhtml
import { path } from '../host/builtins.js';
import { isFile } from '../host/files/read-file.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { currentEnvironment } from './environment.js';
import { readOptionalText } from './small-file.js';
import { expectPlainName, isPlainName } from './theme/names.js';

const DEFAULT_THEME = 'default';
/** libXcursor would ask the X server. This is what desktops set. */
const DEFAULT_SIZE = 24;
const MOST_THEMES = 128;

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

/** The cursor's file: in the theme, its ancestors depth first, and then the default theme and its ancestors. */
export function findThemeCursor(name: string, theme?: string): string {
  expectPlainName('the cursor name', name);
  if (theme !== undefined) expectPlainName('the theme', theme);
  const folders = searchPath();
  const seen = new Set<string>();
  const pending = [DEFAULT_THEME, theme ?? process.env.XCURSOR_THEME ?? ''].filter(isPlainName);
  for (let next; seen.size < MOST_THEMES && (next = pending.pop()) !== undefined;) {
    const current = next;
    if (seen.has(current)) continue;
    seen.add(current);
    const roots = folders.map((folder) => path.join(folder, current));
    const file = roots.map((root) => path.join(root, 'cursors', name)).find(isFile);
    if (file !== undefined) return file;
    pending.push(...parentsOf(roots).reverse());
  }
  const themes = [...seen].slice(0, 8).map(quote).join(', ');
  throw new IconError(
    'ICON_NOT_FOUND',
    `there is no cursor named ${quote(name)} in the cursor themes ${themes}`,
  );
}
