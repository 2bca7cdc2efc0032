import { isFile, readingOptional, withFile } from '../host/files/read-file.js';
import { IconError } from '../support/errors.js';
import { decodeText } from '../support/text.js';

// The largest real one, hicolor's index, is a twentieth of this.
export const MOST_BYTES = 1024 * 1024;

/** Reads an index, a setting or a table whole. Pipes, devices and oversized files are refused unread. */
export function readSmallFile(file: string): Uint8Array {
  return withFile(file, (source) => {
    if (source.size <= MOST_BYTES) return source.read(0, source.size);
    throw new IconError('LIMIT_EXCEEDED', `has ${source.size} bytes, and the limit for its kind is 1 MiB`);
  });
}

/** A file that need not be there. One that is unreadable for good counts as empty. */
export function readOptionalFile(file: string): Uint8Array {
  const bytes = isFile(file) ? readingOptional(file, () => readSmallFile(file)) : undefined;
  return bytes ?? new Uint8Array();
}

export function readOptionalText(file: string): string {
  return decodeText(readOptionalFile(file));
}

/** The lines that say something, trimmed: no blank ones and no comments. */
export function contentLines(text: string): string[] {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));
}
