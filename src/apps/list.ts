// The apps that the system's menu shows.
import { type Environment, currentEnvironment } from '../desktop/environment.js';
import { type KeyGroup, localeForms, unescapeValue } from '../desktop/key-file.js';
import { Memory } from '../desktop/memory.js';
import { namesIn } from '../desktop/theme/folders.js';
import { fs, path } from '../host/builtins.js';
import { isFile, readingOptional } from '../host/files/read-file.js';
import { PAUSE, type Steps } from '../host/steps.js';
import { resolveLimits } from '../image/limits.js';
import { INFO_PLIST } from './bundle.js';
import { wordsOf } from './command-line.js';
import { listFolder, readDescription } from './disk.js';
import { readEntryKeys } from './entry-keys.js';
import { filesById } from './ids.js';
import { readPropertyStrings } from './property-list.js';

export interface InstalledApp {
  /** A desktop entry's id, such as `org.gnome.Maps.desktop`; a bundle's id; or a shortcut's path within the Start menu. */
  id: string;
  /** What the menu calls it. */
  name: string;
  /** Its desktop entry, bundle or shortcut, which `Icon.forApp` takes. */
  path: string;
}

/** Vendors put an app in a folder or two of their own. */
const DEEPEST_FOLDER = 4;

/** The file of each app that may be in the menu, by a name that is unique. The user's own hide the system's. */
export function appFiles(environment: Environment): Map<string, string> {
  const { home = '', memory } = environment;
  if (process.platform === 'darwin') {
    const folders = [path.join(home, 'Applications'), '/Applications', '/System/Applications'];
    return filesUnder(folders, /\.app$/i, memory);
  }
  if (process.platform !== 'win32') return filesById(environment);
  const bases = [process.env.APPDATA, process.env.ProgramData];
  const menus = bases.map((base = '') => path.join(base, 'Microsoft/Windows/Start Menu/Programs'));
  // Windows runs what is in Startup, and doesn't show it.
  return filesUnder(menus, /^(?!Startup\\).*\.(lnk|url)$/i, memory);
}

function filesUnder(tops: readonly string[], isApp: RegExp, { watch }: Memory): Map<string, string> {
  const files = new Map<string, [string, string]>();
  const visit = (top: string, folder: string, depth: number): void => {
    if (depth > DEEPEST_FOLDER || !watch.add(path.join(top, folder))?.isDirectory()) return;
    for (const child of listFolder(path.join(top, folder))) {
      const name = path.join(folder, child);
      if (child.startsWith('.') || files.has(name.toLowerCase())) continue;
      if (isApp.test(name)) files.set(name.toLowerCase(), [name, path.join(top, name)]);
      else if (!isFile(path.join(top, name))) visit(top, name, depth + 1);
    }
  };
  for (const top of tops) if (path.isAbsolute(top)) visit(top, '', 0);
  return new Map(files.values());
}

function describeShortcut(id: string, file: string): InstalledApp | undefined {
  return isFile(file) ? { id, name: path.parse(file).name, path: file } : undefined;
}

function describeBundle(place: string, file: string): InstalledApp | undefined {
  const list = path.join(file, INFO_PLIST);
  // An iPhone's app has only a wrapper on a Mac.
  if (!isFile(list) && !isFile(path.join(file, 'WrappedBundle/Info.plist'))) return undefined;
  const strings = readingOptional(list, () => readPropertyStrings(readDescription(list, resolveLimits())));
  return { id: strings?.get('CFBundleIdentifier') ?? place, name: path.parse(file).name, path: file };
}

/** Decides and names as GLib does, which is how most Linux menus do. */
function entryDescriber(memory: Memory): (id: string, file: string) => InstalledApp | undefined {
  const {
    LANGUAGE,
    LC_ALL,
    LC_MESSAGES,
    LANG,
    PATH = '/bin:/usr/bin',
    XDG_CURRENT_DESKTOP = '',
  } = process.env;
  const languages = [LANGUAGE, LC_ALL, LC_MESSAGES, LANG].find(Boolean)?.split(':') ?? [];
  const locales = languages.flatMap(localeForms).filter((locale) => /^[\w@-]+$/.test(locale));
  const nameKeys = [...locales.map((locale) => `Name[${locale}]`), 'Name'];
  const wanted = `Type|(?:Try)?Exec|Path|Hidden|NoDisplay|OnlyShowIn|NotShowIn|Name(?:\\[(?:${locales.join('|')})\\])?`;
  const lines = new RegExp(`[\\r\\n][ \\t]*(?:\\[|(?:${wanted})[ \\t]*=).*`, 'g');
  const desktops = XDG_CURRENT_DESKTOP.split(':').filter(Boolean);
  const folders = PATH.split(path.delimiter).map((folder) => folder || '.');
  // One listing of each folder costs less than asking it for each of hundreds of programs.
  const isOnPath = (program: string): boolean =>
    folders.some((folder) => namesIn(memory, folder).has(program) && isProgram(`${folder}/${program}`));
  // Many entries run the same one, such as flatpak.
  const isInstalled = (program: string): boolean =>
    memory.remember('programs', program, () =>
      program.includes('/') ? isProgram(program) : isOnPath(program),
    );
  return (id, file) => {
    const keys = readEntryKeys(file, lines);
    if (!keys || !isShown(keys, desktops) || !programsOf(keys).every(isInstalled)) return undefined;
    const name = nameKeys.map((key) => keys.get(key)).find(Boolean);
    return { id: `${id}.desktop`, name: name === undefined ? id : unescapeValue(name), path: file };
  };
}

function isShown(keys: KeyGroup, desktops: readonly string[]): boolean {
  const isSet = (key: string): boolean => keys.get(key) === 'true' || keys.get(key) === '1';
  if (keys.get('Type') !== 'Application' || isSet('Hidden') || isSet('NoDisplay')) return false;
  // The first of the running desktops that either list names decides.
  for (const desktop of desktops) {
    if (keys.get('OnlyShowIn')?.split(';').includes(desktop)) return true;
    if (keys.get('NotShowIn')?.split(';').includes(desktop)) return false;
  }
  return !keys.has('OnlyShowIn');
}

/** The programs that `TryExec` and `Exec` name. Neither is started. */
function programsOf(keys: KeyGroup): string[] {
  const valueOf = (key: string): string => unescapeValue(keys.get(key) ?? '');
  return [valueOf('TryExec'), wordsOf(valueOf('Exec')).at(0) ?? '']
    .filter((program) => program !== '')
    .map((program) => (program.includes('/') ? path.resolve(valueOf('Path'), program) : program));
}

function isProgram(file: string): boolean {
  return isFile(file) && readingOptional(file, () => (fs.accessSync(file, fs.constants.X_OK), true)) === true;
}

export function* listingApps(): Steps<InstalledApp[]> {
  const memory = new Memory();
  const files = appFiles({ ...currentEnvironment(), memory });
  const describe =
    process.platform === 'win32'
      ? describeShortcut
      : process.platform === 'darwin'
        ? describeBundle
        : entryDescriber(memory);
  const apps = new Map<string, InstalledApp>();
  for (const [id, file] of files) {
    yield PAUSE;
    const app = describe(id, file);
    if (app && !apps.has(app.id)) apps.set(app.id, app);
  }
  return [...apps.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}
