// The attributes and properties that are allowed, each in its plainest spelling: with no escape, entity or function but these.
import { Element, Kind, Link, Role } from './element.js';
import { readOutline } from './outline.js';
import {
  CSS_NAME,
  NAME,
  NUMBER_START,
  Names,
  PLAIN_WORD,
  SPACE,
  WORD,
  allBut,
  anyOf,
  input,
  isAt,
  need,
  position,
  readName,
  readNumber,
  skip,
  take,
} from './reader.js';

enum Value {
  Unknown,
  Fill,
  Stroke,
  Words,
  StrokeWidth,
  Dashes,
  None,
  Effect,
  Outline,
  Style,
  Place,
  Width,
  Height,
  ViewBox,
  Numbers,
  Transform,
  GradientTransform,
  Id,
  Class,
  Href,
  UserSpace,
  Any,
}

/** Those that may also be in CSS. No text is allowed, and no length in `em`, so those of text have nothing to act on. */
const PROPERTIES = new Names<Value>()
  .add(Value.Fill, 'fill')
  .add(Value.Stroke, 'stroke')
  .add(Value.StrokeWidth, 'stroke-width')
  .add(Value.Dashes, 'stroke-dasharray')
  .add(Value.None, 'marker marker-start marker-mid marker-end vector-effect')
  .add(Value.Effect, 'clip-path mask filter')
  .add(
    Value.Words,
    `color opacity fill-opacity fill-rule clip-rule stop-color stop-opacity stroke-opacity stroke-linecap
      stroke-linejoin stroke-miterlimit stroke-dashoffset paint-order display visibility overflow isolation mix-blend-mode
      enable-background solid-color solid-opacity color-interpolation color-interpolation-filters color-rendering
      image-rendering shape-rendering shape-padding filter-blend-mode filter-gaussianBlur-deviation line-height
      letter-spacing word-spacing white-space writing-mode direction baseline-shift dominant-baseline block-progression
      inline-size`,
  );
const ATTRIBUTES = new Names<Value>()
  .add(Value.Outline, 'd points')
  .add(Value.Style, 'style')
  .add(Value.Place, 'x y rx ry cx cy r fx fy x1 y1 x2 y2')
  .add(Value.Width, 'width')
  .add(Value.Height, 'height')
  .add(Value.ViewBox, 'viewBox')
  .add(Value.Numbers, 'stdDeviation')
  .add(Value.Transform, 'transform')
  .add(Value.GradientTransform, 'gradientTransform')
  .add(Value.Id, 'id')
  .add(Value.Class, 'class')
  .add(Value.Href, 'href xlink:href inkscape:href')
  .add(Value.UserSpace, 'clipPathUnits maskContentUnits primitiveUnits')
  .add(Value.Any, 'xmlns xml:space')
  .add(
    Value.Words,
    `version baseProfile role type offset spreadMethod gradientUnits filterUnits maskUnits preserveAspectRatio in in2
    mode result values`,
  );

const PLAIN = anyOf(WORD + " \t\r\n#.,%+-/'");
const COLOUR = anyOf(WORD + '# ');
const CHANNELS = anyOf('0123456789 ,.%');
const ID = anyOf(WORD + ' .:%-');
const LOCAL_NAME = anyOf(WORD + '.-');
const UNQUOTED = allBut('"<');
const MOST_TRANSFORMS: i32 = 8;

function readLink(element: Element, role: Role): void {
  need(isAt(NAME));
  const link = new Link();
  link.id = readName(NAME);
  link.role = role;
  if (role === Role.Paint) element.hasGradient = true;
  link.next = element.links;
  element.links = link;
}

function takeUrl(element: Element, role: Role): boolean {
  if (!take('url(#')) return false;
  readLink(element, role);
  need(take(')'));
  return true;
}

function takeColourFunction(): boolean {
  if (!(take('rgb(') || take('rgba(') || take('hsl(') || take('hsla('))) return false;
  need(skip(CHANNELS) && take(')'));
  return true;
}

/** In pixels. A percentage may be of any size. */
function readLength(): f64 {
  const length = Math.abs(readNumber());
  // A unit follows its number at once.
  if (SPACE[input[position() - 1]] === 1 || take('px')) return length;
  return take('%') ? Infinity : length * (take('pt') ? 1.33 : take('mm') ? 3.78 : 1);
}

/** Each pair counts by itself, since one long gap would hide thousands of short dashes in the mean of them all. */
function readDashes(element: Element): void {
  let last = readNumber();
  let shortest: f64 = isAt(NUMBER_START) ? Infinity : last;
  while (isAt(NUMBER_START)) {
    const next = readNumber();
    shortest = Math.min(shortest, (last + next) / 2);
    last = next;
  }
  element.dash = Math.min(element.dash, Math.max(0, shortest));
}

function readMatrix(element: Element): void {
  const a = readNumber();
  const b = readNumber();
  const c = readNumber();
  const d = readNumber();
  // Its two singular values are half the sum and half the difference of these.
  const turning = Math.sqrt((a + d) * (a + d) + (b - c) * (b - c));
  const mirroring = Math.sqrt((a - d) * (a - d) + (b + c) * (b + c));
  element.transform(
    (turning + mirroring) / 2,
    Math.abs(turning - mirroring) / 2,
    Math.abs(readNumber()) + Math.abs(readNumber()),
  );
}

