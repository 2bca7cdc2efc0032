import type { Stats } from 'node:fs';
import { fs } from '../host/builtins.js';
import { noteFolderOf, readQuickly, statQuickly } from '../host/files/quick-read.js';
import { readFailure, reading, withFileInSteps } from '../host/files/read-file.js';
import { type Call, type Done, type Steps, attempting, runNow } from '../host/steps.js';
import { IconError, aboutFile, unlessPassing } from '../support/errors.js';
import { findingDesktopEntryIcon } from './desktop-entry.js';
import { currentEnvironment } from './environment.js';
import { HEAD_BYTES, typeByContent, typeWithoutReading } from './mime/content-type.js';
import { type MimeDatabase, canonicalType, knownSpelling, lineage, mimeDatabase } from './mime/database.js';
import { TYPES } from './mime/types.js';
import { specialFolderIcon } from './special-folders.js';
import { type ThemeQuery, checkQuery, iconNotFound, lookUpIcon, lookingUp } from './theme/lookup.js';
import { isPlainName } from './theme/names.js';

const ANY_EXECUTE_BIT = 0o111;
const FOLDER_NAMES = ['inode-directory', 'folder'];
const LAST_RESORTS = ['application-x-generic', 'unknown', 'text-x-generic'];

/** The icon that a file manager shows for a file or a folder. */
export function findFileIcon(file: string, query: ThemeQuery): string {
  return runNow(findingFileIcon(file, query));
}

/** `findFileIcon`, in steps. With `byType`, a launcher's own icon is ignored. */
export function* findingFileIcon(file: string, query: ThemeQuery, byType = false): Steps<string> {
  checkQuery(query);
  const local = statQuickly(file);
  const stats = local ?? ((yield statCall(file)) as Stats);
  const ofType = (type: string): string =>
    aboutFile(file, () =>
      firstOfRounds(stats.isDirectory() ? folderNames(file) : fileNames(type, stats), query),
    );
  const typeAtOnce = (database: MimeDatabase): string | undefined => {
    const type = typeWithoutReading(database, file, stats);
    const head = type === undefined && local ? readQuickly(file, true) : undefined;
    return head ? typeByContent(database, file, head) : type;
  };
  // For most files, this one step finds the icon.
  const found = yield* lookingUp(query, () => {
    const type = typeAtOnce(mimeDatabase());
    return type === undefined || type === TYPES.desktopEntry ? { type } : ofType(type);
  });
  if (typeof found === 'string') return found;
  const type = found.type ?? typeByContent(mimeDatabase(), file, yield* headOf(file));
  if (type === TYPES.desktopEntry && !byType) {
    const own = unlessPassing(yield* attempting(findingDesktopEntryIcon(file, query)));
    if (!(own instanceof IconError)) return own;
  }
  return yield* lookingUp(query, () => ofType(type));
}

/** Nothing, for a file that may not be read. */
function* headOf(file: string): Steps<Uint8Array | undefined> {
  const steps = withFileInSteps(file, (source) => source.read(0, HEAD_BYTES), { firstBytes: HEAD_BYTES });
  const head = unlessPassing(yield* attempting(steps));
  return head instanceof IconError ? undefined : head;
}

/** A `.desktop` file whose own picture can't be loaded is shown by its type. */
export function findingIconByType(file: string, query: ThemeQuery): Steps<string> {
  return findingFileIcon(file, query, true);
}

/** The icon of a type, which is an extension such as `.pdf`, or a MIME type. One that is unknown has a plain icon. */
export function findTypeIcon(given: string, query: ThemeQuery): string {
  checkQuery(query);
  const rounds = currentEnvironment().memory.remember('iconNames', `given ${given}`, () => {
    const database = mimeDatabase();
    const named = given.startsWith('.')
      ? database.typesForName(`name${given}`).at(0)
      : knownSpelling(database, given);
    const type = canonicalType(database, named ?? TYPES.binary);
    return type === TYPES.folder ? [FOLDER_NAMES] : typeNames(database, lineage(database, type));
  });
  return firstOfRounds(rounds, query);
}

// A round is a list of names. Each round searches every theme, so a vague icon in a near theme can't beat a fitting one in hicolor.
function firstOfRounds(rounds: string[][], query: ThemeQuery): string {
  for (let round = 0; round <= rounds.length; round++) {
    const names =
      rounds.at(round) ??
      rounds
        .flat()
        .map((name) => `${name}-symbolic`)
        .filter(isPlainName);
    const found = lookUpIcon(names, query);
    if (found !== undefined) return found;
  }
  throw iconNotFound([...new Set(rounds.flat())], query);
}

function statCall(file: string): Call<Stats> {
  // A link that leads nowhere is still there to be shown.
  const now = (): Stats =>
    reading(file, () => (fs.existsSync(file) ? fs.statSync(file) : fs.lstatSync(file)));
  const later = (done: Done<Stats>): void => {
    fs.stat(file, (error, stats) =>
      error
        ? fs.lstat(file, (cause, own) => done(cause && readFailure(file, cause), own))
        : done(null, stats),
    );
    noteFolderOf(file);
  };
  return { now, later: (done) => reading(file, () => later(done)) };
}

function folderNames(folder: string): string[][] {
  const special = specialFolderIcon(currentEnvironment(), folder);
  return [special === undefined ? FOLDER_NAMES : [special, 'folder', 'inode-directory']];
}

function fileNames(type: string, stats: Stats): string[][] {
  // Content comes first: on a FAT or NTFS disk every file is marked executable.
  if (type === TYPES.binary && stats.mode & ANY_EXECUTE_BIT)
    return typeNames(mimeDatabase(), [TYPES.executable, type]);
  return currentEnvironment().memory.remember('iconNames', type, () =>
    typeNames(mimeDatabase(), lineage(mimeDatabase(), type)),
  );
}

function typeNames(database: MimeDatabase, types: readonly string[]): string[][] {
  const [own, ...inherited] = types.map((each) => iconNamesOf(database, each));
  return [own, inherited.flat(), LAST_RESORTS];
}

function iconNamesOf({ icons, genericIcons }: MimeDatabase, type: string): string[] {
  const [media] = type.split('/', 1);
  const generic = genericIcons.get(type) ?? `${media}-x-generic`;
  return [icons.get(type), type.replace('/', '-'), generic].filter(
    (name): name is string => name !== undefined && isPlainName(name),
  );
}
