import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

let parent;

/** A new empty folder, which is removed at exit. */
export function scratchFolder() {
  if (!parent) {
    parent = mkdtempSync(join(tmpdir(), 'iconport-'));
    process.once('exit', () => rmSync(parent, { recursive: true, force: true }));
  }
  return mkdtempSync(join(parent, 'test-'));
}

export function scratchFile(name, contents, folder = scratchFolder()) {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, contents);
  return file;
}