/** It takes only what librsvg does. To count on a scale that librsvg drops would be to miss the true size. */
function readTransform(element: Element): void {
  for (let count = 0; isAt(NAME); count++) {
    const isScale = take('scale(');
    const isRotation = !isScale && take('rotate(');
    const isMatrix = !isScale && !isRotation && take('matrix(');
    need(count < MOST_TRANSFORMS && (isScale || isRotation || isMatrix || take('translate(')));
    skip(SPACE);
    if (isMatrix) readMatrix(element);
    else {
      const first = Math.abs(readNumber());
      const hasMore = isAt(NUMBER_START);
      const second = hasMore ? Math.abs(readNumber()) : first;
      if (isScale) element.transform(Math.max(first, second), Math.min(first, second), 0);
      else if (!isRotation) element.transform(1, 1, first + second);
      else if (hasMore) element.transform(1, 1, 2 * (second + Math.abs(readNumber())));
    }
    need(take(')'));
    skip(SPACE);
  }
}

function readValue(value: Value, element: Element): void {
  switch (value) {
    case Value.Fill:
    case Value.Stroke:
      if (take('none')) break;
      if (value === Value.Stroke) element.isStroked = true;
      if (takeUrl(element, Role.Paint) || !takeColourFunction()) skip(COLOUR);
      break;
    case Value.Words:
      if (!takeColourFunction()) while (skip(PLAIN) || take('&quot;') || take('&apos;'));
      break;
    case Value.StrokeWidth:
      element.strokeWidth = Math.max(element.strokeWidth, readLength());
      break;
    case Value.Dashes:
      if (!take('none')) readDashes(element);
      break;
    case Value.None:
    case Value.Effect:
      need(take('none') || (value === Value.Effect && takeUrl(element, Role.Effect)));
      break;
    case Value.Outline:
      need(element.kind === Kind.Path && !element.outline);
      element.outline = readOutline();
      break;
    case Value.Style:
      readDeclarations(element);
      break;
    case Value.Place:
    case Value.Width:
    case Value.Height:
      // librsvg's panics are where a filter's step has a region of its own.
      need(element.kind !== Kind.FilterStep);
      if (value === Value.Place) element.place += readLength();
      else if (value === Value.Width) element.width = readLength();
      else element.height = readLength();
      break;
    case Value.ViewBox:
      element.viewPlace = Math.abs(readNumber()) + Math.abs(readNumber());
      element.viewWidth = readNumber();
      element.viewHeight = readNumber();
      break;
    case Value.Numbers:
      while (isAt(NUMBER_START)) readNumber();
      break;
    case Value.Transform:
    case Value.GradientTransform:
      need(
        element.kind === Kind.Gradient ||
          (value === Value.Transform && element.kind >= Kind.Group && element.kind <= Kind.Use),
      );
      readTransform(element);
      break;
    case Value.Id:
      element.id = readName(NAME);
      element.hasId = !skip(ID);
      break;
    case Value.Class:
      // The sheet that colours a symbolic icon strokes such classes as `foreground-stroke`.
      for (;;)
        if (take('-stroke')) element.isStroked = true;
        else if (!(skip(PLAIN_WORD) || skip(SPACE) || take('-') || take('.') || take(':'))) break;
      break;
    case Value.Href:
      need(take('#'));
      readLink(element, Role.Copy);
      break;
    case Value.UserSpace:
      need(take('userSpaceOnUse'));
      break;
    default:
      need(value === Value.Any);
      skip(UNQUOTED);
  }
}

function readPropertyName(): Value {
  const value = PROPERTIES.read(LOCAL_NAME, Value.Unknown);
  if (value !== Value.Unknown || !(take('font-') || take('text-') || take('-inkscape-'))) return value;
  skip(LOCAL_NAME);
  return Value.Words;
}

export function readDeclarations(element: Element): void {
  for (skip(SPACE); isAt(CSS_NAME); skip(SPACE)) {
    const value = readPropertyName();
    need(take(':'));
    skip(SPACE);
    readValue(value, element);
    skip(SPACE);
    if (!take(';')) break;
  }
}

function readAttributeName(): Value {
  let value = ATTRIBUTES.read(NAME, Value.Unknown);
  if (value === Value.Unknown) value = readPropertyName();
  if (value !== Value.Unknown) return value;
  const isEditors = take('inkscape:') || take('sodipodi:') || take('osb:') || take('gpa:') || take('i:');
  // librsvg reads a prefixed attribute only as XLink's `href`, or as `id`.
  need(isEditors ? !take('href=') && !take('id=') : take('xmlns:') || take('data-') || take('aria-'));
  skip(LOCAL_NAME);
  return Value.Any;
}

/** An editor's element draws nothing, but may have no attribute that its content could inherit any harm from. */
function readEditorsName(): Value {
  need(!(take('style') || take('stroke-') || take('marker') || take('vector')));
  skip(NAME);
  return Value.Any;
}

export function readAttributes(element: Element): void {
  if (element.kind === Kind.Editors) element.isStroked = element.hasGradient = true;
  while (skip(SPACE) && isAt(NAME)) {
    const value = element.kind === Kind.Editors ? readEditorsName() : readAttributeName();
    need(take('="'));
    readValue(value, element);
    need(take('"'));
  }
}
