// Walks the file as librsvg would, links and all, and adds up the worst case.
import { MOST_DEPTH } from './bounds.js';
import { Element, Kind, Link, State } from './element.js';
import { Svg, readSvg } from './markup.js';
import { Outline } from './outline.js';
import { BUCKETS, need } from './reader.js';

export { input } from './reader.js';

/** Work is counted in nanoseconds, with each cost rounded up, so that test/fuzz/gate.js finds no drawing of a second. */
const MOST_WORK: f64 = 1.2e9;
const FOR_AN_ELEMENT: f64 = 30_000;
const FOR_A_LINK: f64 = 1000;
const FOR_A_BYTE_OF_CSS: f64 = 100;
const FOR_A_PAINTED_PIXEL: f64 = 6;
const FOR_A_LAYERS_PIXEL: f64 = 12;
const FOR_A_FILTERED_PIXEL: f64 = 250;
const FOR_AN_EDGES_ROW: f64 = 100;
const FOR_A_CROSSING: f64 = 50;
const FOR_A_NEAR_PAIR: f64 = 8000;
/** Each element that is open may hold a layer of the picture's size, and a mask or a filter a few more. */
const MOST_PIXELS_HELD: f64 = 12e6;
/** cairo's coordinates have 24 bits before the point. */
const FARTHEST_PIXEL: f64 = 4e6;
const LEAST_SCALE: f64 = 1e-6;
const MOST_STOPS: i32 = 64;

let svg = new Svg();
let side: f64 = 0;
let pixels: f64 = 0;
let work: f64 = 0;

function spend(more: f64): void {
  need((work += more) <= MOST_WORK);
}

/** No basic shape is longer than seven times its lengths. */
function outlineOfShape(element: Element): Outline {
  const outline = new Outline();
  outline.segments = 4;
  outline.reach =
    element.place + (element.width > 0 ? element.width : 0) + (element.height > 0 ? element.height : 0);
  outline.length = 7 * outline.reach;
  return outline;
}

function draw(outline: Outline, state: State): void {
  const reach = outline.reach * state.most;
  const stroke = state.isStroked ? state.strokeWidth * state.most : 0;
  need(reach + stroke + state.offset < FARTHEST_PIXEL && state.least > LEAST_SCALE);
  const segments = outline.segments + (state.isStroked ? outline.length / state.dash : 0);
  // A larger curve is cut into more edges, and so is the round join of a wider stroke.
  const edges = segments * (2 + Math.sqrt(stroke) / 2 + Math.sqrt(reach) / 100);
  spend(pixels * FOR_A_PAINTED_PIXEL + edges * side * FOR_AN_EDGES_ROW);
  if (outline.pairs >= 0 && !state.isStroked) spend(outline.pairs * FOR_A_NEAR_PAIR);
  else spend(segments * segments * FOR_A_CROSSING + edges * edges);
}

function follow(link: Link, from: State, depth: i32): void {
  let target: Element | null = svg.byId[link.id & (BUCKETS - 1)];
  while (target) {
    spend(FOR_A_LINK);
    // Only a gradient paints.
    if (target.id === link.id && (!link.isPaint || target.kind === Kind.Gradient))
      visit(target, link.isPaint ? from : inherit(new State().add(from), target.parent), depth);
    target = target.nextInBucket;
  }
}

/** A mask's or a clip's content inherits from where it stands. */
function inherit(state: State, above: Element | null): State {
  if (!above) return state;
  state.addStroke(above);
  return inherit(state, above.parent);
}

function visit(element: Element, above: State, depth: i32): void {
  need(depth <= MOST_DEPTH && pixels * depth <= MOST_PIXELS_HELD);
  spend(FOR_AN_ELEMENT + FOR_A_BYTE_OF_CSS * svg.sheetBytes);
  const kind = element.kind;
  const state = kind === Kind.Gradient ? above : new State().add(above).add(element);
  const outline = kind === Kind.Shape ? outlineOfShape(element) : element.outline;
  if (outline) draw(outline, state);
  else if (kind === Kind.FilterStep) spend((side + 64) * (side + 64) * FOR_A_FILTERED_PIXEL);
  else if (kind !== Kind.Gradient) spend(pixels * FOR_A_LAYERS_PIXEL);
  if (kind === Kind.Use) state.transform(1, 1, element.place);
  // A gradient's stops are not drawn, and what is in `defs` is drawn only by a link.
  let stops = 0;
  let child: Element | null = kind === Kind.Definitions ? null : element.lastChild;
  while (child) {
    if (kind === Kind.Gradient) need(++stops <= MOST_STOPS);
    else visit(child, state, depth + 1);
    child = child.previous;
  }
  let link = element.links;
  while (link) {
    follow(link, state, depth + 1);
    link = link.next;
  }
}

/** The most nanoseconds that drawing the file may take. It throws unless the file is known to be safe. */
export function estimate(length: i32, width: f64, height: f64): f64 {
  svg = readSvg(length);
  side = Math.max(width, height);
  pixels = width * height;
  work = 0;
  const root = svg.root;
  if (!root) throw new Error('the file has no root');
  const hasView = !isNaN(root.viewWidth);
  const narrow = hasView ? Math.min(root.viewWidth, root.viewHeight) : Math.min(root.width, root.height);
  const wide = hasView ? Math.max(root.viewWidth, root.viewHeight) : Math.max(root.width, root.height);
  need(narrow > 0 && wide < Infinity);
  const state = new State();
  state.transform(side / narrow, Math.min(width, height) / wide, 0);
  state.transform(1, 1, root.viewPlace);
  state.addStroke(svg.sheets);
  visit(root, state, 1);
  return work;
}
