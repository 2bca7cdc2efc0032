// The operands that name an app, a process, a window or a file type.
import { PORTS } from '../../ports/index.js';
import { findApp as findOnWindows } from '../../ports/msw/apps.js';
import { findApp as findOnMac } from '../../ports/osx/apps.js';
import { type App, type AppIcon, type Picture, findAppIcon, isAppPath, isBundle } from '../apps/index.js';
import { findIconOfKey, meaningOfIconKey } from '../desktop/desktop-entry.js';
import { findTypeIcon } from '../desktop/index.js';
import { isVectorName } from '../desktop/theme/names.js';
import { findThemeSizes, firstInstalled } from '../desktop/theme/lookup.js';
import { isFile } from '../host/files/read-file.js';
import { hasUnixDesktop } from '../host/platform.js';
import { selectPort } from '../port/select.js';
import { expectApp } from '../sources/app-plans.js';
import type { SystemIconOptions } from '../sources/options.js';
import { type Query, queryOf } from '../sources/request.js';
import { expectType } from '../sources/system.js';
import { wrongValue } from '../support/arguments.js';
import { IconError, aboutFile, attempt } from '../support/errors.js';

/** For an icon that the system gives at one size, where none is asked for. */
const USUAL_SIDE = 256;

/** A file of that very name comes first. */
export function prefixedOf(operand: string): { kind: string; name: string } | undefined {
  const [, kind = '', name = ''] = /^(app|type|pid|window):(.*)$/s.exec(operand) ?? [];
  return kind === '' || isFile(operand) ? undefined : { kind, name };
}

/** The files of the icon, or nothing if the operand is of another kind. One that the port gave has `bytes`. */
export function appPicturesOf(operand: string, lookup: SystemIconOptions): Picture[] | undefined {
  const { kind, name } = prefixedOf(operand) ?? { kind: 'path', name: operand };
  // A file that can't be read is for the usual route to report.
  if (kind === 'path' && attempt(() => isAppPath(name)) !== true) return undefined;
  const query = queryOf(lookup);
  const atOneSize = { ...lookup, size: lookup.size ?? USUAL_SIDE };
  const given = (picture: { toBuffer(type: 'png'): Uint8Array }): Picture[] => [
    { file: operand, bytes: picture.toBuffer('png') },
  ];
  if (kind === 'pid') return given(selectPort(PORTS).Icon.forProcess(numberOf(kind, name), atOneSize));
  if (kind === 'window') {
    const bundle = selectPort(PORTS).getWindowIcon(numberOf(kind, name));
    if (bundle.isEmpty())
      throw new IconError('ICON_NOT_FOUND', `the window ${name} has no icon, nor has its app`);
    return [...bundle].flatMap(given);
  }
  const app = kind === 'type' ? undefined : kind === 'path' ? { file: name } : installed(expectApp(name));
  const icon = app ? attempt(() => findAppIcon(app, query.limits, query.scheme)) : { type: expectType(name) };
  if (icon instanceof IconError) {
    if (process.platform !== 'darwin' || !app || !('file' in app) || !isBundle(app.file)) throw icon;
    return given(selectPort(PORTS).Icon.forApp(app.file, atOneSize));
  }
  if ('pictures' in icon) return icon.pictures;
  if ('iconKey' in icon)
    return aboutFile(icon.entry, () => filesOfKey(icon, query, lookup.size)).map((file) => ({ file }));
  if (hasUnixDesktop()) return [{ file: findTypeIcon(icon.type, query) }];
  return given(selectPort(PORTS).Icon.forType(icon.type, atOneSize));
}

function numberOf(kind: string, text: string): number {
  if (/^(\d{1,15}|0x[\da-f]{1,12})$/i.test(text)) return Number(text);
  throw wrongValue(`what follows ${kind}:`, 'a number', text);
}

function installed(app: App): App {
  if ('file' in app) return app;
  const file = process.platform === 'win32' ? findOnWindows(app.ids[0]) : findOnMac(app.ids[0]);
  return file === undefined ? app : { file };
}

/** With no size, all that the theme has, or else its largest SVG. */
function filesOfKey(
  { iconKey }: Extract<AppIcon, { iconKey: string }>,
  query: Query,
  size?: number,
): string[] {
  const meaning = meaningOfIconKey(iconKey);
  if (size !== undefined || 'file' in meaning) return [findIconOfKey(iconKey, query)];
  const name = firstInstalled([...meaning.names, ...meaning.twins], query);
  const files = findThemeSizes(name, query).map(({ file }) => file);
  return files.some(isVectorName) ? files.filter(isVectorName).slice(-1) : files;
}
