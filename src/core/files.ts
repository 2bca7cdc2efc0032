// From a path, a location or bytes to entries. A program is read in ranges, and any other file whole.
import { type OpenedFile, expectEntries, openBytes } from '../codecs/decode.js';
import {
  type GroupChoice,
  type IconGroup,
  PE_SIGNATURE,
  chooseGroup,
  contentsOfGroups,
  noSuchIcon,
  readIconGroups,
} from '../codecs/pe/index.js';
import { type Limits, checkFileBytes } from '../image/limits.js';
import { expectPath } from '../support/arguments.js';
import { fs, path } from '../support/builtins.js';
import { hasText } from '../support/bytes.js';
import { IconError } from '../support/errors.js';
import { type ByteSource, isFile, withFile } from '../support/read-file.js';
import { IconLocation, expandVariables } from './icon-location.js';

export interface Target {
  file: string;
  /** Which of a program's icons. */
  choice: GroupChoice | 'all';
}

export const FIRST_ICON = { index: 0 };

export function choiceOfIndex(index: number): GroupChoice {
  return index < 0 ? { name: -index } : { index };
}

export function targetOf(file: unknown): Target {
  if (!(file instanceof IconLocation)) return { file: expectPath('file', file), choice: FIRST_ICON };
  if (!file.isOk()) throw new IconError('INVALID_ARGUMENT', 'the location names no file');
  return { file: findProgram(file.getFileName()), choice: choiceOfIndex(file.getIndex()) };
}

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

function isProgram(source: ByteSource): boolean {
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
  const groups = readIconGroups(source, limits);
  const mun = groups.length === 0 && file !== undefined ? findMun(file) : undefined;
  return mun === undefined
    ? use(groups)
    : withFile(mun, (other) => withIconGroups(other, undefined, limits, use));
}

export function openSource(
  source: ByteSource,
  { file, choice }: Partial<Target> & Pick<Target, 'choice'>,
  limits: Limits,
): OpenedFile {
  if (isProgram(source)) {
    const contents = withIconGroups(source, file, limits, (groups) =>
      expectEntries(choice === 'all' ? contentsOfGroups(groups) : chooseGroup(groups, choice).read()),
    );
    return { format: 'pe', ...contents };
  }
  if (choice !== 'all' && 'name' in choice) {
    throw new IconError(
      'ICON_NOT_FOUND',
      'this is not a Windows program or library, so it has no icon resources',
    );
  }
  if (choice !== 'all' && choice.index > 0) throw noSuchIcon(`icon at index ${choice.index}`, 1);
  checkFileBytes(source.size, limits);
  return openBytes(source.read(0, source.size), limits);
}

export function openFile(target: Target, limits: Limits): OpenedFile {
  return withFile(target.file, (source) => openSource(source, target, limits));
}

/** The file's bytes, read without blocking. Gives nothing for a program, or a file that `openFile` will refuse. */
export async function prefetch(file: string, limits: Limits): Promise<Uint8Array | undefined> {
  let handle;
  try {
    handle = await fs.promises.open(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = await handle.stat();
    if (!stats.isFile() || stats.size > limits.maxFileBytes) return undefined;
    const { buffer: start } = await handle.read(new Uint8Array(PE_SIGNATURE.length), { position: 0 });
    return hasText(start, PE_SIGNATURE) ? undefined : new Uint8Array(await handle.readFile());
  } catch {
    return undefined;
  } finally {
    await handle?.close();
  }
}
