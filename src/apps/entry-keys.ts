// The few keys of a desktop entry that matching needs. The rest is mostly translations, which are not even decoded.
import { mainGroupOf } from '../desktop/desktop-entry.js';
import type { KeyGroup } from '../desktop/key-file.js';
import { MOST_BYTES } from '../desktop/small-file.js';
import { fs } from '../host/builtins.js';
import { FOR_READING, readingOptional } from '../host/files/read-file.js';
import { once } from '../support/once.js';
import { decodeText } from '../support/text.js';

const NEEDED_LINES = /[\r\n][ \t]*(?:\[|Icon|Exec|StartupWMClass|Hidden|NoDisplay).*/g;

/** One for all entries, since a launcher reads hundreds. */
const room = once(() => Buffer.allocUnsafeSlow(MOST_BYTES + 1));

/** It gives nothing if the file can't be read, is too large or is no entry. */
export function readEntryKeys(file: string, neededLines = NEEDED_LINES): KeyGroup | undefined {
  const length = readingOptional(file, () => readInto(room(), file)) ?? 0;
  if (length > MOST_BYTES) return undefined;
  const raw = room().toString('latin1', 0, length);
  const isMarked = /^[\xef\xfe\xff]|^.?\0/s.test(raw);
  const lines =
    `\n${isMarked ? decodeText(room().subarray(0, length)) : raw}`.match(neededLines)?.join('') ?? '';
  return mainGroupOf(
    isMarked || !/[\x80-\xff]/.test(lines) ? lines : decodeText(Buffer.from(lines, 'latin1')),
  );
}

function readInto(bytes: Buffer, file: string): number {
  const descriptor = fs.openSync(file, FOR_READING);
  try {
    return fs.readSync(descriptor, bytes, 0, bytes.length, 0);
  } finally {
    fs.closeSync(descriptor);
  }
}
