// librsvg runs in the app's process, where its panic, its deep recursion or its endless loop is the app's. So it gets only
// plain SVG whose drawing is bounded: this walks the file as librsvg would, links and all, and adds up the worst case.
import type { Size } from '../../image/image.js';
import { IconError, attempt, unlessPassing } from '../../support/errors.js';
import { type Matrix, matrixOf, multiply, numbersIn, scaling, translation } from '../svg/matrix.js';
import { type PathShape, shapeOfPath } from './long-path.js';
import {
  MOST_DEPTH,
  NOT_PLAIN,
  type Pen,
  type PlainElement,
  type PlainSvg,
  readPlainSvg,
} from './plain-markup.js';

/** Work is counted in nanoseconds, with each cost rounded up, so that test/fuzz/gate.js finds no drawing of a second. */
const MOST_WORK = 1.2e9;
const WORK = {
  element: 30_000,
  selector: 300,
  paintedPixel: 6,
  layerPixel: 12,
  filteredPixel: 250,
  edge: 100,
  crossing: 50,
  nearPair: 8000,
};
/** Each element that is open may hold a layer of the picture's size, and a mask or a filter a few more. */
const MOST_PIXELS_HELD = 12e6;
/** cairo's coordinates have 24 bits before the point. */
const FARTHEST_PIXEL = 2 ** 22;
const LEAST_SCALE = 1e-6;
/** A path of this many characters is measured, since its worst case is too far from the truth. */
const LONG_PATH = 1000;
const MOST_STOPS = 64;
const LENGTHS = 'x y width height rx ry cx cy r x1 y1 x2 y2'.split(' ');

const isGradient = ({ name }: PlainElement): boolean => name.endsWith('Gradient');

/** No number in a path is larger than this. Reading them all would take longer than drawing does. */
function largestIn(outline: string): number {
  if (!/(?<![\d.])\d{3}/.test(outline)) return 100;
  return /(?<![\d.])\d{4}/.test(outline) ? (/(?<![\d.])\d{5}/.test(outline) ? 1e6 : 1e4) : 1e3;
}

class Estimate {
  work = 0;
  readonly #svg: PlainSvg;
  readonly #side: number;
  readonly #pixels: number;
  readonly #measures: boolean;
  readonly #shapes = new Map<string, PathShape | undefined>();

  /** With `measures`, long paths are read, which takes longer than drawing them does. */
  constructor(svg: PlainSvg, { width, height }: Size, measures: boolean) {
    this.#measures = measures;
    [this.#svg, this.#side, this.#pixels] = [svg, Math.max(width, height), width * height];
  }

  #spend(work: number): void {
    if (!((this.work += work) <= MOST_WORK)) throw NOT_PLAIN;
  }

