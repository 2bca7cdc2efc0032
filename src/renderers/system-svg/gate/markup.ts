// Reads an SVG that holds only what is listed here: shapes, gradients, copies, clips, masks and blurs. Anything else is
// refused, so there is no entity, encoding or prefix to hide behind. librsvg itself refuses markup that is not well formed.
import { readAttributes, readDeclarations } from './attributes.js';
import { MOST_DEPTH } from './bounds.js';
import { Element, Kind } from './element.js';
import {
  BUCKETS,
  CSS_NAME,
  NAME,
  Names,
  PLAIN_WORD,
  SPACE,
  allBut,
  anyOf,
  goTo,
  input,
  isAt,
  need,
  position,
  skip,
  take,
} from './reader.js';

const ELEMENTS = new Names<Kind>()
  .add(Kind.Root, 'svg')
  .add(Kind.Group, 'g')
  .add(Kind.Clip, 'clipPath')
  .add(Kind.Other, 'title desc metadata mask filter stop midPointStop')
  .add(Kind.Definitions, 'defs')
  .add(Kind.Shape, 'rect circle ellipse line')
  .add(Kind.Path, 'path polyline polygon')
  .add(Kind.Use, 'use')
  .add(Kind.Gradient, 'linearGradient radialGradient')
  .add(Kind.FilterStep, 'feGaussianBlur feColorMatrix feBlend')
  .add(Kind.Sheet, 'style');
/** What editors leave behind. None is the name of an element that draws, so it is safe under any prefix. */
const EDITORS_ELEMENTS = new Names<Kind>().add(
  Kind.Editors,
  `namedview grid guide page perspective path-effect midPointStop RDF Work Agent Bag li License license permits requires
  format type title creator subject source contributor date publisher description identifier rights language relation
  coverage`,
);
/** Those in which ASCII is itself. Others than these are told by their first bytes, which are then no markup. */
const ENCODINGS = new Names<boolean>().add(true, 'UTF-8 utf-8 US-ASCII us-ascii ISO-8859-1 iso-8859-1');

const TEXT = allBut('<');
const COMMENT = allBut('-');
const DOCTYPE = allBut('<>["\'');
const QUOTE = anyOf('"\'');

export class Svg {
  root: Element | null = null;
  /** All that its style sheets declare, for whichever element, and their length. */
  sheets: Element = new Element();
  sheetBytes: i32 = 0;
  /** By the hash of the ID. */
  byId: Array<Element | null> = new Array<Element | null>(BUCKETS);
}

function readProlog(): void {
  take('\xef\xbb\xbf');
  if (!take('<?xml')) return;
  need(skip(SPACE) && take('version=') && skip(QUOTE) && take('1.0') && skip(QUOTE));
  skip(SPACE);
  if (take('encoding=')) need(skip(QUOTE) && ENCODINGS.read(NAME, false) && skip(QUOTE));
  skip(SPACE);
  if (take('standalone=')) need(skip(QUOTE) && skip(PLAIN_WORD) && skip(QUOTE));
  skip(SPACE);
  need(take('?>'));
}

/** Selectors of one name or class take no search to match. */
function readSheet(svg: Svg): void {
  const start = position();
  skip(SPACE);
  const isCdata = take('<![CDATA[');
  for (skip(SPACE); take('.') || take('#') || isAt(CSS_NAME); skip(SPACE)) {
    need(skip(CSS_NAME));
    skip(SPACE);
    if (take(',')) continue;
    need(take('{'));
    readDeclarations(svg.sheets);
    need(take('}'));
  }
  need(!isCdata || take(']]>'));
  skip(SPACE);
  // A link or a dash there could be any element's.
  need(take('</style>') && !svg.sheets.links && svg.sheets.dash === Infinity);
  svg.sheetBytes += position() - start;
}

function readElement(svg: Svg, parent: Element | null): Element {
  const element = new Element();
  const isPrefixed = take('svg:');
  element.kind = ELEMENTS.read(NAME, Kind.Unknown);
  if (element.kind === Kind.Unknown && !isPrefixed && skip(PLAIN_WORD) && take(':'))
    element.kind = EDITORS_ELEMENTS.read(NAME, Kind.Unknown);
  need(element.kind !== Kind.Unknown && (element.kind === Kind.Root ? !svg.root : parent !== null));
  readAttributes(element);
  if (parent) {
    element.parent = parent;
    element.previous = parent.lastChild;
    parent.lastChild = element;
  } else svg.root = element;
  if (element.hasId) {
    element.nextInBucket = svg.byId[element.id & (BUCKETS - 1)];
    svg.byId[element.id & (BUCKETS - 1)] = element;
  }
  return element;
}

export function readSvg(length: i32): Svg {
  const svg = new Svg();
  let open: Element | null = null;
  let depth = 0;
  input[length] = 0;
  goTo(0);
  readProlog();
  for (skip(SPACE); position() < length; skip(TEXT)) {
    need(take('<'));
    if (take('/')) {
      skip(NAME);
      skip(SPACE);
      need(take('>') && --depth >= 0);
      open = open ? open.parent : null;
    } else if (take('!--')) {
      while (!take('--')) need(take('-') || skip(COMMENT));
      need(take('>'));
    } else if (take('!DOCTYPE')) {
      // A `>` within quotes would not end it.
      while (skip(DOCTYPE) && take('"')) need(skip(DOCTYPE) && take('"'));
      need(take('>'));
    } else {
      const element = readElement(svg, open);
      if (take('/>')) continue;
      need(take('>'));
      if (element.kind === Kind.Sheet) readSheet(svg);
      else {
        need(++depth < MOST_DEPTH);
        open = element;
      }
    }
  }
  return svg;
}
