// Takumi reads WOFF2, but not the first WOFF, which is only a font with each table deflated. https://www.w3.org/TR/WOFF/
import { asBuffer, zlib } from '../../../host/builtins.js';
import { hasText } from '../../../support/bytes.js';

const MOST_BYTES = 32 * 2 ** 20;

function unpacked(woff: Buffer): Uint8Array {
  const count = woff.readUInt16BE(12);
  const font = Buffer.alloc(Math.min(woff.readUInt32BE(16), MOST_BYTES));
  woff.copy(font, 0, 4, 8);
  font.writeUInt16BE(count, 4);
  for (let index = 0, at = 12 + count * 16; index < count; index++) {
    const [tag, start, packedLength, length, checksum] = [0, 4, 8, 12, 16].map((field) =>
      woff.readUInt32BE(44 + index * 20 + field),
    );
    const stored = woff.subarray(start, start + packedLength);
    const table =
      packedLength < length ? zlib().inflateSync(stored, { maxOutputLength: font.length - at }) : stored;
    font.set(table, at);
    [tag, checksum, at, table.length].forEach((value, field) =>
      font.writeUInt32BE(value, 12 + index * 16 + field * 4),
    );
    at += (table.length + 3) & ~3;
  }
  return new Uint8Array(font);
}

/** Any other font, or a broken WOFF, is left for the renderer to judge. */
export function withoutWoff(bytes: Uint8Array): Uint8Array {
  try {
    return hasText(bytes, 'wOFF') ? unpacked(asBuffer(bytes)) : bytes;
  } catch {
    return bytes;
  }
}
