import type { HandleDriver } from '../../src/port/driver.js';
import type { Frame, Point } from '../../src/image/image.js';
import type { CursorFrame } from '../../src/sources/cursor.js';
import { expectPointer } from '../../src/support/arguments.js';
import { createAnimation, readSteps } from './animation.js';
import { createIcon, readBitmaps } from './bitmaps.js';
import { win32 } from './library.js';
import { packPixels, unpackPixels } from './pixels.js';

/** The first and last of each run of ids. `IDI_APPLICATION` to `IDI_SHIELD`. */
const SYSTEM_ICONS = [[32512, 32518]];
/** `IDC_ARROW` to `IDC_UPARROW`, the pen, and `IDC_SIZE` to `IDC_PERSON`. */
const SYSTEM_CURSORS = [
  [32512, 32516],
  [32631, 32631],
  [32640, 32672],
];

/** The adopted handles that belong to Windows, and are never destroyed. */
const shared = new Set<bigint>();

function isAmong(runs: number[][], load: 'LoadIconW' | 'LoadCursorW', handle: bigint): boolean {
  for (const [first, last] of runs)
    for (let id = first; id <= last; id++) if (win32()[load](null, id) === handle) return true;
  return false;
}

function owned(handle: bigint): bigint {
  win32().destroyAtThreadEnd(handle, true);
  return handle;
}

function createStill(frame: Frame, hotspot?: Point): bigint {
  const { colour, mask } = packPixels(frame);
  return createIcon(frame, colour, mask, hotspot);
}

/** An `HCURSOR` is an `HICON`, so either class may be given either, and `DestroyIcon` frees both. */
const ownership: Omit<HandleDriver<bigint>, 'create'> = {
  space: { name: 'HICON' },
  identify: expectPointer,
  adopt(handle) {
    if (isAmong(SYSTEM_ICONS, 'LoadIconW', handle) || isAmong(SYSTEM_CURSORS, 'LoadCursorW', handle))
      shared.add(handle);
    else owned(handle);
  },
  destroy(handle) {
    if (shared.delete(handle)) return;
    win32().destroyAtThreadEnd(handle, false);
    win32().DestroyIcon(handle);
  },
};

export const icons: HandleDriver<bigint> = {
  ...ownership,
  create: (frame) => owned(createStill(frame)),
  read: readIcon,
};

export const cursors: HandleDriver<bigint> = {
  ...ownership,
  create: (frame, steps) =>
    owned(steps.length > 1 ? createAnimation(steps as CursorFrame[]) : createStill(frame, frame.hotspot)),
  read: readSteps,
};

export function readIcon(icon: bigint): Frame {
  return unpackPixels(readBitmaps(icon));
}
