// librsvg runs in the app's process, where its panic, its deep recursion or its endless loop is the app's. So it gets only
// plain SVG whose drawing is bounded: this walks the file as librsvg would, links and all, and adds up the worst case.
import type { Size } from '../../image/image.js';
import { matrixOf, numbersIn } from '../svg/matrix.js';
import { type PathShape, shapeOfPath } from './long-path.js';
import {
  MOST_DEPTH,
  NOT_PLAIN,
  type PlainElement,
  type PlainSvg,
  elementsOf,
  readPlainSvg,
} from './plain-markup.js';

/** Work is counted in nanoseconds, with each cost rounded up, so that test/fuzz/gate.js finds no drawing of a second. */
const MOST_WORK = 1.2e9;
const WORK = {
  element: 30_000,
  sheetCharacter: 100,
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
const LONG_PATH = 6000;
const MOST_STOPS = 64;

const SHAPE = /^(path|rect|circle|ellipse|line|poly\w+)$/;
const OUTLINE = { path: /\sd="([^"]*)/, polygon: /\spoints="([^"]*)/ };
const LINKS = /((?:fill|stroke)(?:="|: ?))?(?:url\(|href=")#([\w.:-]+)/g;
const STROKE = /stroke(?:="|: ?)(?!none|\s)/;
const STROKE_WIDTHS = /stroke-width(?:="|: ?)([\d.]+)/g;
const DASHES = /stroke-dasharray(?:="|: ?)([\d.-][^";]*)/g;
/** Most elements have none of these, and change nothing for what they hold. */
const CHANGES_STATE = /\stransform=|stroke(?:="|: ?)(?!none)|stroke-width|stroke-dasharray(?:="|: ?)[\d.-]/;

/** The worst that an element's surroundings may ask of it. */
interface State {
  /** The most and the least that a length is multiplied by, on its way to pixels. */
  most: number;
  least: number;
  /** How far its origin may be from the picture's, in pixels. */
  offset: number;
  isStroked: boolean;
  strokeWidth: number;
  /** The shortest mean length of a dash, or `Infinity`. */
  dash: number;
}

/** `css` is a tag's attributes, or a style sheet. */
function withStroke(state: State, css: string): State {
  const next = { ...state, isStroked: state.isStroked || STROKE.test(css) };
  for (const width of css.includes('stroke-width') ? css.matchAll(STROKE_WIDTHS) : [])
    next.strokeWidth = Math.max(next.strokeWidth, parseFloat(width[1]));
  for (const list of css.includes('dasharray') ? css.matchAll(DASHES) : []) {
    const dashes = numbersIn(list[1]);
    next.dash = Math.min(next.dash, Math.max(0, dashes.reduce((sum, each) => sum + each) / dashes.length));
  }
  return next;
}

function transform(state: State, text: string): void {
  const { 0: a, 1: b, 2: c, 3: d, 4: x, 5: y } = matrixOf(text);
  // The matrix's two singular values are half the sum and half the difference of these.
  const turning = Math.hypot(a + d, b - c);
  const mirroring = Math.hypot(a - d, b + c);
  state.offset += (Math.abs(x) + Math.abs(y)) * state.most;
  state.most *= (turning + mirroring) / 2;
  state.least *= Math.abs(turning - mirroring) / 2;
}

function within(above: State, { attributes }: PlainElement): State {
  if (!CHANGES_STATE.test(attributes)) return above;
  const state = withStroke(above, attributes);
  transform(state, /\stransform="([^"]*)/.exec(attributes)?.[1] ?? '');
  return state;
}

/** The work of a shape whose outline has so many segments, within `reach` of its origin. */
function workOfShape(
  state: State,
  side: number,
  segments: number,
  reach: number,
  nearPairs?: number,
): number {
  const { most, least, offset, isStroked, strokeWidth } = state;
  const stroke = isStroked ? strokeWidth * most : 0;
  if (!(reach * most + stroke + offset < FARTHEST_PIXEL && least > LEAST_SCALE)) return Infinity;
  // A larger curve is cut into more edges, and so is the round join of a wider stroke.
  const edges = segments * (2 + Math.sqrt(stroke) / 2 + Math.sqrt(reach * most) / 100);
  const crossings =
    nearPairs === undefined ? segments ** 2 * WORK.crossing + edges ** 2 : nearPairs * WORK.nearPair;
  return edges * side * WORK.edge + crossings;
}

