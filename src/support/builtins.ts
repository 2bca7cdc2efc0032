// An ESM import of a Node module runs all of its lazy getters, which costs more than loading iconport does.
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');

export function zlib(): typeof import('node:zlib') {
  return process.getBuiltinModule('node:zlib');
}
