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
      const command = segment[0];
      const box = { left: x, right: x, top: y, bottom: y };
      // A fill closes each part, whether it says so or not.
      const points = command === 'M' || segment.length === 1 ? [command, startX, startY] : segment;
      for (let at = 1; at < points.length; at++) {
        const value = points[at] as number;
        if (command === 'V' || at % 2 === 0) {
          box.top = Math.min(box.top, value);
          box.bottom = Math.max(box.bottom, value);
        } else {
          box.left = Math.min(box.left, value);
          box.right = Math.max(box.right, value);
        }
      }
      boxes.push(box);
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
