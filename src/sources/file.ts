// From a path, a location or bytes to entries. A program is read in ranges, and any other file whole.
import '../renderers/install.js';
import type { Codec, ReadOptions } from '../codecs/codec.js';
import { type OpenedFile, expectEntries } from '../codecs/decode.js';
import type { GroupChoice } from '../codecs/pe/index.js';
import { allFormats, detect } from '../codecs/table.js';
import { expectPath } from '../host/files/paths.js';
import { withFile } from '../host/files/read-file.js';
import { type Limits, checkFileBytes } from '../image/limits.js';
import { paintedSymbolic } from '../image/effects/symbolic.js';
import { type ByteSource, memorySource } from '../support/byte-source.js';
import { IconError } from '../support/errors.js';
import { isIconset, openIconset } from './iconset.js';
import { IconLocation } from './location.js';
import { findProgram, isProgram, withIconGroups } from './program.js';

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

/** The entries of a program, and the bytes of any other file. */
export function contentOf(
  source: ByteSource,
  { file, choice }: Partial<Target> & Pick<Target, 'choice'>,
  limits: Limits,
): OpenedFile | Uint8Array {
  if (isProgram(source)) {
    const contents = withIconGroups(source, file, limits, (groups) =>
      expectEntries(
        choice === 'all'
          ? allFormats().contentsOfGroups(groups)
          : allFormats().chooseGroup(groups, choice).read(),
      ),
    );
    return { format: 'pe', ...contents };
  }
  if (choice !== 'all' && 'name' in choice) {
    throw new IconError(
      'ICON_NOT_FOUND',
      'this is not a Windows program or library, so it has no icon resources',
    );
  }
  if (choice !== 'all' && choice.index > 0) throw allFormats().noSuchIcon(`icon at index ${choice.index}`, 1);
  checkFileBytes(source.size, limits);
  return source.read(0, source.size);
}

export function openAs(codec: Codec, bytes: Uint8Array, limits: Limits, options: ReadOptions): OpenedFile {
  const opened = { format: codec.format, ...expectEntries(codec.read(bytes, limits, options)) };
  if (!options.isSymbolic || codec.format !== 'png') return opened;
  const [masks] = opened.entries;
  return {
    ...opened,
    entries: [{ ...masks, decode: () => paintedSymbolic(masks.decode(), options.colour) }],
  };
}

function openContent(content: OpenedFile | Uint8Array, limits: Limits, options: ReadOptions): OpenedFile {
  return content instanceof Uint8Array ? openAs(detect(content), content, limits, options) : content;
}

export function openMemory(
  bytes: Uint8Array,
  limits: Limits,
  choice: Target['choice'] = FIRST_ICON,
  options: ReadOptions = {},
): OpenedFile {
  return openContent(contentOf(memorySource(bytes), { choice }, limits), limits, options);
}

/** GTK knows a symbolic icon by its name alone. */
export function isSymbolicName(file: string): boolean {
  return /(-symbolic(-ltr|-rtl)?\.svgz?|\.symbolic\.png)$/.test(file);
}

export function openFile(target: Target, limits: Limits, options: ReadOptions = {}): OpenedFile {
  if (isIconset(target.file))
    return openIconset(target.file, (file) => openPlainFile({ ...target, file }, limits, options));
  return openPlainFile(target, limits, options);
}

function openPlainFile(target: Target, limits: Limits, options: ReadOptions): OpenedFile {
  const isSymbolic = isSymbolicName(target.file);
  return withFile(target.file, (source) =>
    openContent(contentOf(source, target, limits), limits, { isSymbolic, ...options }),
  );
}
