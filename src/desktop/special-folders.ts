// The folders that xdg-user-dirs records, under whatever names the user's language gives them.
import { path } from '../host/builtins.js';
import { realPath } from '../host/files/read-file.js';
import type { Environment } from './environment.js';
import { parseKeyFile, unquote } from './key-file.js';
import { readOptionalText } from './small-file.js';

const ICONS = {
  XDG_DESKTOP_DIR: 'user-desktop',
  XDG_DOCUMENTS_DIR: 'folder-documents',
  XDG_DOWNLOAD_DIR: 'folder-download',
  XDG_MUSIC_DIR: 'folder-music',
  XDG_PICTURES_DIR: 'folder-pictures',
  XDG_PUBLICSHARE_DIR: 'folder-publicshare',
  XDG_TEMPLATES_DIR: 'folder-templates',
  XDG_VIDEOS_DIR: 'folder-videos',
};

function readIconsByFolder({ home, configFolders }: Environment): Map<string, string> {
  const icons = new Map<string, string>();
  if (home === undefined) return icons;
  const settings = parseKeyFile(readOptionalText(path.join(configFolders[0], 'user-dirs.dirs'))).get('');
  for (const [key, icon] of Object.entries(ICONS)) {
    const value = settings?.get(key) ?? (key === 'XDG_DESKTOP_DIR' ? '$HOME/Desktop' : '');
    const unescaped = unquote(value).replace(/\\(["$`\\])/g, '$1');
    const folder = unescaped.replace(/^\$HOME(?=\/|$)/, () => home);
    if (path.isAbsolute(folder)) icons.set(realPath(folder), icon);
  }
  // Last, because a special folder is turned off by pointing it at the home folder.
  return icons.set(realPath(home), 'user-home');
}

/** The icon name of the home folder, Documents, Music and the like. */
export function specialFolderIcon(environment: Environment, folder: string): string | undefined {
  const icons = environment.memory.remember('tables', 'special folders', () =>
    readIconsByFolder(environment),
  );
  return icons.get(realPath(folder));
}
