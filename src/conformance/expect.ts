// Each failure says what was expected and what was seen.
import { formatSize } from '../image/image.js';
import type { IconErrorCode } from '../support/errors.js';
import { pixelAt } from './pictures.js';
import type { ProbePixels } from './probe.js';

const { AssertionError } = process.getBuiltinModule('node:assert');
const { inspect, isDeepStrictEqual } = process.getBuiltinModule('node:util');

const show = (value: unknown): string => inspect(value, { breakLength: Infinity, compact: true });

export function fail(what: string, expected: string, seen: string): never {
  throw new AssertionError({ message: `${what}: expected ${expected}, but saw ${seen}` });
}

export function same(what: string, seen: unknown, expected: unknown): void {
  if (!isDeepStrictEqual(seen, expected)) fail(what, show(expected), show(seen));
}

/** Handles that are objects are told apart by identity. An array is several handles. */
export function isSameHandle(a: unknown, b: unknown): boolean {
  const isIds = Array.isArray(a) && a.every(Number.isInteger);
  return isIds ? isDeepStrictEqual(a, b) : a === b;
}

export function sameHandle(what: string, seen: unknown, expected: unknown): void {
  if (!isSameHandle(seen, expected)) fail(what, show(expected), `another, ${show(seen)}`);
}

export function otherHandle(what: string, seen: unknown, other: unknown): void {
  if (isSameHandle(seen, other)) fail(what, 'a handle of its own', `the same one, ${show(seen)}`);
}

/**
 * The colour of a transparent pixel doesn't count. Pixels that have been premultiplied may be off by what that
 * rounds away.
 */
export function samePixels(
  what: string,
  seen: ProbePixels | undefined,
  expected: ProbePixels,
  tolerance = 0,
  wasPremultiplied = false,
): void {
  if (!seen) fail(what, `a picture of ${formatSize(expected)}`, 'none');
  same(`the size of ${what}`, formatSize(seen), formatSize(expected));
  same(`the number of bytes in ${what}`, seen.data.length, expected.data.length);
  for (let i = 0; i < expected.data.length; i++) {
    const [alpha, isAlpha] = [expected.data[i | 3], i % 4 === 3];
    if (!isAlpha && alpha === 0) continue;
    const rounding = wasPremultiplied && !isAlpha && alpha < 255 ? Math.ceil(255 / alpha) : 0;
    if (Math.abs(seen.data[i] - expected.data[i]) <= tolerance + rounding) continue;
    const [x, y] = [(i >> 2) % expected.width, Math.floor(i / 4 / expected.width)];
    const where = `the RGBA at ${x},${y} of ${what} (${formatSize(expected)})`;
    fail(where, show(pixelAt(expected, x, y)), show(pixelAt(seen, x, y)));
  }
}

export function expectError(error: unknown, code: IconErrorCode | 'TypeError', text = ''): void {
  const seen = error as (Error & { code?: string }) | undefined;
  const kind = seen?.name === 'IconError' ? seen.code : seen?.name;
  if (kind === code && seen?.message.toLowerCase().includes(text.toLowerCase())) return;
  fail('the error', text ? `${code} with "${text}"` : code, seen ? `${kind}: ${seen.message}` : 'none');
}

export function expectThrows(work: () => unknown, code: IconErrorCode | 'TypeError', text?: string): void {
  let thrown;
  try {
    work();
  } catch (error) {
    thrown = error;
  }
  expectError(thrown, code, text);
}
