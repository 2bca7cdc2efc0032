// wxIcon's argument lists, told apart by their types.
import { type BitmapType, expectBitmapType } from '../codecs/bitmap-type.js';
import { type Frame, type Size, createFrame } from '../image/image.js';
import { checkSize, resolveLimits } from '../image/limits.js';
import { frameFromBits } from '../image/raw-bits.js';
import { expectBytes, expectInteger, expectPath, isBytes, wrongType } from '../support/arguments.js';
import { fs, path } from '../support/builtins.js';
import { IconError, attempt } from '../support/errors.js';
import { isFile } from '../support/read-file.js';
import { FIRST_ICON, targetOf } from './files.js';
import { IconLocation } from './icon-location.js';
import { type LoadRequest, loadBytes, loadFile, loadXpm } from './load.js';
import type { Port } from './port.js';
import { loadResource } from './system-icons.js';

const DEFAULT = -1;

export function expectDimensions(width: unknown, height: unknown): Size {
  const size = { width: expectInteger('width', width, 1), height: expectInteger('height', height, 1) };
  checkSize(size);
  return size;
}

function requestFor(width: unknown = DEFAULT, height: unknown = DEFAULT): LoadRequest {
  const side = (name: string, value: unknown): number | undefined =>
    value === DEFAULT ? undefined : expectInteger(name, value, 1);
  return {
    desired: { width: side('desiredWidth', width), height: side('desiredHeight', height) },
    limits: resolveLimits(),
  };
}

export function frameFromBitsForm([bits, width, height, depth = 1]: readonly unknown[]): Frame {
  return frameFromBits(
    expectBytes('bits', bits),
    expectDimensions(width, height),
    expectInteger('depth', depth),
  );
}

/** The forms of `create`. */
export function frameFromCreateForm(port: Port, args: readonly unknown[]): Frame {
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
  return loadBytes(expectBytes('data', first), requestFor(width, height));
}

export function isNameForm(first: unknown): boolean {
  return typeof first === 'string' || first instanceof URL || first instanceof IconLocation;
}

/** The forms of `loadFile`. */
export function frameFromNameForm(
  port: Port,
  [given, givenType = port.defaultType, width, height]: readonly unknown[],
): Frame {
  const type = expectBitmapType(givenType);
  const request = requestFor(width, height);
  if (given instanceof IconLocation) return loadFile(targetOf(given), request);
  const name = expectPath('name', given);
  if (type === 'ico-resource' && !isFile(name)) {
    const frame = attempt(() => loadResource(port, name, request));
    if (!(frame instanceof IconError)) return frame;
    // Someone who mistyped a path is better served by the error about the file.
    if (frame.code !== 'ICON_NOT_FOUND' || !/[./\\]/.test(name)) throw frame;
  }
  return loadFile({ file: fileMeantBy(name, type), choice: FIRST_ICON }, request);
}

/** A name may leave out the extension of its type. */
function fileMeantBy(name: string, type: BitmapType): string {
  if (type === 'any' || type === 'ico-resource' || isFile(name)) return name;
  const longer = `${name}.${type.replace('-data', '')}`;
  return isFile(longer) || (path.extname(name) === '' && !fs.existsSync(name)) ? longer : name;
}
