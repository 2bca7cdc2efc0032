import { bitField } from '../../image/bit-field.js';
import { type Frame, createFrame } from '../../image/image.js';
import { strideOf } from '../../image/raw-bits.js';
import { viewOf } from '../../support/bytes.js';
import { checkBelievable, need } from '../errors.js';
import { type DibHeader, dibStride, isRunLength } from './header.js';
import { expandRuns } from './run-length.js';

type RowReader = (from: number, out: DataView, to: number) => void;

/** `bytes` starts at the header, and the pixels at `start`. */
export function readDibPixels(bytes: Uint8Array, header: DibHeader, start: number): Frame {
  const { width, height } = header;
  let rows = bytes.subarray(start);
  let { depth } = header;
  let stride = dibStride(width, depth);
  if (isRunLength(header)) {
    checkBelievable(header, rows.length);
    [rows, depth, stride] = [expandRuns(rows, header), 8, width];
  }
  need(rows, stride * (height - 1) + strideOf(width, depth, 8), "the bitmap's pixels");
  const readRow =
    depth <= 8
      ? indexedRows(rows, width, depth, readPalette(bytes.subarray(0, start), header))
      : directRows(rows, header);
  const frame = createFrame(width, height, header.depth);
  const out = viewOf(frame.data);
  for (let y = 0; y < height; y++)
    readRow((header.topDown ? y : height - 1 - y) * stride, out, y * width * 4);
  return frame;
}

/** Little-endian RGBA words. An index past the palette is black. */
function readPalette(bytes: Uint8Array, { palette, depth }: DibHeader): Int32Array {
  const colours = new Int32Array(1 << depth).fill(0xff << 24);
  const present = Math.min(
    colours.length,
    palette.colours,
    Math.floor((bytes.length - palette.start) / palette.step),
  );
  for (let i = 0, at = palette.start; i < present; i++, at += palette.step) {
    colours[i] |= (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  }
  return colours;
}

function indexedRows(rows: Uint8Array, width: number, depth: number, palette: Int32Array): RowReader {
  return (from, out, to) => {
    const mask = (1 << depth) - 1;
    for (let end = to + width * 4, byte = 0, bitsLeft = 0; to < end; to += 4) {
      if (bitsLeft === 0) {
        byte = rows[from++];
        bitsLeft = 8;
      }
      bitsLeft -= depth;
      out.setInt32(to, palette[(byte >> bitsLeft) & mask], true);
    }
  };
}

function directRows(rows: Uint8Array, { width, depth, masks }: DibHeader): RowReader {
  const step = depth / 8;
  const hasAlpha = masks[3] !== 0;
  const isPlain = masks[0] === 0xff0000 && masks[1] === 0xff00 && masks[2] === 0xff;
  if (isPlain && step > 2 && (!hasAlpha || (step === 4 && masks[3] === 0xff000000))) {
    return (from, out, to) => {
      for (const end = to + width * 4; to < end; from += step, to += 4) {
        const alpha = hasAlpha ? rows[from + 3] : 255;
        out.setInt32(to, (alpha << 24) | (rows[from] << 16) | (rows[from + 1] << 8) | rows[from + 2], true);
      }
    };
  }
  const fields = masks.map(bitField);
  return (from, out, to) => {
    for (const end = to + width * 4; to < end; from += step, to += 4) {
      let pixel = 0;
      for (let i = 0; i < step; i++) pixel |= rows[from + i] << (8 * i);
      for (let c = 0; c < 4; c++) out.setUint8(to + c, c < 3 || hasAlpha ? fields[c].read(pixel) : 255);
    }
  };
}
