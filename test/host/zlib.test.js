import zlib from 'node:zlib';
import { expect } from 'chai';
import { encode } from 'iconport/codecs';
import { workspace } from '../../lib/src/image/simd.js';
import { scratchFile } from '../support/files.js';
import { picture, seededRandom } from '../support/pictures.js';
import { runScript } from '../support/process.js';

const ROUNDS = Number(process.env.FUZZ_INPUTS ?? 600);
const [INPUT, OUTPUT, ROOM] = [8192, 100_000, 70_000];

/** The kernel alone, with no zlib behind it. */
function inflateByKernel(stream, room = ROOM) {
  const { heap, kernels } = workspace(OUTPUT + ROOM + 32);
  heap.set(stream, INPUT);
  const length = kernels.inflate(INPUT, INPUT + stream.length, OUTPUT, OUTPUT + room);
  return length < 0 ? undefined : Buffer.from(heap.slice(OUTPUT, OUTPUT + length));
}

function* samples() {
  const random = seededRandom(11);
  for (let round = 0; round < ROUNDS; round++) {
    const data = Buffer.alloc(random([20, 600, 9000, 66_000][round % 4]));
    const [reach, variety] = [2 ** random(16), 1 + random(256)];
    for (let at = 0; at < data.length;) {
      const [distance, run] = [1 + random(reach), random(3) ? 0 : random(2 ** random(10))];
      for (let i = 0; i < run && distance <= at; i++, at++) data[at] = data[at - distance];
      // Skewed, so that some codes are long.
      data[at++] = random(1 + random(1 + random(variety)));
    }
    const options = {
      level: random(10),
      strategy: random(5),
      memLevel: 1 + random(9),
      windowBits: 9 + random(7),
    };
    yield { data, stream: zlib.deflateSync(data, options), random };
  }
}

describe('the kernels for small zlib streams', () => {
  it('unpack what zlib packs, with just enough room and not with less', () => {
    for (const { data, stream } of samples()) {
      expect(inflateByKernel(stream, data.length)?.equals(data)).to.equal(true);
      if (data.length > 0) expect(inflateByKernel(stream, data.length - 1)).to.equal(undefined);
    }
  });

  it('accept no damaged stream that zlib refuses or reads otherwise', () => {
    for (const { stream, random } of samples()) {
      expect(inflateByKernel(stream.subarray(0, random(stream.length)))).to.equal(undefined);
      for (let flips = 0; flips < 12; flips++) {
        const damaged = Buffer.from(stream);
        damaged[random(flips % 2 ? stream.length : Math.min(60, stream.length))] ^= 1 << random(8);
        const ours = inflateByKernel(damaged);
        if (ours) expect(ours.equals(zlib.inflateSync(damaged))).to.equal(true);
      }
    }
  });

  it("give zlib's checksum", () => {
    const { heap, kernels } = workspace(OUTPUT);
    for (const { data } of samples()) {
      heap.set(data, INPUT);
      expect(kernels.crc32(INPUT, INPUT + data.length) >>> 0).to.equal(zlib.crc32(data));
    }
  });
});

describe("a process's first PNGs of 256 px", () => {
  const random = seededRandom(3);
  const image = picture(256, 256, (x, y) => [x, y, random(256), 255 - random(4)]);
  const png = Buffer.from(encode(image, 'png'));

  /** For each load: whether its pixels were right, or its error; and whether Node had loaded zlib by then. */
  function loads(bytes, count) {
    const { stdout, stderr } = runScript(`
      const { Icon } = await import('iconport/generic');
      const pixels = process.getBuiltinModule('node:fs').readFileSync(${JSON.stringify(scratchFile('rgba', image.data))});
      const load = () => {
        try {
          return pixels.equals(Icon.fromFile(${JSON.stringify(scratchFile('a.png', bytes))}).toImage().data);
        } catch (error) {
          return error.code;
        }
      };
      const isLoaded = () => process.moduleLoadList.includes('NativeModule zlib');
      console.log(JSON.stringify(Array.from({ length: ${count} }, () => [load(), isLoaded()])));`);
    expect(stderr).to.equal('');
    return JSON.parse(stdout);
  }

  it('need no zlib, and the later ones get the same pixels from it', () => {
    const results = loads(png, 4);
    expect([results[0], results[3]]).to.deep.equal([
      [true, false],
      [true, true],
    ]);
  });

  it('are refused when their stream is damaged, as later ones are', () => {
    const damaged = Buffer.from(png);
    const start = damaged.indexOf('IDAT');
    const end = start + 4 + damaged.readUInt32BE(start - 4);
    damaged[end - 100] ^= 1;
    damaged.writeUInt32BE(zlib.crc32(damaged.subarray(start, end)), end);
    expect(loads(damaged, 2).map(([code]) => code)).to.deep.equal(['CORRUPT', 'CORRUPT']);
  });
});
