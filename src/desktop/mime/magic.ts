// The magic file: "[priority:type]" lines, each followed by tests of the form
// "[depth]>offset=<length><value>[&<mask>][~word size][+range]". The length, value and mask are raw bytes.
import { asBuffer } from '../../host/builtins.js';
import { IS_LITTLE_ENDIAN } from '../../support/bytes.js';

export interface MagicTest {
  /** A test counts only if the nearest one above it of less depth has passed. */
  readonly depth: number;
  readonly offset: number;
  /** At how many places the value may start. */
  readonly range: number;
  readonly value: Buffer;
  readonly mask?: Buffer;
}

export interface MagicRule {
  readonly priority: number;
  readonly type: string;
  readonly tests: MagicTest[];
}

/** The value that drops a type's rules from the folders that count less. */
export const NO_MAGIC = '__NOMAGIC__';
/** Nearly all tests look at one place, where calling Node's search costs more than comparing does. */
const SHORT_RANGE = 64;
const SIGNATURE = 'MIME-Magic\0\n';

/** Lines that can't be understood are passed over, as the format asks. */
export function parseMagic(bytes: Uint8Array): MagicRule[] {
  // In Latin-1 a character is a byte, so the text parts can be matched in place.
  const text = asBuffer(bytes).toString('latin1');
  const rules: MagicRule[] = [];
  let position = text.startsWith(SIGNATURE) ? SIGNATURE.length : text.length;
  const take = (pattern: RegExp): (string | undefined)[] | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(text) ?? undefined;
    position += match?.[0].length ?? 0;
    return match;
  };
  const takeBytes = (length: number): Buffer =>
    Buffer.from(text.slice(position, (position += length)), 'latin1');
  const takeTest = (): MagicTest | undefined => {
    const [, depth, offset, size] = take(/(\d{0,9})>(\d{1,9})=(..)/sy) ?? [];
    if (size === undefined) return undefined;
    const length = size.charCodeAt(0) * 256 + size.charCodeAt(1);
    const value = takeBytes(length);
    const mask = take(/&/y) && takeBytes(length);
    const [whole, wordSize, range = 1] = take(/(?:~(\d{1,9}))?(?:\+(\d{1,9}))?(?=\n)/y) ?? [];
    if (whole === undefined || length === 0) return undefined;
    for (const part of mask ? [value, mask] : [value]) toHostOrder(part, Number(wordSize));
    return { depth: Number(depth), offset: Number(offset), range: Number(range), value, mask };
  };

  while (position < text.length) {
    const [, priority, type] = take(/\[(\d{1,3}):([^\]\n]+)\]/y) ?? [];
    const test = type === undefined ? takeTest() : undefined;
    if (type !== undefined) rules.push({ priority: Number(priority), type, tests: [] });
    if (test) rules.at(-1)?.tests.push(test);
    take(/[^\n]*\n?/y);
  }
  return rules;
}

/** Whether some test passes along with all the tests that it is nested in, and has none nested in it. */
export function matchesMagic({ tests }: MagicRule, head: Buffer): boolean {
  let openDepth = 0;
  for (let index = 0; index < tests.length; index++) {
    const test = tests[index];
    if (test.depth > openDepth) continue;
    const passed = passes(test, head);
    if (passed && (tests.at(index + 1)?.depth ?? 0) <= test.depth) return true;
    openDepth = passed ? test.depth + 1 : test.depth;
  }
  return false;
}

function passes({ offset, range, value, mask }: MagicTest, head: Buffer): boolean {
  const end = Math.min(offset + range, head.length - value.length + 1);
  if (!mask && end - offset > SHORT_RANGE)
    return head.subarray(offset, end - 1 + value.length).includes(value);
  for (let start = offset; start < end; start++) {
    let same = 0;
    while (same < value.length && ((value[same] ^ head[start + same]) & (mask ? mask[same] : 0xff)) === 0)
      same++;
    if (same === value.length) return true;
  }
  return false;
}

function toHostOrder(bytes: Buffer, wordSize: number): void {
  if (bytes.length % wordSize !== 0 || !IS_LITTLE_ENDIAN) return;
  if (wordSize === 2) bytes.swap16();
  if (wordSize === 4) bytes.swap32();
}
