import { packedValue } from '../../image/raw-bits.js';
import { allocate, viewOf } from '../../support/bytes.js';
import { corrupt } from '../errors.js';
import { ColourType, type PngChunks, type PngHeader } from './chunks.js';

/** Turns unfiltered rows of any colour type into RGBA. */
export function samplesToRgba(
  rows: Uint8Array,
  width: number,
  height: number,
  header: PngHeader,
  chunks: PngChunks,
): Uint8Array {
  const { bitDepth, colourType, channels } = header;
  const out = allocate(width * height * 4);
  const pixels = viewOf(out);
  const stride = rows.length / height;
  if (colourType === ColourType.PALETTE) {
    const palette = paletteOf(chunks);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0; x < width; x++, to += 4)
        pixels.setInt32(to, palette[packedValue(rows, y * stride, x, bitDepth)]);
    }
    return out;
  }
  const sample = (row: number, index: number): number =>
    bitDepth === 16
      ? (rows[row + 2 * index] << 8) | rows[row + 2 * index + 1]
      : packedValue(rows, row, index, bitDepth);
  const scale = 255 / (2 ** bitDepth - 1);
  const [isGrey, hasAlpha] = [channels < 3, channels % 2 === 0];
  const [keyRed, keyGreen = keyRed, keyBlue = keyRed] = colourKeyOf(chunks, channels);
  for (let y = 0, to = 0; y < height; y++) {
    const row = y * stride;
    for (let i = 0; i < width * channels; i += channels, to += 4) {
      const red = sample(row, i);
      const green = isGrey ? red : sample(row, i + 1);
      const blue = isGrey ? red : sample(row, i + 2);
      out[to] = red * scale + 0.5;
      out[to + 1] = green * scale + 0.5;
      out[to + 2] = blue * scale + 0.5;
      if (hasAlpha) out[to + 3] = sample(row, i + channels - 1) * scale + 0.5;
      else if (red !== keyRed || green !== keyGreen || blue !== keyBlue) out[to + 3] = 255;
    }
  }
  return out;
}

/** Big-endian RGBA words. An index past the palette is black, as in libpng. */
function paletteOf({ palette, transparency }: PngChunks): Int32Array {
  if (!palette) throw corrupt('the PNG has no palette');
  return Int32Array.from({ length: 256 }, (_, i) => {
    const alpha = transparency?.[i] ?? 255;
    return (palette[3 * i] << 24) | (palette[3 * i + 1] << 16) | (palette[3 * i + 2] << 8) | alpha;
  });
}

/** The samples of the one colour that is transparent. */
function colourKeyOf({ transparency }: PngChunks, channels: number): [number, number?, number?] {
  if (transparency?.length !== channels * 2) return [-1];
  const key = viewOf(transparency);
  return channels === 3 ? [key.getUint16(0), key.getUint16(2), key.getUint16(4)] : [key.getUint16(0)];
}
