import { checkDefinition } from '../port/check-definition.js';
import {
  Bitmap,
  BitmapType,
  IconError,
  IconLocation,
  clearThemeCache,
  setDefaultLimits,
  setIconCache,
} from '../port/common-exports.js';
import type { DefinedPort, PortCursor, PortDefinition, PortIcon } from '../port/definition.js';
import { guardedDriver } from '../port/guarded-driver.js';
import { makePort } from '../port/make-port.js';

export type { DefinedPort, PortCursor, PortDefinition, PortIcon };
export type {
  AdoptOptions,
  BitmapType,
  CursorBase,
  CursorFrame,
  IconBase,
  IconBundleBase,
  PixelLayout,
  Point,
  RgbaImage,
  Size,
} from '../port/common-exports.js';

/**
 * Makes a port for a toolkit of your own. iconport loads the pictures, counts the references, and has each handle
 * destroyed exactly once. A faulty definition is a `TypeError`. Nothing of the toolkit is called yet.
 */
export function definePort<
  const Name extends string,
  Handle,
  CursorHandle = never,
  Window = never,
  Target = never,
>(
  definition: PortDefinition<Name, Handle, CursorHandle, Window, Target>,
): DefinedPort<Name, NonNullable<Handle>, NonNullable<CursorHandle>, Window, Target> {
  checkDefinition(definition);
  return {
    Bitmap,
    BitmapType,
    IconError,
    IconLocation,
    clearThemeCache,
    setDefaultLimits,
    setIconCache,
    ...makePort(guardedDriver(definition)),
  };
}
