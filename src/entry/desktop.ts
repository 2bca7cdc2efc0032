// `iconport/desktop`: what a launcher or a dock needs besides the icons themselves. It starts no port.
import { type InstalledApp, listingApps } from '../apps/list.js';
import { currentEnvironment } from '../desktop/environment.js';
import { findNamedIcon, lookingUp } from '../desktop/theme/lookup.js';
import { isUsable, loadTheme } from '../desktop/theme/theme.js';
import { userTheme } from '../desktop/theme/user-theme.js';
import type { AbortOptions } from '../host/abort.js';
import { type Steps, attempting, runNow } from '../host/steps.js';
import type { ThemeIconOptions } from '../sources/options.js';
import { scheduler } from '../sources/plan.js';
import { expectNames, queryOf } from '../sources/request.js';
import { expectObject } from '../support/arguments.js';
import { IconError } from '../support/errors.js';

export type { InstalledApp } from '../apps/list.js';
export type { AbortOptions } from '../host/abort.js';
export type { ThemeIconOptions } from '../sources/options.js';
export { watchIcons } from '../sources/watch-icons.js';

function* findingIcon(
  names: readonly string[],
  query: ReturnType<typeof queryOf>,
): Steps<string | undefined> {
  const file = yield* attempting(lookingUp(query, () => findNamedIcon(names, query)));
  if (!(file instanceof IconError)) return file;
  if (file.code === 'ICON_NOT_FOUND') return undefined;
  throw file;
}

function later<Result>(steps: Steps<Result>, options: AbortOptions): Promise<Result> {
  return scheduler.run({ start: () => steps }, expectObject('options', options)) as Promise<Result>;
}

/** The apps that the system's menu shows, in the order of their ids. It reads the folders anew at each call. */
export function listApps(): InstalledApp[] {
  return runNow(listingApps());
}

/** The path of the file that `Icon.fromTheme` would load, or `undefined` if no theme has any of the names. */
export function findIcon(
  names: string | readonly string[],
  options: ThemeIconOptions = {},
): string | undefined {
  return runNow(findingIcon(expectNames(names), queryOf(options)));
}

/** The name of the user's icon theme, or `undefined` where no theme is installed. */
export function getIconTheme(): string | undefined {
  const environment = currentEnvironment();
  const name = userTheme(environment);
  return isUsable(loadTheme(environment, name)) ? name : undefined;
}

/** The same as `listApps` and `findIcon`, in short turns of the event loop. */
export const promises: {
  readonly listApps: (options?: AbortOptions) => Promise<InstalledApp[]>;
  readonly findIcon: (
    names: string | readonly string[],
    options?: ThemeIconOptions & AbortOptions,
  ) => Promise<string | undefined>;
} = Object.freeze({
  listApps: async (options = {}) => later(listingApps(), options),
  findIcon: async (names, options = {}) => later(findingIcon(expectNames(names), queryOf(options)), options),
});
