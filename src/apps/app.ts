// What kind of app a path is.
import { iconKeyOf } from '../desktop/desktop-entry.js';
import { fs, path } from '../host/builtins.js';
import { exists, reading, realPath, withFile } from '../host/files/read-file.js';
import type { Scheme } from '../image/colour/colour.js';
import type { Limits } from '../image/limits.js';
import type { ByteSource } from '../support/byte-source.js';
import { hasText } from '../support/bytes.js';
import { IconError, aboutFile } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import type { AppIcon } from './app-icon.js';
import { ELF_SIGNATURE, appImageStart, findAppImageIcon } from './appimage/index.js';
import { Squashfs } from './appimage/squashfs.js';
import { INFO_PLIST, findBundleIcon } from './bundle.js';
import { programOf } from './command-line.js';
import { childInAnyCase, expectPlainFile, fileInside, readDescription } from './disk.js';
import { findIconOfId } from './ids.js';
import { MANIFEST, appInPackage, findPackageIcon } from './msix/index.js';
import { SHORTCUT_NAME, findShortcutIcon } from './shortcut/index.js';
import { LNK_SIGNATURE } from './shortcut/lnk.js';

/** `ids` are what one app may be called. */
export type App =
  { file: string; /** Of a package, which of its apps. */ program?: string } | { ids: string[] };

const MOST_FOLDERS_ABOVE = 3;
/** Of 32 and 64 bits in either byte order, and the universal files that hold several. */
const MACH_O_SIGNATURE = /^(feedfac[ef]|c[ef]faedfe|cafebab[ef])/;

/** A bare name is an id, unless it is plainly an app in the working folder. Any window may choose its id. */
export function appNamed(name: string): App {
  const listed = /^shell:AppsFolder[\\/](.+)$/i.exec(name)?.[1];
  if (listed !== undefined) return { ids: [listed] };
  const isPath =
    appInPackage(name) !== undefined ||
    /[\\/]|^\.\.?$|\.(lnk|url|appimage)$/i.test(name) ||
    (/\.(desktop|exe|app|xml)$/i.test(name) ? exists(name) : exists(path.join(name, MANIFEST)));
  return isPath ? { file: name } : { ids: [name] };
}

/** A running program, and before it the package or the bundle that it is a part of. */
export function appsOfProgram(file: string): App[] {
  let folder = file;
  for (let above = 0; above < MOST_FOLDERS_ABOVE; above++) {
    folder = path.dirname(folder);
    // Chrome runs from a copy of its bundle that is named so.
    if (isBundle(folder) || /\.app\.bundle$/i.test(folder) || exists(path.join(folder, MANIFEST)))
      return [{ file: folder, program: path.relative(folder, file) }, { file }];
  }
  return [{ file }];
}

export function isBundle(file: string): boolean {
  return /\.app$/i.test(path.resolve(file)) && exists(`${file}${path.sep}.`);
}

/** Whether the path names an app, and not a picture or a Windows program, which are read as they are. */
export function isAppPath(file: string): boolean {
  if (/\.(lnk|url|desktop|appimage)$|(^|[\\/])AppxManifest\.xml$/i.test(file)) return true;
  const stats = reading(file, () => fs.statSync(file, { throwIfNoEntry: false }));
  if (!stats) return appInPackage(file) !== undefined;
  if (stats.isDirectory()) return isBundle(file) || childInAnyCase(file, MANIFEST) !== undefined;
  const isApp = (source: ByteSource): boolean =>
    hasText(source.read(0, 8), LNK_SIGNATURE) ||
    (hasText(source.read(0, 8), ELF_SIGNATURE) && appImageStart(source) !== undefined);
  return stats.isFile() && withFile(file, isApp);
}

export function findAppIcon(app: App, limits: Limits, scheme?: Scheme): AppIcon {
  return 'ids' in app
    ? findIconOfId(app.ids)
    : aboutFile(app.file, () => findIconAt(app.file, limits, scheme, app.program));
}

function findIconAt(file: string, limits: Limits, scheme?: Scheme, program?: string): AppIcon {
  const named = appInPackage(file);
  if (named) return findPackageIcon(named.root, limits, { id: named.id, scheme });
  if (reading(file, () => fs.statSync(file)).isDirectory()) {
    if (childInAnyCase(file, MANIFEST) !== undefined)
      return findPackageIcon(file, limits, { program, scheme });
    if (isBundle(file) || fileInside(file, INFO_PLIST) !== undefined) return findBundleIcon(file, limits);
    throw new IconError(
      'UNSUPPORTED_FORMAT',
      `this folder is no app: it has neither ${INFO_PLIST} nor ${MANIFEST}`,
    );
  }
  expectPlainFile(file);
  if (path.basename(file).toLowerCase() === MANIFEST.toLowerCase())
    return findPackageIcon(path.dirname(file), limits, { scheme });
  if (/\.desktop$/i.test(file))
    return { iconKey: iconKeyOf(decodeText(readDescription(file, limits))), entry: file };
  if (SHORTCUT_NAME.test(file)) return findShortcutIcon(file, limits);
  return withFile(file, (source) => {
    const head = source.read(0, LNK_SIGNATURE.length);
    if (hasText(head, LNK_SIGNATURE)) return findShortcutIcon(file, limits);
    const start = hasText(head, ELF_SIGNATURE) ? appImageStart(source) : undefined;
    if (start !== undefined) return findAppImageIcon(file, new Squashfs(source, start, limits));
    // A Unix program has no icon but that of the entry that runs it.
    if (hasText(head, ELF_SIGNATURE) || hasText(head, '#!'))
      return findIconOfId([
        ...new Set([file, realPath(file)].map((name) => programOf([name])?.name ?? path.basename(name))),
      ]);
    if (MACH_O_SIGNATURE.test(Buffer.from(head).toString('hex')))
      throw new IconError('ICON_NOT_FOUND', 'a macOS program has no icon but that of its .app bundle');
    return { pictures: [{ file }] };
  });
}
