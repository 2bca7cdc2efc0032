// The driver for an outside port. Its code gets only copies, and what it throws or gives is checked.
import { expectLayout, exportImage, importImage } from '../image/channels.js';
import { type Frame, expectImage } from '../image/image.js';
import { checkSize } from '../image/limits.js';
import { exportCursorFrame } from '../model/cursor/core-cursor.js';
import type { CursorFrame } from '../sources/cursor.js';
import { expectArray, expectInteger, expectObject } from '../support/arguments.js';
import { IconError, type IconErrorCode, attempt, reasonOf } from '../support/errors.js';
import type { PortDefinition } from './definition.js';
import type { HandleDriver, PortDriver, WindowDriver } from './driver.js';
import { starting } from './start.js';

type Handle = object | string | number | bigint | boolean | symbol;

/** Runs `work`, and turns whatever it throws into an `IconError` that starts with `failed`. */
type Guard = <T>(failed: string, work: () => T, code?: IconErrorCode) => T;

const LARGEST_ON_WINDOW = { width: 256, height: 256, pad: true };

function synchronous<T>(result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new TypeError('it gave a promise, and must be synchronous');
}

function guardFor(name: string): Guard {
  return (failed, work, code = 'NATIVE_FAILURE') => {
    try {
      return synchronous(work());
    } catch (cause) {
      throw new IconError(code, `the ${name} port's ${failed}: ${reasonOf(cause)}`, { cause });
    }
  };
}

function isNothing(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

function expectMade(handle: unknown, what = 'a handle'): Handle {
  if (isNothing(handle)) throw new TypeError(`it gave ${handle} in place of ${what}`);
  return handle;
}

/** `call` is the member that gave the pixels. */
function frameFrom(call: string, given: unknown, { icons }: PortDefinition, guard: Guard): Frame {
  const image = guard(`${call} gave wrong pixels`, () => {
    const { width, height, data } = expectObject('image', given as Frame);
    return expectImage('image', { width, height, data });
  });
  checkSize(image);
  return importImage(image, expectLayout(icons.layout ?? {}));
}

function iconDriver(definition: PortDefinition, guard: Guard): HandleDriver<Handle> {
  const { name, icons } = definition;
  const layout = expectLayout(icons.layout ?? {});
  const read = (handle: Handle): Frame => {
    const given = guard('icons.read refused the handle', () => icons.read?.(handle), 'BAD_HANDLE');
    return frameFrom('icons.read', given, definition, guard);
  };
  const key = (handle: Handle): unknown =>
    guard('icons.key refused the handle', () => expectMade(icons.key?.(handle), 'a key'), 'BAD_HANDLE');
  const destroy = (handle: Handle): void => guard('icons.destroy failed', () => icons.destroy(handle));
  return {
    space: { name: `icons of ${name}`, ...(icons.key && { key }) },
    identify(_, handle) {
      if (isNothing(handle)) throw new IconError('BAD_HANDLE', `${handle} is not a handle`);
      return handle;
    },
    create(frame) {
      const image = exportImage(frame, layout);
      const handle = guard('icons.create failed', () => expectMade(icons.create(image)));
      const keyed = icons.key && attempt(() => key(handle));
      if (!(keyed instanceof IconError)) return handle;
      attempt(() => destroy(handle));
      throw keyed;
    },
    destroy,
    ...(icons.read && { read }),
  };
}

function cursorDriver({ name, icons, cursors }: PortDefinition, guard: Guard): HandleDriver<Handle> {
  const layout = expectLayout(cursors?.layout ?? icons.layout ?? {});
  return {
    space: { name: `cursors of ${name}` },
    create(_, frames) {
      if (!cursors)
        throw new IconError('UNSUPPORTED', `a cursor's handle is unsupported on the ${name} port`);
      const copies = (frames as CursorFrame[]).map((frame) => exportCursorFrame(frame, layout));
      return guard('cursors.create failed', () => expectMade(cursors.create(copies[0], copies)));
    },
    destroy: (handle) => guard('cursors.destroy failed', () => cursors?.destroy(handle)),
  };
}

function windowDriver(
  windows: NonNullable<PortDefinition['windows']>,
  icons: HandleDriver<Handle>,
  guard: Guard,
): WindowDriver {
  let isAsking = false;
  const isGone = (window: unknown): boolean => {
    // Each `setWindowIcon` asks about every window, so one from inside `isGone` would never end.
    if (isAsking) return isNothing(window);
    isAsking = true;
    try {
      return isNothing(window) || !!windows.isGone?.(window);
    } catch {
      // Bindings throw when a destroyed window is touched.
      return true;
    } finally {
      isAsking = false;
    }
  };
  return {
    identify: (window) => window,
    isUnwatched: !windows.isGone,
    watch(window) {
      if (isGone(window)) throw new IconError('BAD_HANDLE', 'the window has gone, or is not a window');
      return { isGone: () => isGone(window) };
    },
    choose(window, sizes) {
      if (!windows.sizes) return sizes.upTo(LARGEST_ON_WINDOW);
      const sides = guard('windows.sizes failed', () => {
        const given = expectArray('sizes', windows.sizes?.(window));
        expectInteger('the number of sizes', given.length, 1);
        return given.map((side) => expectInteger('each size', side, 1));
      });
      return sides
        .sort((a, b) => a - b)
        .map((side) => sizes.exactly({ width: side, height: side, pad: true }));
    },
    show(window, pictures) {
      const handles = pictures.map((picture) => picture.handle(icons));
      guard('windows.setIcon failed', () => windows.setIcon(window, handles));
    },
  };
}

export function guardedDriver(definition: PortDefinition): Omit<PortDriver, 'members'> {
  const { name, defaultType = 'any', windows } = definition;
  const guard = guardFor(name);
  const icons = iconDriver(definition, guard);
  const draw: PortDriver['draw'] = (target, icon, x, y) => {
    if (isNothing(target)) throw new IconError('BAD_HANDLE', `${target} is nothing to draw on`);
    const handle = icon.handle(icons);
    guard('draw failed', () => definition.draw?.(target, handle, x, y));
  };
  const onWindows = windows && windowDriver(windows, icons, guard);
  const readWindow: PortDriver['readWindow'] = (window) => {
    // This refuses a window that has gone.
    onWindows?.watch(window);
    const images = guard('windows.getIcon failed', () =>
      expectArray('its result', windows?.getIcon?.(window)),
    );
    return { frames: images.map((image) => frameFrom('windows.getIcon', image, definition, guard)) };
  };
  let isStarted = false;
  return {
    name,
    defaultType,
    start() {
      if (isStarted) return;
      // Set beforehand, since `start` may make an icon.
      isStarted = true;
      try {
        starting(name, () => synchronous(definition.start?.()));
      } catch (error) {
        isStarted = false;
        throw error;
      }
    },
    icons,
    cursors: cursorDriver(definition, guard),
    ...(onWindows && { windows: onWindows }),
    ...(windows?.getIcon && { readWindow }),
    ...(definition.draw && { draw }),
    definition,
  };
}
