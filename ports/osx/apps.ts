// Other programs: the installed ones, the running ones, and their windows. On GNUstep the desktop's own ways serve.
import { noSuchProcess } from '../../src/apps/index.js';
import { declare, koffi } from '../../src/host/ffi/libraries.js';
import type { Frame } from '../../src/image/image.js';
import type { WindowIcon } from '../../src/sources/system.js';
import { IconError } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex, quote } from '../../src/support/printable.js';
import { readImage } from './images.js';
import { globalOf, inPool, isKindOf, itemsOf, send, stringOf } from './library.js';
import { pixelSizeOf } from './pixels.js';
import { runtime } from './runtime.js';
import { windows } from './windows.js';

const LONGEST_PATH = 4096;
const LARGEST_PID = 2 ** 31 - 1;
const LARGEST_WINDOW_NUMBER = 0xffffffffn;
/** For a vector picture, which has no size of its own. */
const VECTOR_SIDE = 256;

const libproc = once(() =>
  declare<{ pathOf(pid: number, path: Uint8Array, room: number): number }>(koffi().load(null), {
    pathOf: 'int proc_pidpath(int, void *, uint32_t)',
  }),
);

const quartz = once(() =>
  declare<{
    makeArray(allocator: null, values: BigUint64Array, count: number, callbacks: null): bigint | null;
    describeWindows(numbers: bigint): bigint | null;
    release(object: bigint): void;
  }>(runtime().library, {
    makeArray: 'void *CFArrayCreate(void *, void *, long, void *)',
    describeWindows: 'void *CGWindowListCreateDescriptionFromArray(void *)',
    release: 'void CFRelease(void *)',
  }),
);

function pathOf(url: bigint | null): string | undefined {
  const path = url && send(url, 'path');
  return path ? send(path, 'UTF8String') : undefined;
}

export function findApp(id: string): string | undefined {
  if (process.platform !== 'darwin') return undefined;
  const bundle = inPool(() =>
    pathOf(
      send(
        send('NSWorkspace', 'sharedWorkspace'),
        'URLForApplicationWithBundleIdentifier:',
        stringOf(id.toWellFormed()),
      ),
    ),
  );
  if (bundle !== undefined) return bundle;
  throw new IconError('ICON_NOT_FOUND', `Launch Services knows no app with the bundle id ${quote(id)}`);
}

export function programOf(pid: number): string | undefined {
  if (process.platform !== 'darwin') return undefined;
  const path = Buffer.alloc(LONGEST_PATH);
  const length = pid <= LARGEST_PID ? libproc().pathOf(pid, path, path.length) : 0;
  if (length <= 0) throw noSuchProcess(pid);
  return path.toString('utf8', 0, length);
}

/** Only a process that has checked in with Launch Services has one. */
export function bundleOf(pid: number): string | undefined {
  if (process.platform !== 'darwin' || pid > LARGEST_PID) return undefined;
  return inPool(() => {
    const app = send('NSRunningApplication', 'runningApplicationWithProcessIdentifier:', pid);
    return pathOf(app && send(app, 'bundleURL'));
  });
}

function framesOf(image: bigint | null): Frame[] {
  const sizes = itemsOf(image && send(image, 'representations')).map(pixelSizeOf);
  const sides = new Set(sizes.map(({ width, height }) => Math.max(width, height, 0) || VECTOR_SIDE));
  return image ? [...sides].map((side) => readImage(image, side)) : [];
}

/** `window` is a `CGWindowID`. */
function ownerOf(window: bigint): number | undefined {
  if (process.platform !== 'darwin' || window === 0n || window > LARGEST_WINDOW_NUMBER) return undefined;
  // The array holds the number itself, where others hold an object's address.
  const numbers = quartz().makeArray(null, BigUint64Array.of(window), 1, null);
  const list = numbers && quartz().describeWindows(numbers);
  if (numbers) quartz().release(numbers);
  const about = itemsOf(list && send(list, 'autorelease')).at(0);
  const pid = about && send(about, 'objectForKey:', stringOf('kCGWindowOwnerPID'));
  return pid ? send(pid, 'integerValue') : undefined;
}

export function readWindow(given: unknown): WindowIcon {
  const window = windows.identify(given);
  return inPool(() => {
    const isWindow = isKindOf(window, 'NSWindow');
    if (isWindow || isKindOf(window, 'NSApplication')) {
      const own = isWindow ? framesOf(send(window, 'miniwindowImage')) : [];
      const application = isWindow ? globalOf('NSApp') : window;
      const frames =
        own.length > 0 || !application ? own : framesOf(send(application, 'applicationIconImage'));
      return { frames, pid: process.pid };
    }
    const pid = ownerOf(window);
    if (pid !== undefined) return { frames: [], pid };
    throw new IconError(
      'BAD_HANDLE',
      `${hex(window)} is not an NSWindow, an NSView, the NSApplication or a window's number`,
    );
  });
}
