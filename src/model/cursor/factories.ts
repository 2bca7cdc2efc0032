import { SharedPicture } from '../../handles/shared-picture.js';
import type { Frame, Point } from '../../image/image.js';
import { type CursorRequest, asCursorFrame, checkHotspot } from '../../sources/cursor.js';
import { targetOf } from '../../sources/file.js';
import { systemPlans } from '../../sources/late.js';
import type { CursorOptions, ThemeCursorOptions } from '../../sources/options.js';
import { inWorkingFolder, planOf } from '../../sources/plan.js';
import { requestOf } from '../../sources/request.js';
import { expectBytes, expectInteger, expectObject, expectString } from '../../support/arguments.js';
import { STATE, stateOf } from '../private-state.js';
import { twinsOf } from '../twins.js';
import { CoreCursor, type CursorClass } from './core-cursor.js';
import type { CursorFactories } from './cursor-interface.js';

/** Any whole numbers: whether they lie in the picture is told once its size is known. */
function expectPoint(name: string, point: Point): Point {
  const { x, y } = expectObject(name, point);
  return { x: expectInteger(`${name}.x`, x), y: expectInteger(`${name}.y`, y) };
}

function cursorRequestOf(options: CursorOptions): CursorRequest {
  const request = requestOf(options);
  return {
    ...request,
    hotspot: options.hotspot === undefined ? undefined : expectPoint('hotspot', options.hotspot),
  };
}

export function cursorFactoriesOf<Cursor extends CoreCursor>(
  Class: CursorClass<Cursor>,
): CursorFactories<Cursor> {
  const holding = (steps: Frame[]): Cursor => {
    const cursor = new Class();
    cursor[STATE].set(new SharedPicture(steps));
    return cursor;
  };
  return {
    ...twinsOf(() => Class.driver.start(), holding, {
      fromFile: (file: unknown, options: CursorOptions) =>
        inWorkingFolder(targetOf(file), (target) =>
          planOf('loadCursorFile', target, cursorRequestOf(options)),
        ),
      fromBuffer: (bytes: unknown, options: CursorOptions) =>
        planOf('loadCursorBytes', expectBytes('bytes', bytes), cursorRequestOf(options)),
      fromTheme(name: unknown, options: ThemeCursorOptions) {
        const {
          size = systemPlans().userCursorSize(),
          theme,
          colour,
          color,
          scheme,
        } = expectObject('options', options);
        if (theme !== undefined) expectString('theme', theme);
        return planOf(
          'loadThemeCursor',
          expectString('name', name),
          theme,
          expectInteger('size', size, 1),
          requestOf({ colour, color, scheme }),
        );
      },
    }),
    fromIcon(icon, hotspot) {
      const { frame } = stateOf('icon', icon).okData();
      const point = hotspot === undefined ? undefined : expectPoint('hotspot', hotspot);
      if (point) checkHotspot(point, frame);
      return holding([{ ...asCursorFrame(frame, point), delay: 0 }]);
    },
  };
}
