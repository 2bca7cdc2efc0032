// https://www.w3.org/Graphics/GIF/spec-gif89a.txt, appendix F
import { allocate } from '../../support/bytes.js';
import { corrupt } from '../errors.js';

const MOST_CODES = 4096;

/** At most `length` values. Fewer come back if the codes end early. */
export function expand(codes: Uint8Array, rootBits: number, length: number): Uint8Array {
  const out = allocate(length);
  const clear = 1 << rootBits;
  // Each code stands for a run that is already in the output.
  const starts = new Int32Array(MOST_CODES);
  const lengths = new Int32Array(MOST_CODES);
  let [next, bits, previous, filled] = [clear + 2, rootBits + 1, 0, 0];
  for (let bit = 0; filled < length && bit + bits <= codes.length * 8;) {
    const at = bit >>> 3;
    const code =
      ((codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16)) >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear + 1) break;
    if (code === clear) {
      [next, bits, previous] = [clear + 2, rootBits + 1, 0];
      continue;
    }
    if (previous && next < MOST_CODES) {
      starts[next] = filled - previous;
      lengths[next++] = previous + 1;
    }
    if (code >= next) throw corrupt("the GIF's pixels use a code that is not defined");
    if (next >= 1 << bits && bits < 12) bits++;
    if (code < clear) {
      out[filled++] = code;
      previous = 1;
    } else {
      previous = lengths[code];
      for (let from = starts[code], end = Math.min(length, filled + previous); filled < end;) {
        out[filled++] = out[from++];
      }
    }
  }
  return out.subarray(0, filled);
}

export function compress(values: Uint8Array, rootBits: number): Uint8Array {
  const out = allocate(values.length * 2 + 8);
  const clear = 1 << rootBits;
  const known = new Map<number, number>();
  let [bits, bit] = [rootBits + 1, 0];
  const emit = (code: number): void => {
    for (let at = bit >>> 3, rest = code << (bit & 7); rest; rest >>= 8) out[at++] |= rest;
    bit += bits;
    if (clear + 2 + known.size >= 1 << bits && bits < 12) bits++;
  };
  emit(clear);
  let run = values[0];
  for (let i = 1; i < values.length; i++) {
    const key = (run << 8) | values[i];
    const longer = known.get(key);
    if (longer === undefined) {
      emit(run);
      if (clear + 2 + known.size < MOST_CODES) {
        known.set(key, clear + 2 + known.size);
      } else {
        emit(clear);
        known.clear();
        bits = rootBits + 1;
      }
    }
    run = longer ?? values[i];
  }
  emit(run);
  emit(clear + 1);
  return out.subarray(0, Math.ceil(bit / 8));
}
