import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../test/support/files.js';
import { icoEntries } from '../test/support/programs.js';

export const corpusPath = (name) =>
  join(process.env.ICONPORT_CORPUS ?? join(ROOT, '../shared/corpus/public'), name);
export const corpusFile = (name) => readFileSync(corpusPath(name));

export function icnsElement(name, type) {
  const icns = corpusFile(name);
  let at = 8;
  while (icns.toString('latin1', at, at + 4) !== type) at += icns.readUInt32BE(at + 4);
  return icns.subarray(at + 8, at + icns.readUInt32BE(at + 4));
}

export const png256Of = (name) =>
  icoEntries(corpusFile(name)).find(({ row, data }) => row[0] === 0 && data[0] === 0x89).data;
