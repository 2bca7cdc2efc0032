// https://specifications.freedesktop.org/basedir-spec/latest/
import { path } from '../host/builtins.js';
import { PAUSE, type Steps } from '../host/steps.js';
import { TURN_MS } from '../host/workers/queue.js';
import { Memory } from './memory.js';

/** Where this user's desktop keeps its files. Each list of folders starts with the one that counts most. */
export interface Environment {
  readonly home: string | undefined;
  readonly dataFolders: readonly string[];
  /** The data folders, and then those of Flatpak and Snap, which a service or a new install lacks. */
  readonly appFolders: readonly string[];
  /** The folders that hold themes. */
  readonly baseFolders: readonly string[];
  /** The folders that hold icons of no theme. */
  readonly looseFolders: readonly string[];
  readonly configFolders: readonly string[];
  /** The names in XDG_CURRENT_DESKTOP, in lower case. */
  readonly desktops: readonly string[];
  /** All that has been read from these folders. */
  readonly memory: Memory;
  /** Which themes the user has chosen. It is kept apart, since settings change far more often than themes do. */
  settings: Memory;
}

const VARIABLES = [
  'HOME',
  ...(process.platform === 'win32' ? ['USERPROFILE'] : []),
  'XDG_DATA_HOME',
  'XDG_DATA_DIRS',
  'XDG_CONFIG_HOME',
  'XDG_CONFIG_DIRS',
  'XDG_CURRENT_DESKTOP',
  // It chooses the renderer, and the pictures that are remembered are the other's.
  'ICONPORT_SYSTEM_SVG',
];

/** How long what was read is trusted before its files are checked for changes. GTK waits as long. */
export const MS_BETWEEN_CHECKS = 5000;

let current: { values: (string | undefined)[]; environment: Environment; checkedAt: number } | undefined;
let forgettings = 0;
/** Set while `inSlices` runs a lookup, so that the lookup sees one environment from start to end. */
let inUse: Environment | undefined;

/** Gives the same object until the variables change, or a file that was read does. */
export function currentEnvironment(): Environment {
  if (inUse) return inUse;
  const { env } = process;
  const now = Date.now();
  if (current && Math.abs(now - current.checkedAt) >= MS_BETWEEN_CHECKS) {
    checkSettings(current.environment);
    current = current.environment.memory.watch.mayHaveChanged() ? undefined : { ...current, checkedAt: now };
  }
  if (!current?.values.every((value, index) => value === env[VARIABLES[index]]))
    current = { values: VARIABLES.map((name) => env[name]), environment: readEnvironment(), checkedAt: now };
  return current.environment;
}

/** Forgets the user's settings if a file of them has changed. */
export function checkSettings(environment: Environment): void {
  if (environment.settings.watch.mayHaveChanged()) environment.settings = new Memory();
}

/** The environment of the lookup that has just ended. Reading the variables again would cost more than a hit does. */
export function latestEnvironment(): Environment {
  return current?.environment ?? currentEnvironment();
}

/**
 * Runs a lookup so that a promise gives way between its reads. `lookUp` may be broken off and run again. `first` saves
 * reading the variables, for a caller that has just done so.
 */
export function* inSlices<T>(lookUp: () => T, first = currentEnvironment()): Steps<T> {
  for (inUse = first; ; inUse = currentEnvironment()) {
    try {
      const outcome = inUse.memory.within(TURN_MS, lookUp);
      if (outcome) return outcome.value;
    } finally {
      inUse = undefined;
    }
    yield PAUSE;
  }
}

/** Forgets all that is known of themes, settings, file types and the system's pictures, so that later changes are seen. */
export function forgetEnvironment(): void {
  current = undefined;
  forgettings++;
}

/** How often `forgetEnvironment` was called. A worker compares this, to forget along with the thread that it works for. */
export function timesForgotten(): number {
  return forgettings;
}

/** The paths that exist by convention on Unix. On Windows they would name folders that anyone can make. */
export function unixOnly(...paths: string[]): string[] {
  return process.platform === 'win32' ? [] : paths;
}

function readEnvironment(): Environment {
  const { env } = process;
  const home = absolute([env.HOME], []).at(0) ?? absolute([systemHome()], []).at(0);
  const folders = (prefix: string, inHome: string, system: string[]): string[] => [
    ...new Set([
      ...absolute([env[`${prefix}_HOME`]], [home && path.join(home, inHome)]),
      ...absolute(env[`${prefix}_DIRS`]?.split(path.delimiter) ?? [], system),
    ]),
  ];
  const dataFolders = folders('XDG_DATA', '.local/share', unixOnly('/usr/local/share', '/usr/share'));
  const flatpaks = [
    ...absolute([env.FLATPAK_USER_DIR], [home && path.join(dataFolders[0], 'flatpak')]),
    ...absolute([env.FLATPAK_SYSTEM_DIR], unixOnly('/var/lib/flatpak')),
  ].map((folder) => path.join(folder, 'exports', 'share'));
  const appFolders = [...new Set([...dataFolders, ...flatpaks, ...unixOnly('/var/lib/snapd/desktop')])];
  const baseFolders = [
    ...(home === undefined ? [] : [path.join(home, '.icons')]),
    ...appFolders.map((folder) => path.join(folder, 'icons')),
  ];
  const pixmaps = [
    ...dataFolders.map((folder) => path.join(folder, 'pixmaps')),
    ...unixOnly('/usr/share/pixmaps'),
  ];
  return {
    home,
    dataFolders,
    appFolders,
    baseFolders,
    looseFolders: [...new Set([...baseFolders, ...pixmaps])],
    configFolders: folders('XDG_CONFIG', '.config', unixOnly('/etc/xdg')),
    desktops: (env.XDG_CURRENT_DESKTOP ?? '').toLowerCase().split(':').filter(Boolean),
    memory: new Memory(),
    settings: new Memory(),
  };
}

// A relative path is void, or the working folder would decide which icons are found.
function absolute(given: (string | undefined)[], defaults: (string | undefined)[]): string[] {
  const usable = (folder?: string): folder is string => folder !== undefined && path.isAbsolute(folder);
  return (given.some(usable) ? given : defaults).filter(usable).map((folder) => path.resolve(folder));
}

function systemHome(): string | undefined {
  try {
    return process.getBuiltinModule('node:os').homedir();
  } catch {
    // A container may run under a user ID that has no account.
    return undefined;
  }
}
