// Files of our own in the forms that we read but don't write.
import { crc32, deflateSync } from 'node:zlib';

export const le16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
export const le32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
export const be32 = (...values) => le32(...values).swap32();
export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

export const pngChunk = (type, data) => join(be32(data.length), type, data, be32(crc32(join(type, data))));

export function pngOf({ width, height, bits = 8, type = 6, interlace = 0, chunks = {} }, rows) {
  const header = pngChunk('IHDR', join(be32(width, height), [bits, type, 0, 0, interlace]));
  const others = Object.entries(chunks).map(([name, data]) => pngChunk(name, data));
  return join(
    '\x89PNG\r\n\x1a\n',
    header,
    ...others,
    pngChunk('IDAT', deflateSync(rows)),
    pngChunk('IEND', []),
  );
}

export const dibHeader = (width, height, depth, { compression = 0, colours = 0 } = {}) =>
  join(le32(40, width, height), le16(1, depth), le32(compression, 0, 0, 0, colours, 0));

export const bmpOf = (header, table, pixels) =>
  join('BM', le32(0, 0, 14 + header.length + table.length), header, table, pixels);

/** `rows` are `[length, offset]` into `data`. The directory's sizes and depths are all zero. */
export function icoOf(rows, data) {
  const start = 6 + rows.length * 16;
  return join(
    le16(0, 1, rows.length),
    Buffer.concat(rows.map(([length, offset]) => le32(0, 0, length, start + offset))),
    data,
  );
}

export const icnsElement = (type, ...data) => join(type, be32(8 + join(...data).length), ...data);
export const icnsOf = (...elements) => icnsElement('icns', ...elements);

/** 256 of one value. */
export const icnsPlane = (value) => Buffer.of(255, value, 251, value);

export const RLE4_BMP = bmpOf(
  dibHeader(4, 2, 4, { compression: 2, colours: 3 }),
  le32(0xff0000, 0xff00, 0xff),
  hex('0412 0000 0002 0100 0003 2120 0001'),
);
export const BIT_FIELD_BMP = bmpOf(
  dibHeader(2, -1, 16, { compression: 6 }),
  le32(0xf00, 0xf0, 0xf, 0xf000),
  le16(0xff00, 0x800f),
);
export const ARGB_ICNS = icnsOf(icnsElement('ic04', 'ARGB', ...[128, 1, 2, 3].map(icnsPlane)));
export const X10_XBM = Buffer.from(
  '#define a_width 17\n#define a_height 1\nstatic unsigned short a_bits[] = { 0x0100, 0x0001 };\n',
);
export const XPM2 = Buffer.from('! XPM2\n! a comment\n2 2 2 1\n! c red\n. c None\n!.\n.!\n');
export const ODD_XPM =
  Buffer.from(`/* "licence" */ /* XPM */ static char *a[] = { "3 1 3 5 1 0 XPMEXT", // "no"
"/* a  s edge m white c Dark Slate Grey", "// b  g #fff", "  ccc\tc none", "/* a // b   ccc", "XPMEXT a b", "XPMENDEXT" };`);