/** No number in a path is larger than this. Reading them all would take longer than drawing does. */
function largestIn(outline: string): number {
  if (!/(?<![\d.])\d{4}/.test(outline)) return /(?<![\d.])\d{3}/.test(outline) ? 1e3 : 100;
  return /(?<![\d.])\d{5}/.test(outline) ? 1e6 : 1e4;
}

/** The same for the sum of an element's lengths, which may be in millimetres of nearly 4 px. */
function reachOf(attributes: string): number {
  if (!/\s(?:[cr]?[xy]\d?|r|width|height)="(?:-?\d{3}|[^"]*%)/.test(attributes)) return 1200;
  const lengths = attributes.match(/(?<=\s(?:[cr]?[xy]\d?|r|width|height)=")[^"]*/g) ?? [];
  return lengths.reduce(
    (sum, each) => sum + (each.endsWith('%') ? Infinity : 4 * Math.abs(parseFloat(each))),
    0,
  );
}

class Estimate {
  work = 0;
  readonly #elements: PlainElement[];
  readonly #side: number;
  readonly #pixels: number;
  readonly #workOfElement: number;
  readonly #shapes = new Map<string, PathShape | undefined>();
  #byId: Map<string | undefined, PlainElement> | undefined;

  constructor(elements: PlainElement[], { css }: PlainSvg, { width, height }: Size) {
    this.#elements = elements;
    this.#side = Math.max(width, height);
    this.#pixels = width * height;
    this.#workOfElement = WORK.element + css.length * WORK.sheetCharacter;
  }

  #spend(work: number): void {
    if (!((this.work += work) <= MOST_WORK)) throw NOT_PLAIN;
  }

  visit(element: PlainElement, above: State, depth: number): void {
    const { name, attributes, children } = element;
    if (depth > MOST_DEPTH || depth * this.#pixels > MOST_PIXELS_HELD) throw NOT_PLAIN;
    this.#spend(this.#workOfElement);
    let state = within(above, element);
    if (SHAPE.test(name)) this.#draw(element, state);
    else if (name.endsWith('Gradient')) this.#spend(children.length > MOST_STOPS ? Infinity : 0);
    else if (name.startsWith('fe')) this.#filter(element);
    else this.#spend(this.#pixels * WORK.layerPixel);
    if (name === 'use')
      state = {
        ...state,
        offset: state.offset + reachOf(attributes.replace(/\s(width|height)=/g, '')) * state.most,
      };
    // A gradient's stops are not drawn, and what is in `defs` is drawn only by a link.
    if (name !== 'defs' && !name.endsWith('Gradient'))
      for (const child of children) this.visit(child, state, depth + 1);
    if (attributes.includes('(#') || attributes.includes('href'))
      for (const link of attributes.matchAll(LINKS))
        this.#follow(link[2], link.at(1) !== undefined, state, depth + 1);
  }

  #follow(id: string, isPaint: boolean, from: State, depth: number): void {
    // Of several elements with one ID, librsvg takes the first.
    this.#byId ??= new Map(
      this.#elements
        .filter(({ name }) => !/:|style/.test(name))
        .map((each) => [/\sid="([^"]*)/.exec(each.attributes)?.[1], each] as const)
        .reverse(),
    );
    const target = this.#byId.get(id);
    // Only a gradient paints.
    if (!target || (isPaint && !target.name.endsWith('Gradient'))) return;
    let state = from;
    // A mask's or a clip's content inherits from where it stands.
    for (
      let above = target.name.endsWith('Gradient') ? undefined : target.parent;
      above;
      above = above.parent
    )
      state = withStroke(state, above.attributes);
    this.visit(target, state, depth);
  }

  #filter({ attributes }: PlainElement): void {
    // librsvg's panics are where a step has a region of its own.
    if (/\s(x|y|width|height)=/.test(attributes)) throw NOT_PLAIN;
    this.#spend((this.#side + 64) ** 2 * WORK.filteredPixel);
  }

  #draw({ name, attributes }: PlainElement, state: State): void {
    const { isStroked, dash } = state;
    const outline = name.startsWith('p')
      ? (OUTLINE[name === 'path' ? name : 'polygon'].exec(attributes)?.[1] ?? '')
      : '';
    const measured = name === 'path' && !isStroked ? this.#measure(outline) : undefined;
    // A path's relative steps add up.
    const reach =
      measured?.reach ?? (outline ? largestIn(outline) * Math.sqrt(outline.length) : reachOf(attributes));
    // No line or arc is longer than seven times its numbers.
    const length = (): number =>
      7 * numbersIn(outline).reduce((sum, each) => sum + Math.abs(each), outline ? 0 : reach / 4);
    const segments = outline.length / 4 + 4 + (isStroked && dash < Infinity ? length() / dash : 0);
    this.#spend(
      this.#pixels * WORK.paintedPixel + workOfShape(state, this.#side, segments, reach, measured?.pairs),
    );
  }

  /** Once, however often it is copied. */
  #measure(outline: string): PathShape | undefined {
    if (outline.length < LONG_PATH) return undefined;
    if (!this.#shapes.has(outline)) this.#shapes.set(outline, shapeOfPath(outline));
    return this.#shapes.get(outline);
  }
}

