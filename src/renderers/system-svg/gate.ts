// librsvg runs in the app's process, where its panic, its deep recursion or its endless loop is the app's. So it gets only
// plain SVG whose drawing is bounded: this walks the file as librsvg would, links and all, and adds up the worst case.
import type { Size } from '../../image/image.js';
import { type Matrix, matrixOf, multiply, numbersIn, scaling, translation } from '../svg/matrix.js';
import { MOST_DEPTH, NOT_PLAIN, type PlainElement, type PlainSvg, readPlainSvg } from './plain-markup.js';

/** Work is counted in nanoseconds, with each cost rounded up, so that test/fuzz/gate.js finds no drawing of a second. */
const MOST_WORK = 1.2e9;
const WORK = {
  element: 30_000,
  selector: 300,
  paintedPixel: 6,
  layerPixel: 12,
  filteredPixel: 250,
  edge: 100,
  crossing: 1,
};
/** Each element that is open may hold a layer of the picture's size, and a mask or a filter a few more. */
const MOST_PIXELS_HELD = 12e6;
/** cairo's coordinates have 24 bits before the point. */
const FARTHEST_PIXEL = 2 ** 22;
const LEAST_SCALE = 1e-6;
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

  constructor(svg: PlainSvg, { width, height }: Size) {
    [this.#svg, this.#side, this.#pixels] = [svg, Math.max(width, height), width * height];
  }

  #spend(work: number): void {
    if (!((this.work += work) <= MOST_WORK)) throw NOT_PLAIN;
  }

  /** `above` leads from the element's parent to pixels. */
  visit(element: PlainElement, above: Matrix, dashAbove: number, depth: number): void {
    const dash = Math.min(dashAbove, element.dash);
    const { name, geometry, children } = element;
    if (depth > MOST_DEPTH || depth * this.#pixels > MOST_PIXELS_HELD) throw NOT_PLAIN;
    if (isGradient(element) && children.length > MOST_STOPS) throw NOT_PLAIN;
    this.#spend(WORK.element + this.#svg.selectors * WORK.selector);
    let matrix = geometry.transform ? multiply(above, matrixOf(geometry.transform)) : above;
    if (name === 'use' && `${geometry.x}${geometry.y}`.includes('%')) throw NOT_PLAIN;
    if (name === 'use')
      matrix = multiply(matrix, translation(...[geometry.x, geometry.y].map((at) => parseFloat(at ?? '0'))));
    if (name === 'g' || name === 'use' || name === 'mask') this.#spend(this.#pixels * WORK.layerPixel);
    else if (name.startsWith('fe')) this.#spend((this.#side + 64) ** 2 * WORK.filteredPixel);
    else if (/^(path|rect|circle|ellipse|line|poly\w+)$/.test(name)) this.#draw(element, matrix, dash);
    // A gradient's stops are not drawn, and what is in `defs` is drawn only by a link.
    if (name !== 'defs' && !isGradient(element))
      for (const child of children) this.visit(child, matrix, dash, depth + 1);
    for (const id of element.links)
      for (const target of this.#svg.byId.get(id) ?? []) this.visit(target, matrix, dash, depth + 1);
  }

  #draw({ name: shape, geometry }: PlainElement, [a, b, c, d, x, y]: Matrix, dash: number): void {
    const outline = (shape === 'path' ? geometry.d : shape.startsWith('poly') && geometry.points) || '';
    // A path's relative steps add up. Any other length may be in millimetres, of nearly 4 px.
    let reach = outline ? largestIn(outline) * Math.sqrt(outline.length) : 0;
    for (const value of outline ? [] : LENGTHS.map((name) => geometry[name] ?? '0'))
      reach += value.endsWith('%') ? Infinity : 4 * Math.abs(parseFloat(value));
    const scale = Math.hypot(a, b, c, d);
    const stroke = this.#svg.widestStroke * scale;
    const farthest = reach * scale + stroke + Math.abs(x) + Math.abs(y);
    if (!(farthest < FARTHEST_PIXEL && Math.abs(a * d - b * c) > LEAST_SCALE * scale)) throw NOT_PLAIN;
    // No line or arc is longer than seven times its numbers.
    const length = (): number =>
      7 * numbersIn(outline).reduce((sum, each) => sum + Math.abs(each), outline ? 0 : reach);
    const dashes = dash === Infinity ? 0 : length() / Math.max(dash, 0);
    // A larger curve is cut into more edges, and so is the round join of a wider stroke. Each edge may cross each other.
    const edges =
      (outline.length / 4 + 4 + dashes) *
      (1 + Math.sqrt(stroke) / 2 + Math.sqrt(Math.min(farthest, reach * scale)) / 100);
    this.#spend(this.#pixels * WORK.paintedPixel + edges * (this.#side * WORK.edge + edges * WORK.crossing));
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

/** The most nanoseconds that librsvg may take to draw the file. Nothing, if it is not known to be safe. */
export function workOfDrawing(text: string, size: Size): number | undefined {
  try {
    const svg = readPlainSvg(text);
    const estimate = new Estimate(svg, size);
    estimate.visit(svg.root, viewOf(svg.root, size), Infinity, 1);
    return estimate.work;
  } catch (error) {
    if (error === NOT_PLAIN) return undefined;
    throw error;
  }
}
