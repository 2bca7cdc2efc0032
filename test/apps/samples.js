// Shortcuts, bundles, packages and AppImages, written from their specifications.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { encode } from 'iconport/codecs';
import { scratchFolder } from '../support/files.js';
import { pixelAt, solid } from '../support/pictures.js';

export const png = (colour, side = 16) => Buffer.from(encode(solid(side, colour), 'png'));
export const ico = (colour) => Buffer.from(encode(solid(16, colour), 'ico'));
export const colourOf = (icon) => pixelAt(icon.toImage(), 4, 4);

const join8 = (...parts) =>
  Buffer.concat(
    parts
      .flatMap((part) => (Array.isArray(part) && typeof part[0] !== 'number' ? part : [part]))
      .map((part) => Buffer.from(part)),
  );
const le = (length, ...values) =>
  join8(values.map((value) => Buffer.from(BigInt64Array.of(BigInt(value)).buffer, 0, length)));
const wide = (text) => Buffer.from(text, 'utf16le');
const padded = (bytes, length) => Buffer.concat([Buffer.from(bytes)], length);

const item = (...parts) => join8(le(2, join8(...parts).length + 2), ...parts);
export const rootItem = (guid) => item([0x1f, 0], padded(le(4, guid), 16));
export const networkItem = (name) => item([0xc3, 1, 0], `${name}\0`);

/** A file's item, as the Windows writes it whose extension block has that version. */
export function fileItem(name, { isFolder = false, version = 9 } = {}) {
  const head = join8([isFolder ? 0x31 : 0x32], Buffer.alloc(11), 'SHORT~1\0');
  const before = padded(join8(le(2, version), le(4, 0xbeef0004)), { 3: 18, 7: 36, 8: 40, 9: 44 }[version]);
  return item(head, item(before, wide(`${name}\0`), le(2, head.length + 2)));
}

export function itemsOf(file, options) {
  const [drive, ...names] = file.split('\\');
  const files = names.map((name, at) => fileItem(name, { isFolder: at < names.length - 1, ...options }));
  return [rootItem(0x20d04fe0), item([0x2f], padded(`${drive}\\`, 22)), ...files];
}

function linkInfo({ local, wideLocal, share, drive }) {
  const headBytes = wideLocal ? 36 : 28;
  const first = share
    ? join8(le(4, 0, drive ? 1 : 0, 20, 21 + share.length, 0), `${share}\0${drive ?? ''}\0`)
    : join8(local ?? '?', '\0');
  const suffix = join8(share ? 'app.exe' : '', '\0');
  const rest = wideLocal ? wide(`${wideLocal}\0`) : [];
  const suffixAt = headBytes + first.length;
  const wideAt = suffixAt + suffix.length;
  const head = [wideAt + rest.length, headBytes, share ? 2 : 1, 0, headBytes, headBytes, suffixAt, wideAt, 0];
  return join8(le(4, ...head).subarray(0, headBytes), first, suffix, Buffer.from(rest));
}

/** With `isAnsi`, `icon` and `relative` may be bytes. */
export function lnk(parts) {
  const { items, relative, icon, index = 0, targetBlock, iconBlock, isAnsi, isFolder } = parts;
  const hasInfo = parts.local ?? parts.wideLocal ?? parts.share;
  const flagged = {
    1: items,
    2: hasInfo,
    4: true,
    8: relative,
    64: icon,
    128: !isAnsi,
    512: targetBlock,
    16384: iconBlock,
  };
  const flags = Object.keys(flagged).reduce((sum, flag) => sum + (flagged[flag] ? Number(flag) : 0), 0);
  const string = (text) => (text ? join8(le(2, text.length), isAnsi ? text : wide(text)) : '');
  const block = (signature, text) =>
    text ? join8(le(4, 788, signature), padded(text, 260), padded(isAnsi ? '' : wide(text), 520)) : '';
  return join8(
    Buffer.from('4c0000000114020000000000c000000000000046', 'hex'),
    padded(le(4, flags, isFolder ? 16 : 32), 36),
    padded(le(4, index), 20),
    items ? join8(le(2, join8(items).length + 2), items, le(2, 0)) : '',
    hasInfo ? linkInfo(parts) : '',
    ['A comment', relative, icon].map(string),
    block(0xa0000001, targetBlock),
    block(0xa0000007, iconBlock),
    le(4, 0),
  );
}