function stateOfRoot({ root, css }: PlainSvg, { width, height }: Size): State {
  const stated =
    /\sviewBox="([^"]*)/.exec(root)?.[1] ??
    `0 0 ${/\swidth="([^"]*)/.exec(root)?.[1]} ${/\sheight="([^"]*)/.exec(root)?.[1]}`;
  const box = numbersIn(stated);
  const most = Math.max(width, height) / Math.min(box[2], box[3]);
  if (box.length !== 4 || stated.includes('%') || !(most > 0 && most < Infinity)) throw NOT_PLAIN;
  const least = Math.min(width, height) / Math.max(box[2], box[3]);
  const offset = (Math.abs(box[0]) + Math.abs(box[1])) * most;
  const state = { most, least, offset, isStroked: false, strokeWidth: 1, dash: Infinity };
  return css.includes('stroke') ? withStroke(state, css) : state;
}

/** A copy, a clip, a mask, a filter, a dash, a number of four digits, or a length in percent. */
const NEEDS_WALK =
  /href=|<(?:svg:)?(?:clipPath|mask|filter)|dasharray(?:="|: ?)[\d.-]|\s(?:d|points|transform)="[^"]*?(?<![\d.])\d{4}|\s(?:[cr]?[xy]\d?|r|width|height)="(?:-?\d{4}|[^"]*%)/;
const LARGEST_WITHOUT_WALK = 1000;
const LONGEST_AT_A_GLANCE = 10_000;

/**
 * Most icons are short and have no links. Those are safe even as one path of their whole length, under all of their
 * transforms at once, which takes no walk to tell.
 */
function workAtAGlance({ text }: PlainSvg, root: State, { width, height }: Size): number {
  // Each element that holds others has two tags that end in this way.
  const depth = (text.match(/[^/]>/g)?.length ?? 0) / 2;
  if (depth > MOST_DEPTH || depth * width * height > MOST_PIXELS_HELD || NEEDS_WALK.test(text))
    return Infinity;
  const state = withStroke(root, text);
  const transforms = text.match(/\stransform="[^"]*/g) ?? [];
  for (const each of transforms.filter((step) => /matrix|scale/.test(step))) {
    const own = { ...state, most: 1, least: 1 };
    transform(own, each);
    state.most *= Math.max(1, own.most);
    state.least *= Math.min(1, own.least);
  }
  const reach = LARGEST_WITHOUT_WALK * (Math.sqrt(text.length) + 12 + transforms.length * 16);
  const elements = text.length / 7;
  return (
    elements * (WORK.element + width * height * WORK.layerPixel) +
    workOfShape(state, Math.max(width, height), text.length / 4, reach)
  );
}

/** The most nanoseconds that librsvg may take to draw the file. Nothing, if it is not known to be safe. */
export function workOfDrawing(text: string, size: Size): number | undefined {
  try {
    const svg = readPlainSvg(text);
    const root = stateOfRoot(svg, size);
    const glance = text.length < LONGEST_AT_A_GLANCE ? workAtAGlance(svg, root, size) : Infinity;
    if (glance <= MOST_WORK) return glance;
    const elements = elementsOf(svg);
    if (elements[0].name !== 'svg') return undefined;
    const estimate = new Estimate(elements, svg, size);
    estimate.visit(elements[0], root, 1);
    return estimate.work;
  } catch (error) {
    if (error === NOT_PLAIN) return undefined;
    throw error;
  }
}