  /** `above` leads from the element's parent to pixels. */
  visit(element: PlainElement, above: Matrix, penAbove: Pen, depth: number): void {
    const pen = {
      isUsed: penAbove.isUsed || element.pen.isUsed,
      dash: Math.min(penAbove.dash, element.pen.dash),
    };
    const { name, geometry, children } = element;
    if (depth > MOST_DEPTH || depth * this.#pixels > MOST_PIXELS_HELD) throw NOT_PLAIN;
    if (isGradient(element) && children.length > MOST_STOPS) throw NOT_PLAIN;
    this.#spend(WORK.element + this.#svg.selectors * WORK.selector);
    let matrix = geometry.transform ? multiply(above, matrixOf(geometry.transform)) : above;
    if (name === 'use' && `${geometry.x}${geometry.y}`.includes('%')) throw NOT_PLAIN;
    if (name === 'use')
      matrix = multiply(matrix, translation(...[geometry.x, geometry.y].map((at) => parseFloat(at ?? '0'))));
    if (name === 'g' || name === 'use' || name === 'mask') this.#spend(this.#pixels * WORK.layerPixel);
    else if (name.startsWith('fe')) this.#filter(element);
    else if (/^(path|rect|circle|ellipse|line|poly\w+)$/.test(name)) this.#draw(element, matrix, pen);
    // A gradient's stops are not drawn, and what is in `defs` is drawn only by a link.
    if (name !== 'defs' && !isGradient(element))
      for (const child of children) this.visit(child, matrix, pen, depth + 1);
    for (const id of element.links)
      for (const target of this.#svg.byId.get(id) ?? []) this.visit(target, matrix, pen, depth + 1);
  }

  #filter({ geometry }: PlainElement): void {
    // librsvg's panics are where a step has a region of its own.
    if (LENGTHS.some((name) => name in geometry)) throw NOT_PLAIN;
    this.#spend((this.#side + 64) ** 2 * WORK.filteredPixel);
  }

  #draw({ name: shape, geometry }: PlainElement, [a, b, c, d, x, y]: Matrix, pen: Pen): void {
    const outline = (shape === 'path' ? geometry.d : shape.startsWith('poly') && geometry.points) || '';
    const measured =
      this.#measures && shape === 'path' && !pen.isUsed && outline.length > LONG_PATH
        ? this.#measure(outline)
        : undefined;
    // A path's relative steps add up. Any other length may be in millimetres, of nearly 4 px.
    let reach = measured?.reach ?? (outline ? largestIn(outline) * Math.sqrt(outline.length) : 0);
    for (const value of outline ? [] : LENGTHS.map((name) => geometry[name] ?? '0'))
      reach += value.endsWith('%') ? Infinity : 4 * Math.abs(parseFloat(value));
    const scale = Math.hypot(a, b, c, d);
    const stroke = pen.isUsed ? this.#svg.widestStroke * scale : 0;
    const farthest = reach * scale + stroke + Math.abs(x) + Math.abs(y);
    if (!(farthest < FARTHEST_PIXEL && Math.abs(a * d - b * c) > LEAST_SCALE * scale)) throw NOT_PLAIN;
    // No line or arc is longer than seven times its numbers.
    const length = (): number =>
      7 * numbersIn(outline).reduce((sum, each) => sum + Math.abs(each), outline ? 0 : reach);
    const dashes = pen.isUsed && pen.dash < Infinity ? length() / Math.max(pen.dash, 0) : 0;
    const segments = outline.length / 4 + 4 + dashes;
    // A larger curve is cut into more edges, and so is the round join of a wider stroke.
    const edges = segments * (2 + Math.sqrt(stroke) / 2 + Math.sqrt(reach * scale) / 100);
    const crossings = measured ? measured.pairs * WORK.nearPair : segments ** 2 * WORK.crossing + edges ** 2;
    this.#spend(this.#pixels * WORK.paintedPixel + edges * this.#side * WORK.edge + crossings);
  }

  /** Once, however often it is copied. Without its package, the worst case stands. */
  #measure(outline: string): PathShape | undefined {
    if (!this.#shapes.has(outline)) {
      const shape = unlessPassing(attempt(() => shapeOfPath(outline)));
      this.#shapes.set(outline, shape instanceof IconError ? undefined : shape);
    }
    return this.#shapes.get(outline);
  }
}

/** From the root's coordinates to pixels, at the most. */
function viewOf({ geometry }: PlainElement, { width, height }: Size): Matrix {
  const stated = geometry.viewBox ?? `0 0 ${geometry.width} ${geometry.height}`;
  const box = numbersIn(stated);
  const scale = Math.max(width, height) / Math.min(box[2], box[3]);
  if (box.length !== 4 || stated.includes('%') || !(scale > 0 && scale < Infinity)) throw NOT_PLAIN;
  return multiply(scaling(scale), translation(-box[0], -box[1]));
}

function unlessNotPlain<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error === NOT_PLAIN) return undefined;
    throw error;
  }
}

/** The most nanoseconds that librsvg may take to draw the file. Nothing, if it is not known to be safe. */
export function workOfDrawing(text: string, size: Size): number | undefined {
  const svg = unlessNotPlain(() => readPlainSvg(text));
  if (!svg) return undefined;
  const workIf = (measures: boolean): number | undefined =>
    unlessNotPlain(() => {
      const estimate = new Estimate(svg, size, measures);
      estimate.visit(svg.root, viewOf(svg.root, size), svg.pen, 1);
      return estimate.work;
    });
  return workIf(false) ?? workIf(true);
}
