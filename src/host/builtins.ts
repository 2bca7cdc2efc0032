// An ESM import of a Node module runs all of its lazy getters, which costs more than loading iconport does.
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');

export const zlib = (): typeof import('node:zlib') => process.getBuiltinModule('node:zlib');

export function asBuffer<Memory extends ArrayBufferLike>(bytes: Uint8Array<Memory>): Buffer<Memory> {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength) as Buffer<Memory>;
}
