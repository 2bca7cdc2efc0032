// wxIcon's argument lists, told apart by their types.
import { type BitmapType, expectBitmapType } from '../../codecs/bitmap-type.js';
import { path } from '../../host/builtins.js';
import { runNow } from '../../host/steps.js';
import { expectPath, isUrl } from '../../host/files/paths.js';
import { exists, isFile } from '../../host/files/read-file.js';
import { type Frame, createFrame } from '../../image/image.js';
import { resolveLimits } from '../../image/limits.js';
import { FIRST_ICON, targetOf } from '../../sources/file.js';
import { systemPlans } from '../../sources/late.js';
import { loadBytes, loadFile } from '../../sources/load.js';
import { IconLocation } from '../../sources/location.js';
import { loadXpm } from '../../sources/memory.js';
import type { LoadRequest } from '../../sources/request.js';
import type { Shell } from '../../sources/system.js';
import { expectBytes, expectInteger, isBytes, wrongType } from '../../support/arguments.js';
import { IconError, attempt } from '../../support/errors.js';
import { expectDimensions, frameFromBitsForm } from '../bitmap/bits-form.js';

/** What the wx forms ask of their port. */
export interface IconSources extends Shell {
  defaultType: BitmapType;
  /** Left out where the port opens no display. */
  displayDepth?(): number;
}

const DEFAULT = -1;

function requestFor(width: unknown = DEFAULT, height: unknown = DEFAULT): LoadRequest {
  const side = (name: string, value: unknown): number | undefined =>
    value === DEFAULT ? undefined : expectInteger(name, value, 1);
  return {
    desired: { width: side('desiredWidth', width), height: side('desiredHeight', height) },
    limits: resolveLimits(),
  };
}

/** The forms of `create`. */
export function frameFromCreateForm(port: IconSources, args: readonly unknown[]): Frame {
  const [first, second, ...rest] = args;
  if (typeof first === 'number') {
    const { width, height } = expectDimensions(first, second);
    const [depth = DEFAULT] = rest;
    return createFrame(
      width,
      height,
      depth === DEFAULT ? (port.displayDepth?.() ?? 32) : expectInteger('depth', depth, 1, 64),
    );
  }
  if (!isBytes(first) && !Array.isArray(first))
    throw wrongType('the first argument', 'a width, bytes or XPM strings', first);
  if (typeof second === 'number') return frameFromBitsForm(args);

  const type = expectBitmapType(second ?? 'any');
  const [width, height, depth = DEFAULT] = rest;
  expectInteger('depth', depth);
  if (Array.isArray(first)) return loadXpm(first, requestFor(width, height));
  if (type === 'xbm-data') return frameFromBitsForm([first, width, height, depth === DEFAULT ? 1 : depth]);
  return runNow(loadBytes(expectBytes('data', first), requestFor(width, height)));
}

export function isNameForm(first: unknown): boolean {
  return typeof first === 'string' || isUrl(first) || first instanceof IconLocation;
}

/** The forms of `loadFile`. */
export function frameFromNameForm(
  port: IconSources,
  [given, givenType = port.defaultType, width, height]: readonly unknown[],
): Frame {
  const type = expectBitmapType(givenType);
  const request = requestFor(width, height);
  if (given instanceof IconLocation) return runNow(loadFile(targetOf(given), request));
  const name = expectPath('name', given);
  if (type === 'ico-resource' && !isFile(name)) {
    const frame = attempt(() => systemPlans().planResource(port, name, request).now());
    if (!(frame instanceof IconError)) return frame;
    // Someone who mistyped a path is better served by the error about the file.
    if (frame.code !== 'ICON_NOT_FOUND' || !/[./\\]/.test(name)) throw frame;
  }
  return runNow(loadFile({ file: fileMeantBy(name, type), choice: FIRST_ICON }, request));
}

/** A name may leave out the extension of its type. */
function fileMeantBy(name: string, type: BitmapType): string {
  if (type === 'any' || type === 'ico-resource' || isFile(name)) return name;
  const longer = `${name}.${type.replace('-data', '')}`;
  return isFile(longer) || (path.extname(name) === '' && !exists(name)) ? longer : name;
}
