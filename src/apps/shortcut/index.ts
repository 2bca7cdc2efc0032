import { corrupt } from '../../codecs/errors.js';
import { PE_SIGNATURE } from '../../codecs/pe/index.js';
import { TYPES } from '../../desktop/mime/types.js';
import { path } from '../../host/builtins.js';
import { realPath, withFile, statsAt } from '../../host/files/read-file.js';
import type { Limits } from '../../image/limits.js';
import { hasText } from '../../support/bytes.js';
import { IconError, aboutFile } from '../../support/errors.js';
import type { AppIcon } from '../app-icon.js';
import { expectPlainFile, readDescription } from '../disk.js';
import { LNK_SIGNATURE, readLnk } from './lnk.js';
import { isRelative, localSpellings, locate } from './locate.js';
import type { Shortcut } from './shortcut.js';
import { readUrl } from './url.js';
import { prefixHolding } from './wine-prefix.js';

const HAS_OWN_ICON = /\.(exe|scr|ico|cur|ani)$/i;
export const SHORTCUT_NAME = /\.(lnk|url)$/i;
const MOST_SHORTCUTS = 8;

function parseShortcut(bytes: Uint8Array): Shortcut {
  const isLnk = hasText(bytes, LNK_SIGNATURE.slice(0, Math.max(2, bytes.length)));
  return isLnk ? readLnk(bytes) : readUrl(bytes);
}

/** The spellings of its icon's file, or else of its target. There is at least one, and all are local. */
function namesIn(
  { icons, index, targets }: Shortcut,
  variables?: Record<string, string>,
): { names: string[]; index: number; isTarget: boolean } {
  const own = localSpellings('its icon', icons, variables);
  if (own.length > 0) return { names: own, index, isTarget: false };
  const names = localSpellings('it names no icon, and its target', targets, variables);
  if (names.length > 0) return { names, index: 0, isTarget: true };
  throw new IconError('ICON_NOT_FOUND', 'the shortcut names no icon, and its target is not a file');
}

/** What the shortcut names as its icon, or else as its target. Nothing else is opened. */
export function readShortcutLocation(file: string, limits: Limits): { file: string; index: number } {
  return aboutFile(file, () => {
    const {
      names: [name],
      index,
    } = namesIn(parseShortcut(readDescription(file, limits)));
    const isBeside = isRelative(name) && !/^[^\\/]*\.(dll|exe|cpl)$/i.test(name);
    return {
      file: isBeside ? path.resolve(path.dirname(file), name.replaceAll('\\', path.sep)) : name,
      index,
    };
  });
}

export function findShortcutIcon(file: string, limits: Limits, followed = 0): AppIcon {
  if (followed >= MOST_SHORTCUTS)
    throw corrupt(`its shortcuts are a loop, or more than ${MOST_SHORTCUTS} in a row`);
  const shortcut = parseShortcut(readDescription(file, limits));
  // A browser names the page's favicon by its URL, which is never fetched.
  if (shortcut.isLink && shortcut.icons.every((name) => /^\s*($|https?:)/i.test(name)))
    return { type: '.url' };
  const prefix = prefixHolding(file);
  const { names, index, isTarget } = namesIn(shortcut, prefix?.variables);
  const folder = realPath(path.dirname(file));
  const found = names.reduce<string | undefined>(
    (first, name) => first ?? locate(name, folder, prefix),
    undefined,
  );
  const name = found ?? names[0];
  if (isTarget) {
    if (found === undefined ? shortcut.isFolder : statsAt(realPath(found))?.isDirectory())
      return { type: TYPES.folder };
    if (!HAS_OWN_ICON.test(name) && !SHORTCUT_NAME.test(name))
      return { type: /\.[^\\/.]{1,64}$/.exec(name)?.[0] ?? TYPES.binary };
  }
  if (found === undefined) {
    const hint =
      !prefix && process.platform !== 'win32' && !isRelative(name)
        ? '. The shortcut is in no Wine prefix'
        : '';
    const what = isTarget ? 'target' : 'icon';
    throw new IconError(
      'ICON_NOT_FOUND',
      `its ${what} is ${name.slice(0, 1024)}, and there is no such file${hint}`,
    );
  }
  if (SHORTCUT_NAME.test(found)) return aboutFile(found, () => findShortcutIcon(found, limits, followed + 1));
  expectPlainFile(found);
  // Browsers write an index of 1 for a favicon.
  const isProgram = withFile(found, (source) => hasText(source.read(0, PE_SIGNATURE.length), PE_SIGNATURE));
  return { pictures: [{ file: found, index: isProgram ? index : 0 }] };
}
