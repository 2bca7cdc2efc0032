// Icons that the system holds: in its shell, or else its theme.
import { type ThemeQuery, findThemeIcon } from '../desktop/theme/lookup.js';
import { hasUnixDesktop } from '../host/platform.js';
import type { Frame } from '../image/image.js';
import { expectOneOf, expectString, wrongValue } from '../support/arguments.js';
import { IconError, attempt, unlessPassing } from '../support/errors.js';
import { unsupportedOn } from '../support/unsupported.js';
import type { StockName } from './options.js';

/** A system's own way to its icons. */
export interface Shell {
  name: string;
  /** Left out where the icon theme serves. The frame is near `size`, and the core resamples it. */
  stockIcon?(name: StockName, size: number): Frame;
  fileIcon?(file: string | number, size: number): Frame;
  /** Where the system numbers its pictures: a file's number, which `fileIcon` then takes in place of its path. */
  fileIconIndex?(file: string): number;
  /** `type` is an extension with its dot, or a MIME type. */
  typeIcon?(type: string, size: number): Frame;
  /** The same off the caller's thread. Left out where the system allows only that thread to ask. */
  stockIconAsync?(name: StockName, size: number): Promise<Frame>;
  fileIconAsync?(file: string | number, size: number): Promise<Frame>;
  fileIconIndexAsync?(file: string): Promise<number>;
  typeIconAsync?(type: string, size: number): Promise<Frame>;
  /** Whether `fileIcon` gives a `.app` folder its own icon. */
  knowsBundles?: boolean;
  /** The path of the app with that id. It throws if there is none, and gives nothing where desktop entries serve. */
  findApp?(id: string): string | undefined;
  /** The path of what a process runs. It throws if that has gone, and gives nothing where `/proc` serves. */
  programOf?(pid: number): string | undefined;
  /** The path of the bundle that the system holds a process to be, which need not be where its program lies. */
  bundleOf?(pid: number): string | undefined;
  /** The sizes of the icon that one of the process's windows shows, if any. */
  windowIconsOf?(pid: number): Frame[];
}

/** What a window says of its icon. The first member that leads to one counts. */
export interface WindowIcon {
  frames: Frame[];
  /** In the icon theme. */
  name?: string | undefined;
  /** What its app may be called. */
  ids?: string[];
  pid?: number | undefined;
}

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

export function expectStockName(name: unknown): StockName {
  return expectOneOf('name', name, Object.keys(THEME_NAMES) as StockName[]);
}

export function expectType(type: unknown): string {
  // A Content-Type header may have parameters.
  const [bare] = expectString('type', type).split(';', 1);
  if (/^[\w.+-]{1,127}\/[\w!#$&^.+-]{1,127}$/.test(bare.trim())) return bare.trim();
  if (/^\.[^\\/\0]{1,254}$/.test(bare)) return bare;
  throw wrongValue('type', 'an extension such as ".pdf", or a MIME type such as "application/pdf"', type);
}

export function checkThemed({ name }: Shell, what: string): void {
  if (hasUnixDesktop()) return;
  throw unsupportedOn(
    name,
    `this system has no ${what} that the ${name} port can reach: unsupported on ${process.platform}`,
  );
}

export function findStockIcon(name: StockName, query: ThemeQuery): string {
  const file = unlessPassing(
    attempt(() => findThemeIcon([THEME_NAMES[name], `${THEME_NAMES[name]}-symbolic`], query)),
  );
  if (!(file instanceof IconError)) return file;
  throw new IconError(file.code, `this system has no stock icon "${name}": ${file.message}`);
}
