// The folders that a caller names, such as a StatusNotifierItem's IconThemePath. Apps lay them out in three ways.
import type { Environment } from '../environment.js';
import { Memory } from '../memory.js';
import { themeChain } from './chain.js';
import { LAST_THEME, type Theme, isUsable, loadTheme, themeAt } from './theme.js';

export interface GivenFolder {
  readonly memory: Memory;
  /** The themes within the folder, in the order of the search, and then the folder as a theme. */
  readonly themes: readonly Theme[];
}

/** The folder is checked for changes at every call, since a tray app writes a file and announces it at once. */
export function givenFolder(desktop: Environment, folder: string, theme: string): GivenFolder {
  const slot = desktop.memory.remember<{ given?: GivenFolder }>(
    'givenFolders',
    `${theme}/${folder}`,
    () => ({}),
  );
  if (slot.given && !slot.given.memory.watch.mayHaveChanged()) return slot.given;
  const memory = new Memory();
  const environment = { ...desktop, baseFolders: [folder], memory };
  const inherited = [...themeChain(environment, theme).all(), ...themeChain(desktop, theme).all()].map(
    ({ name }) => name,
  );
  const names = [...new Set([theme, ...inherited])].filter((name) => name !== LAST_THEME);
  const themes = [
    ...[...names, LAST_THEME].map((name) => loadTheme(environment, name, { needsIndex: false })),
    themeAt(memory, folder, [folder], { needsIndex: false }),
  ];
  return (slot.given = { memory, themes: themes.filter(isUsable) });
}
