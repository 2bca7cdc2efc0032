// Other programs: the installed ones, the running ones, and their windows.
import { noSuchProcess } from '../../src/apps/index.js';
import type { Frame } from '../../src/image/image.js';
import { expandVariables } from '../../src/host/files/windows-paths.js';
import type { WindowIcon } from '../../src/sources/system.js';
import { IconError, attempt } from '../../src/support/errors.js';
import { hex, quote } from '../../src/support/printable.js';
import { decodeUtf16 } from '../../src/support/text.js';
import { readIcon } from './handles.js';
import { checked, failure, win32 } from './library.js';
import { registryText } from './registry.js';
import { STORE_ID, packageFolder, storeIdOf } from './store-apps.js';
import { Struct } from './struct.js';
import { SMTO_ABORTIFHUNG, windows } from './windows.js';

const APP_PATHS = 'Software\\Microsoft\\Windows\\CurrentVersion\\App Paths';
const PROCESS_QUERY_LIMITED_INFORMATION = 0x1000;
const ERROR_ACCESS_DENIED = 5;
const ERROR_INVALID_PARAMETER = 87;
const STILL_ACTIVE = 259;
const LONGEST_PATH = 32_768;
const WM_GETICON = 0x7f;
/** `ICON_BIG` and `ICON_SMALL`. */
const WINDOW_ICONS = [1, 0];
/** `GCLP_HICON` and `GCLP_HICONSM`. */
const CLASS_ICONS = [-14, -34];
const PATIENCE_MS = 250;

export function findApp(id: string): string {
  const inStore = STORE_ID.exec(id);
  if (inStore) return `${packageFolder(inStore[1])}!${inStore[2]}`;
  const key = `${APP_PATHS}\\${/\.exe$/i.test(id) ? id : `${id}.exe`}`;
  const file = registryText('user', key, '') ?? registryText('machine', key, '');
  if (file !== undefined) return expandVariables(file.trim().replace(/^"(.*)"$/, '$1'));
  throw new IconError('ICON_NOT_FOUND', `no app is registered as ${quote(id)}, under ${APP_PATHS}`);
}

export function programOf(pid: number): string {
  const calls = win32();
  const handle = calls.OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, 0, pid);
  if (!handle) {
    const code = calls.GetLastError();
    if (code === ERROR_ACCESS_DENIED) {
      throw new IconError(
        'NATIVE_FAILURE',
        `Windows denies access to the process ${pid} (OpenProcess failed with error 5). It tells what another user's process or a service runs only to an administrator`,
      );
    }
    throw code === ERROR_INVALID_PARAMETER
      ? noSuchProcess(pid)
      : failure('OpenProcess', code, 'NATIVE_FAILURE');
  }
  try {
    // A process that has ended can be opened for as long as anyone holds a handle to it.
    const exitCode = new Uint32Array(1);
    checked('GetExitCodeProcess', handle, exitCode);
    if (exitCode[0] !== STILL_ACTIVE) throw noSuchProcess(pid);
    const [name, length] = [new Uint8Array(2 * LONGEST_PATH), Uint32Array.of(LONGEST_PATH)];
    checked('QueryFullProcessImageNameW', handle, 0, name, length);
    return decodeUtf16(name.subarray(0, 2 * length[0]));
  } finally {
    calls.CloseHandle(handle);
  }
}

/** None, if the window doesn't answer in time. */
function askedIcons(window: bigint): bigint[] {
  const icons: bigint[] = [];
  for (const which of WINDOW_ICONS) {
    const answer = new Struct();
    if (
      !win32().SendMessageTimeoutW(
        window,
        WM_GETICON,
        which,
        null,
        SMTO_ABORTIFHUNG,
        PATIENCE_MS,
        answer.bytes,
      )
    )
      break;
    icons.push(answer.pointerAt());
  }
  return icons;
}

function classIcons(window: bigint): (bigint | null)[] {
  const calls = win32();
  // A 32-bit Windows has only the second.
  return CLASS_ICONS.map((index) => (calls.GetClassLongPtrW ?? calls.GetClassLongW)?.(window, index) ?? null);
}

/** The window's program may have destroyed any of them. */
function framesOf(icons: (bigint | null)[]): Frame[] {
  return [...new Set(icons)].flatMap((icon) => {
    const frame = icon ? attempt(() => readIcon(icon)) : undefined;
    return frame === undefined || frame instanceof IconError ? [] : frame;
  });
}

export function readWindow(given: unknown): WindowIcon {
  const window = windows.identify(given);
  const calls = win32();
  const pid = new Uint32Array(1);
  // A Store app's window is within a frame that another program owns.
  const inner = window ? calls.FindWindowExW(window, null, 'Windows.UI.Core.CoreWindow', null) : null;
  if (!calls.IsWindow(window) || !calls.GetWindowThreadProcessId(inner ?? window, pid))
    throw new IconError('BAD_HANDLE', `${hex(window)} is not a window`);
  const own = framesOf(askedIcons(window));
  if (own.length > 0) return { frames: own };
  // While the app is minimised its window is not in the frame, and only this id tells whose the frame is.
  const id = storeIdOf(window);
  return { frames: inner || id ? [] : framesOf(classIcons(window)), ids: id ? [id] : [], pid: pid[0] };
}
