// Walks the file as librsvg would, links and all, and adds up the worst case.
import { MOST_DEPTH } from './bounds.js';
import { Element, Kind, Link, Role, State } from './element.js';
import { Svg, readSvg } from './markup.js';
import { Outline, nearPairsOf } from './outline.js';
import { BUCKETS, need } from './reader.js';

export { input } from './reader.js';

/** Work is counted in nanoseconds, with each cost rounded up, so that test/fuzz/gate*.js find no drawing of a second. */
const MOST_WORK: f64 = 1e9;
const FOR_AN_ELEMENT: f64 = 30_000;
const FOR_A_LINK: f64 = 1000;
const FOR_A_BYTE_OF_CSS: f64 = 100;
const FOR_A_PAINTED_PIXEL: f64 = 6;
const FOR_A_GRADIENTS_PIXEL: f64 = 80;
const FOR_A_LAYERS_PIXEL: f64 = 12;
const FOR_A_FILTERED_PIXEL: f64 = 250;
const FOR_AN_EDGES_ROW: f64 = 100;
/** For each segment with each other, and the same where cairo has to cut them by a clip. All three grow with the picture. */
const FOR_A_CROSSING: f64 = 250;
const FOR_A_CLIPPED_CROSSING: f64 = 4000;
const FOR_A_NEAR_PAIR: f64 = 8000;
/** Each element that is open may hold a layer of the picture's size, and a mask or a filter a few more. */
const MOST_PIXELS_HELD: f64 = 12e6;
/** cairo's coordinates have 24 bits before the point. */
const FARTHEST_PIXEL: f64 = 4e6;
const LEAST_SCALE: f64 = 1e-6;
/** Past this, a path's worst case is too far from the truth, and its crossings are counted. */
const WORTH_COUNTING: f64 = 3e7;
const MOST_STOPS: i32 = 64;

let svg = new Svg();
let side: f64 = 0;
let pixels: f64 = 0;
let work: f64 = 0;
let segmentsDrawn: f64 = 0;

function spendOnCrossings(more: f64): void {
  spend(more * (1 + side / 200));
}

function spend(more: f64): void {
  need((work += more) <= MOST_WORK);
}

/** No basic shape is longer than seven times its lengths. */
function outlineOfShape(element: Element): Outline {
  const outline = new Outline();
  outline.segments = 12;
  outline.pairs = 12;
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
  spend(
    pixels * (state.hasGradient ? FOR_A_GRADIENTS_PIXEL : FOR_A_PAINTED_PIXEL) +
      edges * side * FOR_AN_EDGES_ROW,
  );
  // A stroke has two sides.
  const sides = state.isStroked ? 2 * segments : segments;
  const worst =
    sides * sides * (state.clipSegments > 0 ? FOR_A_CLIPPED_CROSSING : FOR_A_CROSSING) + edges * edges;
  spendOnCrossings(
    worst < WORTH_COUNTING || state.isStroked
      ? worst
      : Math.min(worst, nearPairsOf(outline) * FOR_A_NEAR_PAIR),
  );
  spendOnCrossings(2 * sides * state.clipSegments * FOR_A_CLIPPED_CROSSING);
  segmentsDrawn += segments;
}

/** A clip is added to `state`. */
function follow(link: Link, state: State, depth: i32): void {
  let target: Element | null = svg.byId[link.id & (BUCKETS - 1)];
  while (target) {
    spend(FOR_A_LINK);
    const before = segmentsDrawn;
    // Only a gradient paints.
    if (target.id === link.id && (link.role !== Role.Paint || target.kind === Kind.Gradient))
      visit(target, inherit(new State().add(state), target.parent), depth);
    if (target.kind === Kind.Clip) state.clipSegments += segmentsDrawn - before;
    target = target.nextInBucket;
  }
}

/** A mask's or a clip's content inherits from where it stands. */
function inherit(state: State, above: Element | null): State {
  if (!above) return state;
  state.addPaint(above);
  return inherit(state, above.parent);
}

function followAll(element: Element, state: State, depth: i32, isCopy: boolean): void {
  let link = element.links;
  while (link) {
    if ((link.role === Role.Copy) === isCopy) follow(link, state, depth + 1);
    link = link.next;
  }
}

function visit(element: Element, above: State, depth: i32): void {
  need(depth <= MOST_DEPTH && pixels * depth <= MOST_PIXELS_HELD);
  const kind = element.kind;
  const state = new State().add(above).add(element);
  if (kind === Kind.Use) state.transform(1, 1, element.place);
  // Its clip comes first, which cairo works out again for each thing that it draws.
  followAll(element, state, depth, false);
  spend(FOR_AN_ELEMENT + FOR_A_BYTE_OF_CSS * svg.sheetBytes);
  const outline = kind === Kind.Shape ? outlineOfShape(element) : element.outline;
  if (outline) draw(outline, state);
  else if (kind === Kind.FilterStep) spend((side + 64) * (side + 64) * FOR_A_FILTERED_PIXEL);
  else if (kind !== Kind.Gradient) spend(pixels * FOR_A_LAYERS_PIXEL);
  if (kind !== Kind.Gradient)
    spendOnCrossings(
      state.clipSegments * (state.clipSegments * FOR_A_CLIPPED_CROSSING + side * FOR_AN_EDGES_ROW),
    );
  // A gradient's stops are not drawn, and what is in `defs` is drawn only by a link.
  let stops = 0;
  let child: Element | null = kind === Kind.Definitions ? null : element.lastChild;
  while (child) {
    if (kind === Kind.Gradient) need(++stops <= MOST_STOPS);
    else visit(child, state, depth + 1);
    child = child.previous;
  }
  followAll(element, state, depth, true);
}

/** The most nanoseconds that drawing the file may take. It throws unless the file is known to be safe. */
export function estimate(length: i32, width: f64, height: f64): f64 {
  svg = readSvg(length);
  side = Math.max(width, height);
  pixels = width * height;
  work = segmentsDrawn = 0;
  const root = svg.root;
  if (!root) throw new Error('the file has no root');
  const hasView = !isNaN(root.viewWidth);
  const narrow = hasView ? Math.min(root.viewWidth, root.viewHeight) : Math.min(root.width, root.height);
  const wide = hasView ? Math.max(root.viewWidth, root.viewHeight) : Math.max(root.width, root.height);
  need(narrow > 0 && wide < Infinity);
  const state = new State();
  state.transform(side / narrow, Math.min(width, height) / wide, 0);
  state.transform(1, 1, root.viewPlace);
  state.addPaint(svg.sheets);
  visit(root, state, 1);
  return work;
}
