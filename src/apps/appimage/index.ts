// https://github.com/AppImage/AppImageSpec/blob/master/draft.md
import { truncated, unsupported } from '../../codecs/errors.js';
import { detect } from '../../codecs/table.js';
import { iconKeyOf } from '../../desktop/desktop-entry.js';
import { PICTURE_EXTENSION } from '../../desktop/theme/lookup.js';
import { path } from '../../host/builtins.js';
import type { ByteSource } from '../../support/byte-source.js';
import { hasText, viewOf } from '../../support/bytes.js';
import { IconError, attempt } from '../../support/errors.js';
import { decodeText } from '../../support/text.js';
import type { AppIcon, Picture } from '../app-icon.js';
import { follow } from '../tree.js';
import { SQUASHFS_SIGNATURE, type Squashfs } from './squashfs.js';

export const ELF_SIGNATURE = '\x7fELF';
const ELF_HEADER_BYTES = 64;
const THEME = 'usr/share/icons/hicolor';
const EXTENSIONS = ['png', 'svg', 'svgz', 'xpm'];
const MOST_SIZES = 32;
const MOST_ENTRY_BYTES = 2 ** 20;

/** Where an ELF file's section table ends. */
function endOfElf(head: Uint8Array): number {
  const view = viewOf(head);
  const [is64, isLittle] = [head[4] === 2, head[5] !== 2];
  const table = is64 ? Number(view.getBigUint64(40, isLittle)) : view.getUint32(32, isLittle);
  const sizes = is64 ? 58 : 46;
  return table + view.getUint16(sizes, isLittle) * view.getUint16(sizes + 2, isLittle);
}

/** Where an ELF file's squashfs starts. Nothing, if it is some other program. */
export function appImageStart(source: ByteSource): number | undefined {
  const head = source.read(0, ELF_HEADER_BYTES);
  if (head.length < ELF_HEADER_BYTES) throw truncated('its ELF header');
  const start = endOfElf(head);
  const mark = start < source.size ? source.read(start, 6) : new Uint8Array();
  // People blank the AppImage's own mark, to run it in a container.
  if (hasText(mark, SQUASHFS_SIGNATURE)) return start;
  if (hasText(head, 'AI\x01', 8)) throw unsupported('an AppImage of type 1');
  if (!hasText(head, 'AI\x02', 8)) return undefined;
  if (mark.length < 6) throw truncated("the AppImage's program");
  throw unsupported(
    `an AppImage whose file system is ${hasText(mark, 'DWARFS') ? 'DwarFS' : 'not squashfs'}`,
  );
}

export function findAppImageIcon(file: string, archive: Squashfs): AppIcon {
  const failures: IconError[] = [];
  const picturesAt = (name: string): Picture[] => {
    const bytes = attempt(() => {
      const read = contentsAt(archive, name);
      if (read) detect(read);
      return read;
    });
    if (bytes instanceof IconError) failures.push(new IconError(bytes.code, `${name}: ${bytes.message}`));
    return bytes instanceof Uint8Array ? [{ file: `${file}${path.sep}${name}`, bytes }] : [];
  };
  const own = picturesAt('.DirIcon');
  const found = attempt(() => iconNameIn(archive));
  if (found instanceof IconError) failures.push(found);
  const name = found instanceof IconError ? undefined : found;
  const namedIn = (folder: string): Picture[] =>
    name === undefined ? [] : EXTENSIONS.flatMap((extension) => picturesAt(`${folder}${name}.${extension}`));
  // The specification prefers the theme. Those at the top are often small copies.
  const pictures = name === undefined ? [] : themeFoldersOf(archive).flatMap(namedIn);
  const top = namedIn('').filter((one) => pictures.length === 0 || one.file.endsWith('.png'));
  for (const one of [...own, ...top]) if (pictures.every((other) => addsTo(one, other))) pictures.push(one);
  if (pictures.length === 0) pictures.push(...namedIn('usr/share/pixmaps/'));
  if (pictures.length > 0) return { pictures };
  const named =
    name === undefined
      ? 'no desktop entry that names an icon'
      : `no ${name}.png or .svg, at its top or in ${THEME}`;
  throw failures.at(0) ?? new IconError('ICON_NOT_FOUND', `the AppImage has no .DirIcon, and ${named}`);
}

function contentsAt(archive: Squashfs, name: string): Uint8Array | undefined {
  const node = follow(archive, name);
  return node && archive.contents(node);
}

function iconNameIn(archive: Squashfs): string | undefined {
  const entry = [...archive.list(archive.root).keys()].find((name) => name.endsWith('.desktop'));
  const bytes = entry === undefined ? undefined : contentsAt(archive, entry);
  const key = bytes && attempt(() => iconKeyOf(decodeText(bytes.subarray(0, MOST_ENTRY_BYTES))));
  return typeof key === 'string'
    ? path.posix.basename(key).replace(PICTURE_EXTENSION, '').slice(0, 255)
    : undefined;
}

function themeFoldersOf(archive: Squashfs): string[] {
  const sizes = attempt(() => {
    const theme = follow(archive, THEME);
    return theme ? [...archive.list(theme).keys()].slice(0, MOST_SIZES) : [];
  });
  return sizes instanceof IconError ? [] : sizes.map((size) => `${THEME}/${size}/apps/`);
}

function pngWidthOf(bytes: Uint8Array): number {
  return hasText(bytes, 'IHDR', 12) && bytes.length >= 20 ? viewOf(bytes).getUint32(16) : 0;
}

/** A PNG is kept beside an SVG, which may be one that can't be drawn. Other kinds are seldom large. */
function addsTo(
  { bytes: one = new Uint8Array() }: Picture,
  { bytes: other = new Uint8Array() }: Picture,
): boolean {
  return detect(one).format === 'svg' ? detect(other).format !== 'svg' : pngWidthOf(one) > pngWidthOf(other);
}
