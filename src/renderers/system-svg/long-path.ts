// The worst case of a long path is that each segment crosses each other. Real art is far from that, and this shows it.
// The package svgpath would read the path too, but takes longer over five of Breeze's than librsvg does over a hundred icons.

/** Beyond this many comparisons, counting would hold up the caller. */
const MOST_COMPARISONS = 3e6;
/** How many numbers each command takes. */
const COUNTS: Partial<Record<string, number>> = {
  m: 2,
  l: 2,
  t: 2,
  h: 1,
  v: 1,
  c: 6,
  s: 4,
  q: 4,
  a: 7,
  z: 0,
};
const COMMANDS = /([a-df-z])([^a-df-z]*)/gi;
const NUMBERS = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e-\d+)?/g;
/** An arc's two flags need nothing between them. */
const ARC = /([\d.]+(?:e-\d+)?)[ ,]+([\d.]+(?:e-\d+)?)[ ,]*(-?[\d.]+)[ ,]+([01])[ ,]*([01])/g;

export interface PathShape {
  /** The largest coordinate. */
  reach: number;
  /** How many pairs of segments are near enough to cross. */
  pairs: number;
}

/** Its left, right, top and bottom. */
type Box = [number, number, number, number];

function stretch(box: Box, x: number, y: number): void {
  if (x < box[0]) box[0] = x;
  if (x > box[1]) box[1] = x;
  if (y < box[2]) box[2] = y;
  if (y > box[3]) box[3] = y;
}

/** A curve stays among its control points. Nothing, if the path has a fault, which librsvg may read otherwise. */
function boxesOf(outline: string): Box[] | undefined {
  const boxes: Box[] = [];
  let [x, y, startX, startY, controlX, controlY] = [0, 0, 0, 0, 0, 0];
  for (const { 1: letter, 2: text } of outline.matchAll(COMMANDS)) {
    const command = letter.toLowerCase();
    const count = COUNTS[command] ?? NaN;
    const numbers =
      (command === 'a' ? text.replace(ARC, '$1 $2 $3 $4 $5 ') : text).match(NUMBERS)?.map(Number) ?? [];
    if (count === 0 ? numbers.length > 0 : numbers.length % count !== 0) return undefined;
    for (let at = 0; at === 0 || at < numbers.length; at += count || 1) {
      const box: Box = [x, x, y, y];
      const fromX = letter === command ? x : 0;
      const fromY = letter === command ? y : 0;
      const isMove = command === 'm' && at === 0;
      // A fill closes each part, whether it says so or not.
      if (isMove || command === 'z') stretch(box, startX, startY);
      if (command === 's' || command === 't')
        stretch(box, (controlX = 2 * x - controlX), (controlY = 2 * y - controlY));
      for (let next = at; command !== 'a' && next < at + count - 2; next += 2)
        stretch(box, (controlX = fromX + numbers[next]), (controlY = fromY + numbers[next + 1]));
      if (command === 'z') [x, y] = [startX, startY];
      else if (command === 'h') x = fromX + numbers[at];
      else if (command === 'v') y = fromY + numbers[at];
      else {
        x = fromX + numbers[at + count - 2];
        y = fromY + numbers[at + count - 1];
      }
      if (isMove) [startX, startY] = [x, y];
      else stretch(box, x, y);
      if (command === 'a') {
        const [long, short] = [
          Math.max(numbers[at], numbers[at + 1]),
          Math.min(numbers[at], numbers[at + 1]),
        ];
        const bulge =
          (Math.max(box[1] - box[0] + box[3] - box[2], numbers[at + 3] * 2 * long) * long) / short || 0;
        stretch(box, box[0] - bulge, box[2] - bulge);
        stretch(box, box[1] + bulge, box[3] + bulge);
      }
      if (!'csqt'.includes(command)) {
        controlX = x;
        controlY = y;
      }
      boxes.push(box);
    }
  }
  return Number.isFinite(x + y) ? boxes : undefined;
}

export function shapeOfPath(outline: string): PathShape | undefined {
  const boxes = boxesOf(outline)?.sort((a, b) => a[0] - b[0]);
  if (!boxes) return undefined;
  let [reach, pairs, comparisons] = [0, 0, 0];
  for (let index = 0; index < boxes.length; index++) {
    const { 0: left, 1: right, 2: top, 3: bottom } = boxes[index];
    reach = Math.max(reach, -left, right, -top, bottom);
    for (let next = index + 1; next < boxes.length && boxes[next][0] <= right; next++, comparisons++)
      if (boxes[next][2] <= bottom && boxes[next][3] >= top) pairs++;
    if (comparisons > MOST_COMPARISONS) return undefined;
  }
  return { reach, pairs };
}
