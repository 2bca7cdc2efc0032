// Mac OS X 10.5 and 10.6 kept their large icons as JPEG 2000.
import { type Frame, type Size, createFrame } from '../../image/image.js';
import { asBuffer, viewOf } from '../../support/bytes.js';
import type { IconError } from '../../support/errors.js';
import { Sandbox } from '../../support/sandbox.js';
import type { Entry } from '../codec.js';
import { corrupt, unsupported } from '../errors.js';

interface Tile extends Size {
  left: number;
  top: number;
  items: Uint8ClampedArray;
}

const CODESTREAM_START = Uint8Array.of(0xff, 0x4f, 0xff, 0x51);
const SIZE_SEGMENT_LENGTH = 42;
const LARGEST_SIDE = 1024;
const MOST_TILES = 256;

const decoder = new Sandbox<Uint8Array, Tile[]>({
  purpose: 'JPEG 2000',
  files: ['jpeg2000'],
  patienceSeconds: 10,
  work: `(codestream) => {
    const image = new (require(files[0]).JpxImage)();
    image.failOnCorruptedImage = true;
    image.parse(Buffer.from(codestream));
    return image.tiles;
  }`,
});

export function jpeg2000Entry(bytes: Uint8Array): Entry {
  const start = asBuffer(bytes).indexOf(CODESTREAM_START);
  if (start < 0 || start + SIZE_SEGMENT_LENGTH > bytes.length)
    throw corrupt('the JPEG 2000 data holds no picture');
  const view = viewOf(bytes.subarray(start));
  const [width, height, left, top, tileWidth, tileHeight] = [8, 12, 16, 20, 24, 28].map((at) =>
    view.getUint32(at),
  );
  const channels = view.getUint16(40);
  const isIconSized = [width, height].every((side) => side >= 1 && side <= LARGEST_SIDE) && !left && !top;
  const tiles = Math.ceil(width / tileWidth) * Math.ceil(height / tileHeight);
  const isSubsampled = bytes
    .subarray(start + SIZE_SEGMENT_LENGTH, start + SIZE_SEGMENT_LENGTH + channels * 3)
    .some((value, i) => i % 3 > 0 && value !== 1);
  const hasPalette = asBuffer(bytes.subarray(0, start)).includes('pclr');
  if (!isIconSized || !(tiles <= MOST_TILES) || channels < 1 || channels > 4 || isSubsampled || hasPalette) {
    throw unsupported('this form of JPEG 2000');
  }
  const decode = (): Frame => {
    const frame = createFrame(width, height, channels * 8);
    const refusal = (reason: string): IconError => corrupt(`the JPEG 2000 data can't be decoded (${reason})`);
    for (const tile of decoder.run(bytes.slice(start), refusal)) drawTile(frame, tile, channels);
    return frame;
  };
  return { width, height, depth: channels * 8, encoding: 'jpeg2000', decode };
}

function drawTile({ data, width }: Frame, tile: Tile, channels: number): void {
  for (let y = 0, from = 0; y < tile.height; y++) {
    for (let x = 0; x < tile.width; x++, from += channels) {
      const to = ((tile.top + y) * width + tile.left + x) * 4;
      for (let c = 0; c < 3; c++) data[to + c] = tile.items[channels < 3 ? from : from + c];
      data[to + 3] = channels % 2 ? 255 : tile.items[from + channels - 1];
    }
  }
}
