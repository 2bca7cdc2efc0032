// From an id to a desktop entry, as docks match them.
// https://specifications.freedesktop.org/desktop-entry-spec/latest/file-naming.html#desktop-file-id
import type { Dirent } from 'node:fs';
import { type Environment, currentEnvironment } from '../desktop/environment.js';
import { type KeyGroup, localisedValue, unescapeValue, unquote } from '../desktop/key-file.js';
import { fs, path } from '../host/builtins.js';
import { noteOfHidden } from '../host/files/permissions.js';
import { isFile, readingOptional, realPath } from '../host/files/read-file.js';
import { IconError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import type { AppIcon } from './app-icon.js';
import { programOf, wordsOf } from './command-line.js';
import { readEntryKeys } from './entry-keys.js';

const EXTENSION = '.desktop';
const MOST_FOLDERS = 1024;
const LONGEST_COMMAND = 4096;

interface Entry {
  id: string;
  file: string;
  keys: KeyGroup;
}

function foldersOf({ appFolders }: Environment): string[] {
  return appFolders.map((folder) => path.join(folder, 'applications'));
}

function childrenOf(folder: string): Dirent[] {
  const children = readingOptional(folder, () => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return children.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** People hide a system's entry with such a link, which then reads as an empty file. */
function isMask(file: string): boolean {
  return realPath(file) === '/dev/null';
}

/** The file of each id. One in an earlier folder hides those in later ones. */
function readFilesById(environment: Environment): Map<string, string> {
  const files = new Map<string, string>();
  const seen = new Set<string>();
  const visit = (folder: string, prefix: string): void => {
    if (seen.size >= MOST_FOLDERS || !environment.memory.watch.add(folder)) return;
    if (seen.size === seen.add(realPath(folder)).size) return;
    for (const child of childrenOf(folder)) {
      const { name } = child;
      const [id, file] = [prefix + name.slice(0, -EXTENSION.length), folder + path.sep + name];
      if (!name.endsWith(EXTENSION)) {
        if (!child.isFile()) visit(file, `${prefix}${name}-`);
      } else if (!files.has(id) && (child.isFile() || isFile(file) || isMask(file))) files.set(id, file);
    }
  };
  for (const folder of foldersOf(environment)) visit(folder, '');
  return files;
}

export function filesById(environment: Environment): Map<string, string> {
  return environment.memory.remember('tables', 'app ids', () => readFilesById(environment));
}

function entryWithId(environment: Environment, id: string): Entry | undefined {
  const file = filesById(environment).get(id);
  if (file === undefined) return undefined;
  return environment.memory.remember('entries', id, () => {
    // An edit in place changes no folder.
    environment.memory.watch.addByTime(file);
    const keys = readEntryKeys(file);
    // Hidden means that the user has deleted it.
    return keys && keys.get('Hidden') !== 'true' ? { id, file, keys } : undefined;
  });
}

function lastPartOf(id: string): string | undefined {
  return /\..+\.([^.]+)$/.exec(id.slice(0, 255))?.[1];
}

/** Each entry by the other names that it goes by. Only an id that is no file's needs this. */
function readAliases(environment: Environment): Map<string, Entry> {
  const all = [...filesById(environment).keys()].flatMap((id) => {
    const entry = entryWithId(environment, id);
    if (!entry || !iconKeyIn(entry)) return [];
    const command = unescapeValue(entry.keys.get('Exec') ?? '').slice(0, LONGEST_COMMAND);
    const program = programOf(wordsOf(command));
    // Such an entry stands for the game and not for Steam, and goes by the class of the game's window.
    const game = /\bsteam:\/\/(?:rungameid|run|launch)\/(\d+)/.exec(command)?.[1];
    // Where several run one program, the plainest command is the app itself, and the rest open something in it.
    const rank = (entry.keys.get('NoDisplay') === 'true' ? 1000 : 0) + (program?.argumentCount ?? 0);
    return { entry, program: game ? `steam_app_${game}` : program?.name, rank };
  });
  const aliases = new Map<string, Entry>();
  for (const { entry, program } of all.sort((a, b) => a.rank - b.rank)) {
    const [id, windowClass] = [entry.id.toLowerCase(), unquote(entry.keys.get('StartupWMClass') ?? '')];
    const names = {
      class: windowClass,
      id,
      anyClass: windowClass.toLowerCase(),
      last: lastPartOf(id),
      program,
    };
    for (const [kind, name] of Object.entries(names))
      if (name && !aliases.has(`${kind}/${name}`)) aliases.set(`${kind}/${name}`, entry);
  }
  return aliases;
}

function iconKeyIn({ keys }: Entry): string {
  // Few entries translate it, and asking for the user's language is slow.
  const isTranslated = [...keys.keys()].some((key) => key.startsWith('Icon['));
  return unquote((isTranslated ? localisedValue(keys, 'Icon') : keys.get('Icon')) ?? '');
}

/** Each rule is tried on all of `names` before the next. */
function entryFor(environment: Environment, names: readonly string[]): Entry | undefined {
  // `org.telegram.desktop` is an id, and `gimp.desktop` a file's name.
  const ids = names.flatMap((name) =>
    name.endsWith(EXTENSION) ? [name.slice(0, -EXTENSION.length), name] : name,
  );
  for (const id of ids) {
    const entry = entryWithId(environment, id);
    if (entry) return entry;
  }
  // A deleted entry that is asked for by its file's name is not some other app.
  if (names.every((name) => name.endsWith(EXTENSION) && isFileId(name))) return undefined;
  const folded = ids.map((id) => id.toLowerCase());
  const dashed = folded.map((id) => id.replaceAll(' ', '-'));
  const lastParts = folded.flatMap((id) => lastPartOf(id) ?? []);
  const rules = { class: ids, id: [...folded, ...dashed], anyClass: folded, last: folded };
  const keys = [
    ...Object.entries(rules).flatMap(([kind, each]) => each.map((name) => `${kind}/${name}`)),
    ...lastParts.map((name) => `id/${name}`),
    ...dashed.map((name) => `program/${name}`),
  ];
  const aliases = environment.memory.remember('tables', 'app aliases', () => readAliases(environment));
  return keys.map((key) => aliases.get(key)).find(Boolean);
}

/** Whether finding the entry takes reading only that one. */
export function isFileId(name: string): boolean {
  const files = filesById(currentEnvironment());
  return files.has(name) || files.has(name.replace(/\.desktop$/, ''));
}

/** `names` are what one app may be called, such as the two halves of a `WM_CLASS`. */
export function findIconOfId(names: readonly string[]): AppIcon {
  const environment = currentEnvironment();
  const entry = entryFor(environment, names);
  if (!entry) {
    // Steam installs a game's icon even where the user wants no entry for it.
    const game = names.map((name) => /^steam_app_(\d+)$/i.exec(name)?.[1]).find(Boolean);
    if (game) return { iconKey: `steam_icon_${game}` };
    const places = foldersOf(environment).join(', ') + noteOfHidden(foldersOf(environment));
    throw new IconError(
      'ICON_NOT_FOUND',
      `no desktop entry matches ${names.map(quote).join(' or ')} in ${places}`,
    );
  }
  const iconKey = iconKeyIn(entry);
  if (iconKey !== '') return { iconKey, entry: entry.file };
  throw new IconError('ICON_NOT_FOUND', 'its [Desktop Entry] group has no Icon key', { file: entry.file });
}
