import { entryOf } from '../codecs/choose.js';
import type { Entry, Format, ReadOptions } from '../codecs/codec.js';
import { type OpenedFile, decodeAll } from '../codecs/decode.js';
import { macosSlots } from '../codecs/size-sets.js';
import { expectPath } from '../host/files/paths.js';
import { sameSize } from '../image/image.js';
import type { Rgb } from '../image/colour/colour.js';
import type { Limits } from '../image/limits.js';
import { FIRST_ICON, openFile, openMemory } from '../sources/file.js';
import { type Bytes, expectBytes, isBytes } from '../support/arguments.js';
import { IconError, aboutFile, attempt } from '../support/errors.js';
import { printable } from '../support/printable.js';

/** A picture in any format that iconport reads: a path, a `file:` URL, or a file's bytes. */
export type ArtSource = string | URL | Bytes;

/** One source, decoded. */
export interface Art {
  /** What messages call it. */
  file: string | undefined;
  /** Where it is not the main source. */
  role?: string | undefined;
  format: Format;
  entries: Entry[];
  /** The text of an SVG. */
  svg?: string | undefined;
  /** An SVG may add to these as it is drawn. */
  warnings: Set<string>;
}

/** How art is read. */
export interface Reading {
  limits: Limits;
  colour?: Rgb | undefined;
  role?: string | undefined;
}

export function withRole(role: string | undefined, text: string): string {
  return role === undefined ? text : `as the ${role} art: ${text}`;
}

/** Runs `work`, and names the role in an `IconError`, after its file. */
export function inRole<T>(role: string | undefined, work: () => T): T {
  const result = attempt(work);
  if (!(result instanceof IconError)) return result;
  const { code, message, file, cause } = result;
  const reason = file === undefined ? message : message.slice(`${printable(file)}: `.length);
  throw new IconError(code, withRole(role, reason), { file, cause });
}

export function warnOf(
  { file, role, warnings }: Pick<Art, 'file' | 'role' | 'warnings'>,
  text: string,
): void {
  warnings.add(`${file ?? 'the source'}: ${withRole(role, text)}`);
}

/** A PNG's name says whether it is 2x art, and how it is packed says nothing of which art is meant. */
function asNamed(entry: Entry, file = ''): Entry {
  const slot = macosSlots().find((one) => one.isRetina && sameSize(one, entry));
  return { ...entry, depth: 32, icnsType: /@2x\.\w+$/i.test(file) ? slot?.icnsType : undefined };
}

export function openArt(
  file: string | undefined,
  open: (options: ReadOptions) => OpenedFile,
  { limits, colour, role }: Reading,
): Art {
  return aboutFile(file, () => {
    const warnings = new Set<string>();
    const onWarning = (text: string): void => warnOf({ file, role, warnings }, text);
    const opened = open({ toSrgb: true, colour, onWarning });
    const [{ svg, render }] = opened.entries;
    const entries = render
      ? opened.entries
      : [...decodeAll(opened, limits, ({ message }) => onWarning(message)).values()].map(entryOf);
    const { format } = opened;
    return {
      file,
      role,
      format,
      entries: format === 'png' ? entries.map((entry) => asNamed(entry, file)) : entries,
      svg,
      warnings,
    };
  });
}

export function readArt(source: ArtSource, reading: Reading): Art {
  const { limits } = reading;
  if (isBytes(source))
    return openArt(
      undefined,
      (options) => openMemory(expectBytes('source', source), limits, FIRST_ICON, options),
      reading,
    );
  const file = expectPath('source', source, 'a path, a file URL or bytes');
  return openArt(file, (options) => openFile({ file, choice: FIRST_ICON }, limits, options), reading);
}
