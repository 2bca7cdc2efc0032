// https://specifications.freedesktop.org/desktop-entry-spec/latest/recognized-keys.html
import { path } from '../host/builtins.js';
import { isFile, withFileInSteps } from '../host/files/read-file.js';
import { isNetworkPath, networkRefusal } from '../host/files/windows-paths.js';
import { type Steps, attempting, nothing } from '../host/steps.js';
import { IconError, aboutFile } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import { type KeyGroup, localisedValue, parseKeyFile, unescapeValue, unquote } from './key-file.js';
import { readSmallFile } from './small-file.js';
import {
  PICTURE_EXTENSION,
  type ThemeQuery,
  checkQuery,
  findThemeIcon,
  lookUpIcon,
  lookingUp,
} from './theme/lookup.js';
import { ICON_EXTENSIONS, isPlainName } from './theme/names.js';

const SYMBOLIC = '-symbolic';
/** Even with all of its translations, a desktop entry is seldom half as large as this. */
const USUAL_BYTES = 65_536;

/** `findDesktopEntryIcon`, in steps. */
export function* findingDesktopEntryIcon(file: string, query: ThemeQuery): Steps<string> {
  // A promise waits for the disk here, and the lookup then finds the file in the kernel's memory.
  yield* attempting(withFileInSteps(file, nothing, { firstBytes: USUAL_BYTES }));
  return yield* lookingUp(query, () => findDesktopEntryIcon(file, query));
}

/** The file that the Icon key of a `.desktop` file stands for. */
export function findDesktopEntryIcon(file: string, query: ThemeQuery): string {
  checkQuery(query);
  return aboutFile(file, () => findIconOfKey(iconKeyOf(decodeText(readSmallFile(file))), query));
}

export function findIconOfKey(written: string, query: ThemeQuery): string {
  const meaning = meaningOfIconKey(written);
  if ('file' in meaning) return meaning.file;
  const { names, twins } = meaning;
  return lookUpIcon(names, query) ?? lookUpIcon(twins, query) ?? findThemeIcon(names, query);
}

/** An Icon key means a file that exists, or names to seek in the themes. Their `twins` are tried if none is found. */
export function meaningOfIconKey(written: string): { file: string } | { names: string[]; twins: string[] } {
  const icon = unescapeValue(written);
  if (path.isAbsolute(icon)) return { file: existingPicture(icon, written) };
  // A name should have no extension, but many do. Others only seem to, so the whole name goes first.
  const bare = icon.replace(PICTURE_EXTENSION, '') || icon;
  // As GLib does, it falls back from the coloured icon to the symbolic one, or the other way.
  const twin = bare.endsWith(SYMBOLIC) ? bare.slice(0, -SYMBOLIC.length) : bare + SYMBOLIC;
  return { names: [...new Set([icon, bare])], twins: [twin].filter(isPlainName) };
}

export function mainGroupOf(text: string): KeyGroup | undefined {
  const groups = parseKeyFile(text);
  return groups.get('Desktop Entry') ?? groups.get('KDE Desktop Entry');
}

export function iconKeyOf(text: string): string {
  if (text === '') throw new IconError('EMPTY_FILE', 'the file is empty, so it is not a desktop entry');
  const entry = mainGroupOf(text);
  if (!entry) {
    throw new IconError('UNSUPPORTED_FORMAT', 'this is not a desktop entry: it has no [Desktop Entry] group');
  }
  const value = unquote(localisedValue(entry, 'Icon') ?? '');
  if (value === '') throw new IconError('ICON_NOT_FOUND', 'its [Desktop Entry] group has no Icon key');
  return value;
}

function existingPicture(icon: string, written: string): string {
  if (process.platform === 'win32' && [icon, written].some(isNetworkPath))
    throw networkRefusal('its icon', written);
  // The path is also tried as it is written, since a Windows path such as C:\temp seldom has its backslashes doubled.
  const found = [icon, written, ...ICON_EXTENSIONS.map((extension) => icon + extension)].find(isFile);
  if (found !== undefined) return found;
  throw new IconError(
    'ICON_NOT_FOUND',
    `its Icon key names ${icon.slice(0, 1024)}, and there is no such file`,
  );
}
