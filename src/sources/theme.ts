import { type Environment, currentEnvironment } from '../desktop/environment.js';
import { isVectorName } from '../desktop/theme/files.js';
import { isInTheme } from '../desktop/theme/folders.js';
import {
  type QuickLookup,
  type ThemeQuery,
  findThemeIcon,
  firstInstalled,
  openFirstTheme,
  readThemesAhead,
} from '../desktop/theme/lookup.js';
import { isPlainName } from '../desktop/theme/names.js';
import { isUserThemeKnown, readUserThemeAhead } from '../desktop/theme/user-theme.js';
import { readQuickly } from '../host/files/quick-read.js';
import { isFile, withFileInSteps } from '../host/files/read-file.js';
import { PAUSE, type Steps, call, nothing, stepsAbout } from '../host/steps.js';
import type { Frame } from '../image/image.js';
import { checkFileBytes } from '../image/limits.js';
import type { ByteSource } from '../support/byte-source.js';
import { FIRST_ICON, isSymbolicName } from './file.js';
import { loadBytes, loadFile } from './load.js';
import type { LoadRequest, Query } from './request.js';
import { type Vector, drawVector } from './vector.js';

/** A theme's SVG is parsed off the thread, so it may be larger than other files that a promise reads itself. */
const MOST_SVG_BYTES_AHEAD = 2 ** 20;

/** Finding the user's theme may take a child process, which a promise must not block on. */
function* askForUserTheme({ theme }: ThemeQuery): Steps<void> {
  if (theme !== undefined || isUserThemeKnown(currentEnvironment())) return;
  yield* call(nothing, (done) => void readUserThemeAhead(currentEnvironment()).then(() => done(null), done));
}

/** For a lookup that may go through every theme. Reading them all is too long for one turn of a promise. */
export function* withThemes<T>(query: ThemeQuery, lookUp: () => Steps<T>): Steps<T> {
  yield* askForUserTheme(query);
  const isPromised = yield* call(
    () => false,
    (done) => done(null, true),
  );
  while (isPromised && isPlainName(query.theme ?? '-') && readThemesAhead(query)) yield PAUSE;
  return yield* lookUp();
}

function vectorOf(
  bytes: Uint8Array,
  file: string,
  { limits, colour, scheme }: LoadRequest,
  isInstalled: boolean,
): Vector {
  return { bytes, limits, options: { colour, scheme, isSymbolic: isSymbolicName(file) }, isInstalled };
}

export function vectorOfFound(file: string, request: LoadRequest): Steps<Vector> {
  const read = (source: ByteSource): Vector => {
    checkFileBytes(source.size, request.limits);
    return vectorOf(source.read(0, source.size), file, request, isInTheme(file));
  };
  return withFileInSteps(file, read, { mostBytes: MOST_SVG_BYTES_AHEAD });
}

function* readAndDraw(file: string, query: Query): Steps<Frame> {
  return yield* stepsAbout(file, drawVector(yield* vectorOfFound(file, query), query.desired));
}

function loadRead(file: string, bytes: Uint8Array | undefined, query: Query): Steps<Frame> {
  if (!bytes || bytes.length > query.limits.maxFileBytes)
    return isVectorName(file) ? readAndDraw(file, query) : loadFile({ file, choice: FIRST_ICON }, query);
  const steps = isVectorName(file)
    ? drawVector(vectorOf(bytes, file, query, true), query.desired)
    : loadBytes(bytes, query, isSymbolicName(file));
  return stepsAbout(file, steps);
}

/** Loads a file that a lookup gave. */
export function loadFound(file: string, query: Query): Steps<Frame> {
  return loadRead(file, isInTheme(file) ? readQuickly(file) : undefined, query);
}

function loadFromAnyTheme(names: readonly string[], query: Query): Steps<Frame> {
  return withThemes(query, () =>
    loadFound(findThemeIcon(names.length > 1 ? [firstInstalled(names, query)] : names, query), query),
  );
}

/** Most names are in the first theme, and then no other is read. */
function loadFromFirstTheme(lookUp: QuickLookup, names: readonly string[], query: Query): Steps<Frame> {
  const file = lookUp(names);
  const bytes = file === undefined ? undefined : readQuickly(file);
  return file !== undefined && (bytes ?? isFile(file))
    ? loadRead(file, bytes, query)
    : loadFromAnyTheme(names, query);
}

/** The lookup that was opened last. A program asks for many icons alike. */
const opened = new WeakMap<Environment, { query: ThemeQuery; lookUp: QuickLookup }>();

/** A theme's first lookup also compiles this code and reads an index, which is too much for one turn of a promise. */
function* openAndLoad(names: readonly string[], query: Query): Steps<Frame> {
  yield* askForUserTheme(query);
  yield PAUSE;
  const environment = currentEnvironment();
  const lookUp = openFirstTheme(environment, query);
  opened.set(environment, { query, lookUp });
  yield PAUSE;
  return yield* loadFromFirstTheme(lookUp, names, query);
}

function areAlike(a: ThemeQuery, b: ThemeQuery): boolean {
  return a.theme === b.theme && a.size === b.size && a.scale === b.scale;
}

export function loadThemeIcon(names: readonly string[], query: Query): Steps<Frame> {
  if (query.folders) return loadFromAnyTheme(names, query);
  const last = opened.get(currentEnvironment());
  return last && areAlike(last.query, query)
    ? loadFromFirstTheme(last.lookUp, names, query)
    : openAndLoad(names, query);
}
