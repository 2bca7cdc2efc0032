// resvg draws a pattern's whole tile, at the scale of what it fills, however little of that shows.
import { lengthIn, type Surroundings } from '../css/numbers.js';
import { matrixOf } from '../matrix.js';
import { type Element, isElement } from '../xml/tree.js';
import type { Link } from './link-growth.js';
import type { Outlines } from './outline.js';
import { viewBoxOf } from './viewport.js';

const SIDES = ['width', 'height'];

/** Both are in the units of the element's parent. */
interface Reach {
  /** The most that anything within it is enlarged. */
  scale: number;
  /** The longest side of a tile that it needs. */
  tile: number;
}

function stretchOf(transform: string | undefined): number {
  const [a, b, c, d] = matrixOf(transform);
  return Math.max(Math.hypot(a, b), Math.hypot(c, d), Math.hypot(a, c), Math.hypot(b, d));
}

/** The longest side of a pattern's tile, in the units of `root`'s picture. `links` must have no circle. */
export function longestTile(
  root: Element,
  links: Map<Element, Link[]>,
  outlines: Outlines,
  around: Surroundings,
): number {
  const linked = (element: Element): Element | undefined =>
    links.get(element)?.find(({ name }) => name === 'href')?.target;
  /** A pattern takes what it lacks from the one that it links to. */
  const stated = (element: Element | undefined, name: string): string | undefined =>
    element &&
    (element.attributes.get(name) ??
      (element.name === 'pattern' ? stated(linked(element), name) : undefined));
  const wholeSide = Math.max(around.viewport.width, around.viewport.height);
  const sideOf = (element: Element, names: string[], whole: number): number =>
    Math.max(...names.map((name) => lengthIn(stated(element, name), around, whole) ?? 0));

  const known = new Map<Element, Reach>();
  const reachOf = (element: Element): Reach => {
    const reach = known.get(element) ?? { scale: 1, tile: 0 };
    if (known.has(element)) return reach;
    known.set(element, reach);
    const add = (inner: Reach, by = 1): void => {
      [reach.scale, reach.tile] = [
        Math.max(reach.scale, inner.scale * by),
        Math.max(reach.tile, inner.tile * by),
      ];
    };
    for (const child of element.children)
      if (isElement(child) && !/^(defs|pattern|symbol|mask|marker)$/.test(child.name)) add(reachOf(child));
    const boxSide = (): number => {
      const box = outlines.boxOf(element, around);
      return box ? Math.max(box.width, box.height) : wholeSide;
    };
    const paints = links.get(element)?.filter(({ name }) => name === 'fill' || name === 'stroke') ?? [];
    for (const { name, target } of links.get(element) ?? []) {
      if (name === 'fill' || name === 'stroke') continue;
      const inner = reachOf(target);
      const isOfBox = inner.tile > 0 && stated(target, 'maskContentUnits') === 'objectBoundingBox';
      add(inner, isOfBox ? boxSide() : 1);
    }
    // What is within it may inherit the paint.
    for (const { target } of paints) {
      const unit = stated(target, 'patternUnits') === 'userSpaceOnUse' ? undefined : boxSide();
      const side = unit === undefined ? sideOf(target, SIDES, wholeSide) : sideOf(target, SIDES, 1) * unit;
      const inner =
        reachOf(target).tile *
        (stated(target, 'patternContentUnits') === 'objectBoundingBox' ? boxSide() : 1);
      const tile = Math.max(side, inner) * stretchOf(stated(target, 'patternTransform'));
      reach.tile = Math.max(reach.tile, tile * reach.scale);
    }
    const view = viewBoxOf(element);
    const zoom = view
      ? (sideOf(element, SIDES, wholeSide) || wholeSide) / Math.min(view.width, view.height)
      : 1;
    const by = zoom * stretchOf(element.attributes.get('transform'));
    return Object.assign(reach, { scale: reach.scale * by, tile: reach.tile * by });
  };
  return reachOf(root).tile;
}