export const url = (icon, rest = '') =>
  `[InternetShortcut]\r\nURL=game://run/1\r\nIconFile=${icon}\r\n${rest}`;

export function xmlPlist(strings) {
  const pairs = Object.entries(strings).map(([key, value]) => `<key>${key}</key><string>${value}</string>`);
  // A document type has the same key as the app.
  const nested =
    '<key>Types</key><array><dict><key>CFBundleIconFile</key><string>Doc</string></dict></array>';
  return `<?xml version="1.0"?>\n<!DOCTYPE plist>\n<plist version="1.0"><dict>${pairs.join('')}${nested}</dict></plist>`;
}

/** As Python's plistlib writes `{ CFBundleIconFile: 'AppIcon', Types: [{ CFBundleIconFile: 'Doc' }] }`. */
export const BINARY_PLIST = Buffer.from(
  'YnBsaXN0MDDSAQIDBF8QEENGQnVuZGxlSWNvbkZpbGVVVHlwZXNXQXBwSWNvbqEF0QEGU0RvYwgNICYuMDMAAAAAAAABAQAAAAAAAAAHAAAAAAAAAAAAAAAAAAAANw==',
  'base64',
);

export const manifest = (...apps) =>
  `\ufeff<?xml version="1.0"?><Package xmlns:uap="urn:uap"><Properties><Logo>Store.png</Logo></Properties><Applications>${apps
    .map(
      (app) =>
        `<Application Id="${app.id}" Executable="${app.program}"><uap:VisualElements ${app.visual ?? app}/></Application>`,
    )
    .join('')}</Applications></Package>`;

/** The start of an AppImage: an ELF file that is only its header and an empty section table. */
export function elf({ bits = 64, mark = 'AI\x02' } = {}) {
  const head = padded(join8('\x7fELF', [bits / 32, 1, 1, 0], mark), 192);
  head.writeUInt32LE(64, bits === 64 ? 40 : 32);
  le(2, 64, 2).copy(head, bits === 64 ? 58 : 46);
  return head;
}

/** By the real mksquashfs. */
export function appImageOf(folder, ...flags) {
  const image = join(scratchFolder(), 'image');
  execFileSync('mksquashfs', [folder, image, '-quiet', '-no-progress', '-processors', '1', ...flags]);
  return Buffer.concat([elf(), readFileSync(image)]);
}

/** For where there is no mksquashfs: a `.DirIcon` that links to `icon.png`. Only the picture is compressed. */
export function smallAppImage(picture) {
  const data = deflateSync(picture);
  const table = (bytes) => join8(le(2, 0x8000 | bytes.length), bytes);
  const inode = (type, ...rest) => join8(padded(le(2, type), 16), ...rest);
  const file = inode(2, le(4, 96, 0, 0, picture.length));
  const link = inode(3, le(4, 1, 8), 'icon.png');
  const entry = (name, at, type) => join8(le(2, at, 0, type, name.length - 1), name);
  const listing = join8(le(4, 1, 0, 1), entry('.DirIcon', file.length, 3), entry('icon.png', 0, 2));
  const inodes = table(join8(file, link, inode(1, le(4, 0, 2), le(2, listing.length + 3, 0), le(4, 0))));
  const fragments = table(join8(le(8, 96), le(4, data.length, 0)));
  const inodesAt = 96 + data.length;
  const fragmentsAt = inodesAt + inodes.length + listing.length + 2;
  const places = [0, 0, -1, inodesAt, inodesAt + inodes.length, fragmentsAt + fragments.length, -1];
  return join8(
    elf(),
    ['hsqs', le(4, 3, 0, 4096, 1), le(2, 1, 12, 0, 1, 4, 0), le(8, file.length + link.length, ...places)],
    [data, inodes, table(listing), fragments, le(8, fragmentsAt)],
  );
}
