// Icons that the system holds: in its theme, its shell and the running program.
import { findDesktopEntryIcon, findFileIcon, findThemeIcon, type ThemeQuery } from '../desktop/index.js';
import type { Frame } from '../image/image.js';
import { checkSize } from '../image/limits.js';
import {
  expectInteger,
  expectObject,
  expectOneOf,
  expectPath,
  expectPositive,
  expectString,
  wrongType,
} from '../support/arguments.js';
import { fs, path } from '../support/builtins.js';
import { IconError, attempt } from '../support/errors.js';
import { reading } from '../support/read-file.js';
import { FIRST_ICON } from './files.js';
import type { StockName } from './icon-base.js';
import type { SystemIconOptions } from './icon-constructor.js';
import { type LoadRequest, loadFile, loadFrame, requestOf } from './load.js';
import { type Port, hasUnixDesktop } from './port.js';
import { findProgram } from './program-files.js';

export const SYSTEM_ICON_SIZE = 32;

/** From the freedesktop Icon Naming Specification. */
const THEME_NAMES: Record<StockName, string> = {
  information: 'dialog-information',
  warning: 'dialog-warning',
  error: 'dialog-error',
  question: 'dialog-question',
  folder: 'folder',
  file: 'text-x-generic',
  application: 'application-x-executable',
};

const WX_RESOURCES = new Map<string, StockName>([
  ['WXICON_QUESTION', 'question'],
  ['WXICON_WARNING', 'warning'],
  ['WXICON_ERROR', 'error'],
  ['WXICON_INFORMATION', 'information'],
]);

type Query = ThemeQuery & LoadRequest & { pixels: number };

export function pixelsAtScale(size: number, scale: number): number {
  return Math.max(1, Math.round(expectInteger('size', size, 1) * expectPositive('scale', scale)));
}

function queryOf(options: SystemIconOptions): Query {
  const { size = SYSTEM_ICON_SIZE, scale = 1, theme } = expectObject('options', options);
  const pixels = pixelsAtScale(size, scale);
  checkSize({ width: pixels, height: pixels });
  if (theme !== undefined) expectString('theme', theme);
  return { size, scale, theme, pixels, ...requestOf({ size: pixels }) };
}

function loadFound(file: string, request: LoadRequest): Frame {
  return loadFile({ file, choice: FIRST_ICON }, request);
}

function checkThemed(port: Port, what: string): void {
  if (hasUnixDesktop()) return;
  throw new IconError(
    'UNSUPPORTED',
    `this system has no ${what} that the ${port.name} port can reach: unsupported on ${process.platform}`,
  );
}

export function loadThemeIcon(name: string, options: SystemIconOptions): Frame {
  const query = queryOf(options);
  return loadFound(findThemeIcon([expectString('name', name)], query), query);
}

export function loadDesktopEntryIcon(file: string | URL, options: SystemIconOptions): Frame {
  const query = queryOf(options);
  return loadFound(findDesktopEntryIcon(expectPath('file', file), query), query);
}

export function loadFileIcon(port: Port, name: string | URL, options: SystemIconOptions): Frame {
  const file = expectPath('file', name);
  const query = queryOf(options);
  if (!port.fileIcon) {
    checkThemed(port, 'file icons');
    const found = findFileIcon(file, query);
    const frame = attempt(() => loadFound(found, query));
    // A launcher may name a picture that can't be read, and is then shown by its type.
    return frame instanceof IconError ? loadFound(findFileIcon(file, query, { byType: true }), query) : frame;
  }
  reading(file, () => fs.lstatSync(file));
  return loadFrame(port.fileIcon(path.resolve(file), query.pixels), query);
}

function stockFrame(port: Port, name: StockName, query: Query): Frame {
  if (port.stockIcon) return loadFrame(port.stockIcon(name, query.pixels), query);
  checkThemed(port, 'stock icons');
  const file = attempt(() => findThemeIcon([THEME_NAMES[name], `${THEME_NAMES[name]}-symbolic`], query));
  if (!(file instanceof IconError)) return loadFound(file, query);
  throw new IconError(file.code, `this system has no stock icon "${name}": ${file.message}`);
}

export function loadStockIcon(port: Port, name: StockName, options: SystemIconOptions): Frame {
  return stockFrame(
    port,
    expectOneOf('name', name, Object.keys(THEME_NAMES) as StockName[]),
    queryOf(options),
  );
}

export function loadResource(
  port: Port,
  name: string | number,
  request: LoadRequest,
  module?: string | URL,
): Frame {
  if (typeof name === 'number') expectInteger('name', name, 0);
  else if (typeof name !== 'string') throw wrongType('name', 'a string or a resource ID', name);
  const file = module === undefined ? process.execPath : findProgram(expectPath('module', module));
  const frame = attempt(() => loadFile({ file, choice: { name } }, request));
  if (!(frame instanceof IconError)) return frame;
  const stock = WX_RESOURCES.get(String(name).toUpperCase());
  if (!stock || frame.code !== 'ICON_NOT_FOUND') throw frame;
  return stockFrame(port, stock, {
    ...queryOf({ size: request.desired.width ?? request.desired.height }),
    ...request,
  });
}
