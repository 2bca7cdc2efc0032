// https://www.w3.org/Graphics/GIF/spec-gif89a.txt
import { allocate, concat } from '../../support/bytes.js';

export const Block = { EXTENSION: 0x21, IMAGE: 0x2c, TRAILER: 0x3b } as const;
export const GRAPHIC_CONTROL = 0xf9;
export const HAS_PALETTE = 0x80;
export const INTERLACED = 0x40;

/** Of the chain of sub-blocks at `start`. `end` is past the bytes if the chain is cut. */
export function measureChain(bytes: Uint8Array, start: number): { length: number; end: number } {
  let [at, length] = [start, 0];
  for (; bytes[at]; at += bytes[at] + 1) length += Math.min(bytes[at], bytes.length - at - 1);
  return { length, end: at + 1 };
}

export function readChain(bytes: Uint8Array, start: number): { data: Uint8Array; end: number } {
  const { length, end } = measureChain(bytes, start);
  const data = allocate(length);
  for (let at = start, to = 0; to < length; to += bytes[at], at += bytes[at] + 1)
    data.set(bytes.subarray(at + 1, at + 1 + bytes[at]), to);
  return { data, end };
}

export function writeChain(data: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < data.length; at += 255) {
    const part = data.subarray(at, at + 255);
    parts.push(Uint8Array.of(part.length), part);
  }
  return concat([...parts, Uint8Array.of(0)]);
}
