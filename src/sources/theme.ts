// Loads a file that a lookup has found.
import { isInTheme } from '../desktop/theme/folders.js';
import { isVectorName } from '../desktop/theme/names.js';
import { readQuickly } from '../host/files/quick-read.js';
import { withFileInSteps } from '../host/files/read-file.js';
import { type Steps, stepsAbout } from '../host/steps.js';
import type { Frame } from '../image/image.js';
import { checkFileBytes } from '../image/limits.js';
import type { ByteSource } from '../support/byte-source.js';
import { FIRST_ICON, isSymbolicName } from './file.js';
import { loadBytes, loadFile } from './load.js';
import type { LoadRequest } from './request.js';
import { type Vector, drawVector } from './vector.js';

/** A theme's SVG is parsed off the thread, so it may be larger than other files that a promise reads itself. */
const MOST_SVG_BYTES_AHEAD = 2 ** 20;

function vectorOf(
  bytes: Uint8Array,
  file: string,
  { limits, colour, scheme }: LoadRequest,
  isInstalled: boolean,
): Vector {
  return { bytes, limits, options: { colour, scheme, isSymbolic: isSymbolicName(file) }, isInstalled };
}

export function vectorOfFound(file: string, request: LoadRequest): Steps<Vector> {
  const read = (source: ByteSource): Vector => {
    checkFileBytes(source.size, request.limits);
    return vectorOf(source.read(0, source.size), file, request, isInTheme(file));
  };
  return withFileInSteps(file, read, { mostBytes: MOST_SVG_BYTES_AHEAD });
}

function* readAndDraw(file: string, request: LoadRequest): Steps<Frame> {
  return yield* stepsAbout(file, drawVector(yield* vectorOfFound(file, request), request.desired));
}

export function loadFound(file: string, request: LoadRequest, isInstalled: boolean): Steps<Frame> {
  const bytes = isInstalled ? readQuickly(file) : undefined;
  if (!bytes || bytes.length > request.limits.maxFileBytes)
    return isVectorName(file) ? readAndDraw(file, request) : loadFile({ file, choice: FIRST_ICON }, request);
  const steps = isVectorName(file)
    ? drawVector(vectorOf(bytes, file, request, true), request.desired)
    : loadBytes(bytes, request, isSymbolicName(file));
  return stepsAbout(file, steps);
}
