// Measures a path's data. At worst each of its segments crosses each other, but real art is far from that.
import {
  NUMBER_START,
  SPACE,
  goTo,
  input,
  isAt,
  need,
  position,
  readNumber,
  skip,
  skipSeparator,
  take,
} from './reader.js';

/** In one file. More would hold up the caller. */
const MOST_COMPARISONS: i32 = 1_000_000;
const QUOTE: i32 = 34;
const LOWER_CASE: i32 = 32;
/** A command is known by its place here. */
const COMMANDS = 'mlhvcsqtaz';
const MOVE: i32 = 0;
const LINE: i32 = 1;
const HORIZONTAL: i32 = 2;
const VERTICAL: i32 = 3;
const CUBIC: i32 = 4;
const SMOOTH_CUBIC: i32 = 5;
const SMOOTH_QUADRATIC: i32 = 7;
const ARC: i32 = 8;
const CLOSE: i32 = 9;

/** Encloses one segment, or else two other boxes. */
class Box {
  left: f64 = Infinity;
  right: f64 = -Infinity;
  top: f64 = Infinity;
  bottom: f64 = -Infinity;
  first: Box | null = null;
  second: Box | null = null;

  stretch(x: f64, y: f64): void {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.top) this.top = y;
    if (y > this.bottom) this.bottom = y;
  }

  enclose(other: Box): this {
    this.stretch(other.left, other.top);
    this.stretch(other.right, other.bottom);
    return this;
  }
}

export class Outline {
  /** A curve counts as three. */
  segments: f64 = 0;
  /** No coordinate is larger than this, and the whole is no longer than that. */
  reach: f64 = 0;
  length: f64 = 0;
  /** Where it is written. */
  start: i32 = 0;
  /** How many pairs of segments are near enough to cross, or -1 until they are counted. */
  pairs: f64 = -1;
}

/** The segment that is being read. A curve stays among its control points. */
const box = new Box();
let x: f64 = 0;
let y: f64 = 0;
let comparisons: i32 = 0;

function pairsBetween(one: Box, other: Box): i32 {
  need(++comparisons <= MOST_COMPARISONS);
  if (one.left > other.right || other.left > one.right || one.top > other.bottom || other.top > one.bottom)
    return 0;
  const first = one.first;
  const second = one.second;
  if (first && second) return pairsBetween(other, first) + pairsBetween(other, second);
  return other.first ? pairsBetween(other, one) : 1;
}

/** Segments that follow each other lie close together, so most of two halves can be passed over at once. */
function countPairs(outline: Outline, boxes: Box[], start: i32, end: i32): Box {
  if (end - start === 1) return boxes[start];
  const first = countPairs(outline, boxes, start, (start + end) >> 1);
  const second = countPairs(outline, boxes, (start + end) >> 1, end);
  outline.pairs += pairsBetween(first, second);
  const both = new Box().enclose(first).enclose(second);
  both.first = first;
  both.second = second;
  return both;
}

function readPoint(fromX: f64, fromY: f64): void {
  x = fromX + readNumber(true);
  y = fromY + readNumber(true);
  box.stretch(x, y);
}

/** An arc's flags need nothing after them. */
function readFlag(): boolean {
  const isSet = take('1');
  need(isSet || take('0'));
  skipSeparator();
  return isSet;
}

function readArc(fromX: f64, fromY: f64): void {
  const radius = Math.abs(readNumber(true));
  const otherRadius = Math.abs(readNumber(true));
  readNumber(true);
  const isLarge = readFlag();
  readFlag();
  readPoint(fromX, fromY);
  const long = Math.max(radius, otherRadius);
  const short = Math.min(radius, otherRadius);
  if (short === 0) return;
  // Radii that are too small grow in proportion.
  const chord = box.right - box.left + box.bottom - box.top;
  const bulge = Math.max((chord * long) / short, isLarge ? 2 * long : 0);
  box.stretch(box.left - bulge, box.top - bulge);
  box.stretch(box.right + bulge, box.bottom + bulge);
}

/** Reads `d`, or `points`, which is the same with no commands. Each segment's box is added to `boxes`. */
export function readOutline(boxes: Box[] | null = null): Outline {
  const outline = new Outline();
  outline.start = position();
  if (!boxes) comparisons = 0;
  let command = MOVE;
  let isRelative = false;
  let startX: f64 = (x = 0);
  let startY: f64 = (y = 0);
  let controlX: f64 = 0;
  let controlY: f64 = 0;
  let lastDegree = 1;
  skip(SPACE);
  for (let isLast = false; !isLast;) {
    isLast = input[position()] === QUOTE;
    // A fill closes each part, whether it says so or not.
    if (isLast) command = CLOSE;
    else if (isAt(NUMBER_START)) need(command !== CLOSE);
    else {
      const letter: i32 = input[position()];
      command = MOVE;
      while (COMMANDS.charCodeAt(command) !== (letter | LOWER_CASE)) need(++command < COMMANDS.length);
      isRelative = (letter & LOWER_CASE) !== 0;
      goTo(position() + 1);
      skip(SPACE);
      if (input[position()] === QUOTE) continue;
    }
    const fromX = isRelative ? x : 0;
    const fromY = isRelative ? y : 0;
    const isCurve = command >= CUBIC && command <= SMOOTH_QUADRATIC;
    // A smooth curve mirrors the last control point only after a curve of its own degree.
    const degree = !isCurve ? 1 : command <= SMOOTH_CUBIC ? 3 : 2;
    if (degree !== lastDegree) {
      controlX = x;
      controlY = y;
    }
    lastDegree = degree;
    box.left = box.right = x;
    box.top = box.bottom = y;
    if (command === SMOOTH_CUBIC || command === SMOOTH_QUADRATIC)
      box.stretch((controlX = 2 * x - controlX), (controlY = 2 * y - controlY));
    if (command === CUBIC) readPoint(fromX, fromY);
    if (isCurve && command !== SMOOTH_QUADRATIC) {
      readPoint(fromX, fromY);
      controlX = x;
      controlY = y;
    }
    if (command === HORIZONTAL) box.stretch((x = fromX + readNumber(true)), y);
    else if (command === VERTICAL) box.stretch(x, (y = fromY + readNumber(true)));
    else if (command === ARC) readArc(fromX, fromY);
    else if (command === CLOSE) box.stretch((x = startX), (y = startY));
    else if (command !== MOVE) readPoint(fromX, fromY);
    else {
      box.stretch(startX, startY);
      startX = x = fromX + readNumber(true);
      startY = y = fromY + readNumber(true);
      command = LINE;
    }
    const segments: f64 = isCurve || command === ARC ? 3 : 1;
    outline.segments += segments;
    outline.length += segments * (box.right - box.left + box.bottom - box.top);
    outline.reach = Math.max(
      outline.reach,
      Math.max(Math.max(-box.left, box.right), Math.max(-box.top, box.bottom)),
    );
    if (boxes) boxes.push(new Box().enclose(box));
  }
  return outline;
}

/** It reads the path a second time, so it is for after the whole file has been read. */
export function nearPairsOf(outline: Outline): f64 {
  if (outline.pairs >= 0) return outline.pairs;
  const boxes: Box[] = [];
  goTo(outline.start);
  readOutline(boxes);
  outline.pairs = 0;
  countPairs(outline, boxes, 0, boxes.length);
  return outline.pairs;
}
