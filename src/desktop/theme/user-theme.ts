import { type Steps, runNow } from '../../host/steps.js';
import { type Environment, currentEnvironment } from '../environment.js';
import { readChosenTheme } from './settings.js';
import { LAST_THEME, isUsable, loadTheme } from './theme.js';

const KEY = 'icon theme';
const COMMON_THEMES = ['Adwaita', 'breeze', 'Yaru', 'Papirus', 'elementary', 'gnome', 'oxygen', 'Tango'];

/** The icon theme that the user has chosen, or else a common one that is installed. */
export function userTheme(environment: Environment): string {
  return environment.settings.remember('tables', KEY, () => runNow(askForUserTheme(environment)));
}

export function isUserThemeKnown(environment = currentEnvironment()): boolean {
  return environment.settings.has('tables', KEY);
}

/** Finds what `userTheme` gives. That may take a child process, which a promise waits for without blocking. */
export function* askForUserTheme(environment = currentEnvironment()): Steps<string> {
  const { settings } = environment;
  const isInstalled = (name: string): boolean => isUsable(loadTheme(environment, name));
  const name = (yield* readChosenTheme(environment, 'icons', isInstalled)) ?? COMMON_THEMES.find(isInstalled);
  return settings.remember('tables', KEY, () => name ?? LAST_THEME);
}
