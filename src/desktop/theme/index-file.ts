// https://specifications.freedesktop.org/icon-theme-spec/latest/#file_formats
import { IconError } from '../../support/errors.js';
import { type KeyGroup, parseGroup, splitGroups, unquote } from '../key-file.js';
import { isPlainName, staysInside } from './names.js';

/** A folder of a theme. Its sizes are in pixels: the scale is already multiplied in. */
export interface SizedFolder {
  readonly path: string;
  readonly scale: number;
  readonly scalable: boolean;
  readonly nominal: number;
  readonly least: number;
  readonly most: number;
}

/** A theme's folders in its own order: all of them, or those `among` some paths. */
type Folders = (among?: readonly string[]) => SizedFolder[];

export interface ThemeIndex {
  readonly parents: readonly string[];
  readonly folders: Folders;
}

const DEFAULT_THRESHOLD = 2;
// A miss looks into every folder. hicolor, the largest real theme, lists about 650.
const MOST_FOLDERS = 4096;

/** A first icon needs few of the folders, so each is read on request. */
function onRequest(paths: readonly string[], read: (place: number) => SizedFolder | undefined): Folders {
  // An index may list one folder twice, as `16` and `./16/`.
  const places = new Map<string, number[]>();
  for (let place = 0; place < paths.length; place++) {
    const earlier = places.get(paths[place]);
    if (earlier) earlier.push(place);
    else places.set(paths[place], [place]);
  }
  const folders = new Array<SizedFolder | undefined>(paths.length);
  return (among = [...places.keys()]) =>
    among
      .flatMap((path) => places.get(path) ?? [])
      .sort((a, b) => a - b)
      .flatMap((place) => (folders[place] ??= read(place)) ?? []);
}

/** Parents and folders that would lead out of the theme are left out, and so are folders with no size. */
export function parseThemeIndex(text: string): ThemeIndex {
  const groups = splitGroups(text);
  const lines = groups.get('Icon Theme');
  if (lines === undefined)
    throw new IconError('CORRUPT', 'this is not a theme index: it has no [Icon Theme] group');
  const head = parseGroup(lines);
  const names = listOf(head, 'Directories', 'ScaledDirectories');
  if (names.length > MOST_FOLDERS) {
    throw new IconError('LIMIT_EXCEEDED', `lists ${names.length} folders, and the limit is ${MOST_FOLDERS}`);
  }
  // Without the look back, a long run of slashes is scanned again from each of them.
  const paths = names.map((name) => name.replace(/^\.\/+|(?<!\/)\/+$/g, ''));
  const read = (place: number): SizedFolder | undefined =>
    staysInside(names[place])
      ? sizedFolder(paths[place], parseGroup(groups.get(names[place]) ?? ''))
      : undefined;
  return { parents: listOf(head, 'Inherits').filter(isPlainName), folders: onRequest(paths, read) };
}

/** Takes the sizes from the folders' names, for a theme that has no index. */
export function guessFolders(paths: readonly string[]): Folders {
  return onRequest(paths, (place) => guessSizedFolder(paths[place]));
}

/** Reads the size from a conventional path, such as `48x48@2/apps`, `status/22` or `scalable/apps`. */
function guessSizedFolder(path: string): SizedFolder | undefined {
  if (/^(scalable|symbolic)\/|^\D+\/(scalable|symbolic)$/.test(path)) {
    return { path, scale: 1, scalable: true, nominal: 128, least: 1, most: Infinity };
  }
  const [, size = '', scale = ''] = /(?:^|\/)(\d+)(?:x\1)?(?:@(\d+)x?)?(?:\/|$)/.exec(path) ?? [];
  return sizedFolder(path, new Map(Object.entries({ Size: size, Scale: scale })));
}

function listOf(group: KeyGroup, ...keys: string[]): string[] {
  const items = keys.flatMap((key) => unquote(group.get(key) ?? '').split(/[,;]/));
  return [...new Set(items.map((item) => item.trim()))].filter(Boolean);
}

function integerOf(group: KeyGroup, key: string, least: number): number | undefined {
  const text = group.get(key);
  if (text === undefined) return undefined;
  const value = Number.parseInt(text, 10) || Number.parseInt(unquote(text), 10);
  return Number.isSafeInteger(value) && value >= least ? value : undefined;
}

function sizedFolder(path: string, group: KeyGroup): SizedFolder | undefined {
  const size = integerOf(group, 'Size', 1);
  if (size === undefined) return undefined;
  const scale = integerOf(group, 'Scale', 1) ?? 1;
  const type = unquote(group.get('Type') ?? '').toLowerCase();
  const scalable = type === 'scalable';
  const slack = type === 'fixed' ? 0 : (integerOf(group, 'Threshold', 0) ?? DEFAULT_THRESHOLD);
  const least = scalable ? (integerOf(group, 'MinSize', 0) ?? size) : size - slack;
  const most = scalable ? (integerOf(group, 'MaxSize', 1) ?? size) : size + slack;
  return { path, scale, scalable, nominal: size * scale, least: least * scale, most: most * scale };
}
