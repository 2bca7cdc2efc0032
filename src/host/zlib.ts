import type { Inflated } from '../codecs/runtime.js';
import { after, workspace } from '../image/simd.js';
import { outOfMemory } from '../support/bytes.js';
import { reasonOf, systemCodeOf } from '../support/errors.js';
import { zlib } from './builtins.js';

let loaded: ReturnType<typeof zlib> | undefined;
const load = (): ReturnType<typeof zlib> => (loaded ??= zlib());

/** Node's zlib takes longer to load than a hundred icons take to unpack, and each call has a cost. It is the faster past this. */
const MOST_SMALL_BYTES = 40_000;
/** The kernels keep their tables below this. */
const INPUT = 8192;

/** A program that reads one or two icons of 256 px is still better off without it, so the kernels take this much more. */
let bytesBeforeLoading = 600_000;

/** Whether the kernels take a stream. A large one is charged to `bytesBeforeLoading`. */
function claimKernels(length: number): boolean {
  return length <= MOST_SMALL_BYTES || (!loaded && (bytesBeforeLoading -= length) >= 0);
}

/** Declines all but a small stream that is sound. */
function inflateSmall(compressed: Uint8Array, room: number): Uint8Array | undefined {
  const output = after(INPUT, compressed.length);
  const space = claimKernels(Math.max(room, compressed.length)) && workspace(after(output, room));
  if (!space) return undefined;
  space.heap.set(compressed, INPUT);
  const length = space.kernels.inflate(INPUT, INPUT + compressed.length, output, output + room - 1);
  return length < 0 ? undefined : space.heap.slice(output, output + length);
}

export function crc32(bytes: Uint8Array): number {
  const space = !loaded && claimKernels(bytes.length) && workspace(after(INPUT, bytes.length));
  if (!space) return load().crc32(bytes);
  space.heap.set(bytes, INPUT);
  return space.kernels.crc32(INPUT, INPUT + bytes.length) >>> 0;
}

export function inflate(compressed: Uint8Array, room: number, isBare?: boolean): Inflated {
  const small = isBare ? undefined : inflateSmall(compressed, room);
  if (small) return small;
  try {
    // One chunk that holds it all saves a copy.
    const options = { chunkSize: room, maxOutputLength: room - 1 };
    return load()[isBare ? 'inflateRawSync' : 'inflateSync'](compressed, options);
  } catch (error) {
    const code = systemCodeOf(error);
    if (code === 'Z_BUF_ERROR') return 'cut short';
    if (code === 'ERR_BUFFER_TOO_LARGE') return 'too long';
    if (code?.startsWith('Z_')) return { fault: reasonOf(error) };
    throw outOfMemory(room, error);
  }
}

export const deflate = (bytes: Uint8Array, level?: number): Uint8Array =>
  load().deflateSync(bytes, { level });
