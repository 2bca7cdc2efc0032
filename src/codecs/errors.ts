// How every format refuses a file.
import { type Size, formatSize } from '../image/image.js';
import { IconError } from '../support/errors.js';

export function truncated(what: string): IconError {
  return new IconError('TRUNCATED', `truncated: the data is cut short in ${what}`);
}

export function corrupt(what: string): IconError {
  return new IconError('CORRUPT', `corrupt: ${what}`);
}

export function unsupported(what: string): IconError {
  return new IconError('UNSUPPORTED_FORMAT', `${what} is not supported`);
}

/** Says which part of a file the error is about. */
export function inPart(part: string, error: IconError): IconError {
  return new IconError(error.code, `${part}: ${error.message}`);
}

export function need(bytes: Uint8Array, end: number, what: string): void {
  if (bytes.length < end) throw truncated(what);
}

export function checkNotEmpty(size: Size, format: string): void {
  if (size.width < 1 || size.height < 1)
    throw corrupt(`the ${format} declares a size of ${formatSize(size)}`);
}

const ALWAYS_BELIEVED_PIXELS = 2048 * 2048;
const BEST_PIXELS_PER_BYTE = 4096;

/** For formats that may leave pixels out, where a few bytes could claim any amount of memory. */
export function checkBelievable(size: Size, byteLength: number): void {
  if (size.width * size.height > Math.max(ALWAYS_BELIEVED_PIXELS, byteLength * BEST_PIXELS_PER_BYTE)) {
    const message = `a size of ${formatSize(size)} is too large: it is past the limit of what ${byteLength} bytes can hold`;
    throw new IconError('LIMIT_EXCEEDED', message);
  }
}
