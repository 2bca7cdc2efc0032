// The worst case of a long path is that each segment crosses each other. Real art is far from that, and this shows it.
import type SvgPath from 'svgpath';
import { lazyPackage } from '../packages.js';

const svgPath = lazyPackage<typeof SvgPath>('svgpath');

/** Beyond this many comparisons, counting would hold up the caller. */
const MOST_COMPARISONS = 3e6;

export interface PathShape {
  /** The largest coordinate. */
  reach: number;
  /** How many pairs of segments are near enough to cross. */
  pairs: number;
}

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function boxOf(xs: number[], ys: number[]): Box {
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys) };
}

/** A curve stays among its control points. Nothing, if the path has a fault, which another parser may read otherwise. */
function boxesOf(outline: string): Box[] | undefined {
  const path = svgPath()(outline);
  if (path.err) return undefined;
  const boxes: Box[] = [];
  let [startX, startY] = [0, 0];
  path
    .abs()
    .unshort()
    .unarc()
    .iterate((segment, _, x, y) => {
      const [command, ...numbers] = segment;
      // A fill closes each part, whether it says so or not.
      if (/[MZ]/i.test(command)) boxes.push(boxOf([x, startX], [y, startY]));
      else if (command === 'H') boxes.push(boxOf([x, ...numbers], [y]));
      else if (command === 'V') boxes.push(boxOf([x], [y, ...numbers]));
      else
        boxes.push(
          boxOf([x, ...numbers.filter((_, at) => at % 2 === 0)], [y, ...numbers.filter((_, at) => at % 2)]),
        );
      if (segment[0] === 'M') [startX, startY] = [segment[1], segment[2]];
    });
  return boxes;
}

export function shapeOfPath(outline: string): PathShape | undefined {
  const boxes = boxesOf(outline)?.sort((a, b) => a.left - b.left);
  if (!boxes) return undefined;
  let [reach, pairs, comparisons] = [0, 0, 0];
  for (const [index, { left, right, top, bottom }] of boxes.entries()) {
    reach = Math.max(reach, -left, right, -top, bottom);
    for (let next = index + 1; next < boxes.length && boxes[next].left <= right; next++, comparisons++)
      if (boxes[next].top <= bottom && boxes[next].bottom >= top) pairs++;
    if (comparisons > MOST_COMPARISONS) return undefined;
  }
  return { reach, pairs };
}
