import { concat, viewOf } from '../../support/bytes.js';
import { IconError } from '../../support/errors.js';

export const DirectoryType = { ICON: 1, CURSOR: 2 } as const;
export const HEADER_SIZE = 6;
export const ROW_SIZE = 16;
/** A row starts with width, height, colours, a zero, and either planes and depth or the hotspot. */
export const DESCRIPTION_SIZE = 8;

export interface StoredImage {
  description: Uint8Array;
  bytes: Uint8Array;
}

/** A whole file from entries that are already encoded. */
export function assemble(type: number, images: readonly StoredImage[]): Uint8Array {
  if (images.length > 0xffff) {
    throw new IconError('LIMIT_EXCEEDED', `an icon file holds at most 65535 pictures, not ${images.length}`);
  }
  const directory = new Uint8Array(HEADER_SIZE + images.length * ROW_SIZE);
  const view = viewOf(directory);
  view.setUint16(2, type, true);
  view.setUint16(4, images.length, true);
  let offset = directory.length;
  images.forEach(({ description, bytes }, index) => {
    const row = HEADER_SIZE + index * ROW_SIZE;
    directory.set(description, row);
    view.setUint32(row + 8, bytes.length, true);
    view.setUint32(row + 12, offset, true);
    offset += bytes.length;
  });
  return concat([directory, ...images.map(({ bytes }) => bytes)]);
}
