// Finds a Windows program on disk, and the file that holds its icons.
import type { IconGroup } from '../codecs/pe/index.js';
import { PE_SIGNATURE } from '../codecs/pe/sections.js';
import { allFormats } from '../codecs/table.js';
import { path } from '../host/builtins.js';
import { isFile, withFile } from '../host/files/read-file.js';
import { expandVariables } from '../host/files/windows-paths.js';
import type { Limits } from '../image/limits.js';
import type { ByteSource } from '../support/byte-source.js';
import { hasText } from '../support/bytes.js';
import { IconError } from '../support/errors.js';

/** Follows the registry's habits: `%VAR%`, backslashes, and a bare name for a file of the system. */
export function findProgram(name: string): string {
  if (isFile(name)) return name;
  const expanded = expandVariables(name);
  const root = process.platform === 'win32' && path.basename(expanded) === expanded && process.env.SystemRoot;
  const places = root ? [path.join(root, 'System32', expanded), path.join(root, expanded)] : [];
  return [expanded, expanded.replaceAll('\\', path.sep), ...places].find(isFile) ?? expanded;
}

/** Since Windows 10, the icons of `System32\name.dll` are in `SystemResources\name.dll.mun`. */
function findMun(file: string): string | undefined {
  const { dir, base } = path.parse(path.resolve(file));
  return [path.dirname(dir), dir]
    .flatMap((root) =>
      [base, base.toLowerCase()].map((name) => path.join(root, 'SystemResources', `${name}.mun`)),
    )
    .find(isFile);
}

export function isProgram(source: ByteSource): boolean {
  return hasText(source.read(0, PE_SIGNATURE.length), PE_SIGNATURE);
}

export function checkIsProgram(source: ByteSource): void {
  if (source.size === 0) throw new IconError('EMPTY_FILE', 'the file is empty');
  if (!isProgram(source))
    throw new IconError('UNSUPPORTED_FORMAT', 'this is not a Windows program or library');
}

/** Lends `use` the icons of a program, or those of its `.mun` file if it has none of its own. */
export function withIconGroups<T>(
  source: ByteSource,
  file: string | undefined,
  limits: Limits,
  use: (groups: IconGroup[]) => T,
): T {
  checkIsProgram(source);
  const groups = allFormats().readIconGroups(source, limits);
  const mun = groups.length === 0 && file !== undefined ? findMun(file) : undefined;
  return mun === undefined
    ? use(groups)
    : withFile(mun, (other) => withIconGroups(other, undefined, limits, use));
}
