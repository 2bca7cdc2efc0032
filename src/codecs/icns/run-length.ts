import { need } from '../errors.js';
// A byte under 128 starts that many literal bytes and one more. Any other repeats the next, 125 times fewer.

const REPEAT_BIAS = 125;
const LONGEST_LITERAL = 128;
const [SHORTEST_REPEAT, LONGEST_REPEAT] = [3, 130];

export function expandPlanes(runs: Uint8Array, length: number): Uint8Array {
  const planes = new Uint8Array(length);
  for (let at = 0, filled = 0; filled < length;) {
    const code = runs[at++];
    const isRepeat = code >= LONGEST_LITERAL;
    const amount = Math.min(length - filled, isRepeat ? code - REPEAT_BIAS : (code | 0) + 1);
    const end = at + (isRepeat ? 1 : amount);
    need(runs, end, 'the run-length pixels');
    if (isRepeat) planes.fill(runs[at], filled, filled + amount);
    else planes.set(runs.subarray(at, end), filled);
    at = end;
    filled += amount;
  }
  return planes;
}

export function compressPlane(plane: Uint8Array): number[] {
  const repeatAt = (start: number): number => {
    let length = 1;
    while (length < LONGEST_REPEAT && plane[start + length] === plane[start]) length++;
    return length;
  };
  const runs: number[] = [];
  for (let at = 0, length; at < plane.length; at += length) {
    length = repeatAt(at);
    if (length >= SHORTEST_REPEAT) {
      runs.push(length + REPEAT_BIAS, plane[at]);
      continue;
    }
    while (length < LONGEST_LITERAL && at + length < plane.length && repeatAt(at + length) < SHORTEST_REPEAT)
      length++;
    runs.push(length - 1, ...plane.subarray(at, at + length));
  }
  return runs;
}
