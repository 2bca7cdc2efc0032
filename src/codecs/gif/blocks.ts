// https://www.w3.org/Graphics/GIF/spec-gif89a.txt
import { concat } from '../../support/bytes.js';

export const Block = { EXTENSION: 0x21, IMAGE: 0x2c, TRAILER: 0x3b } as const;
export const GRAPHIC_CONTROL = 0xf9;
export const HAS_PALETTE = 0x80;
export const INTERLACED = 0x40;

/** Joins the chain of sub-blocks at `start`. `end` is past the bytes if the chain is cut. */
export function readChain(bytes: Uint8Array, start: number): { data: Uint8Array; end: number } {
  const parts: Uint8Array[] = [];
  let at = start;
  for (; bytes[at]; at += bytes[at] + 1) parts.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  return { data: concat(parts), end: at + 1 };
}

export function writeChain(data: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < data.length; at += 255) {
    const part = data.subarray(at, at + 255);
    parts.push(Uint8Array.of(part.length), part);
  }
  return concat([...parts, Uint8Array.of(0)]);
}
