// Reads an SVG that holds only what is listed here: shapes, gradients, copies, clips, masks and blurs, in their plainest
// spelling. Anything else throws `NOT_PLAIN`, so there is no entity, escape or prefix to hide behind.
import { numbersIn } from '../svg/matrix.js';

export const NOT_PLAIN = new Error('the SVG is not plain');

/** Of elements within each other, and of links from one to the next. */
export const MOST_DEPTH = 32;

export interface Pen {
  isUsed: boolean;
  /** The shortest mean length of a dash, or `Infinity`. */
  dash: number;
}

export interface PlainElement {
  name: string;
  children: PlainElement[];
  /** Its attributes of the kind `number`, `outline` and `transform`. */
  geometry: Partial<Record<string, string>>;
  /** What it or an element round it asks of a stroke. */
  pen: Pen;
  /** The IDs that it copies, or is painted, clipped, masked or filtered with. */
  links: string[];
}

export interface PlainSvg {
  root: PlainElement;
  /** Several elements may have one ID. */
  byId: Map<string, PlainElement[]>;
  /** What its style sheets ask of a stroke. */
  pen: Pen;
  widestStroke: number;
  /** How many selectors each element is matched with. */
  selectors: number;
}

const words = (text: string): string[] => text.split(/\s+/);

const ELEMENTS = new Set(
  words(`g defs title desc metadata path rect circle ellipse line polyline polygon use clipPath mask
    linearGradient radialGradient stop filter feGaussianBlur feColorMatrix feBlend`),
);
/** What editors leave behind. No local name is that of an element that draws, so it is safe in any namespace. */
const EDITORS_ELEMENT =
  /^\w+:(namedview|grid|guide|page|perspective|path-effect|RDF|Work|Agent|Bag|li|[Ll]icense|permits|requires|format|type|title|creator|subject|source|contributor|date|publisher|description|identifier|rights|language|relation|coverage|midPointStop)$/;
/** librsvg reads a prefixed attribute only as XLink's `href`, or as `id`. */
const EDITORS_ATTRIBUTE = /^(xmlns(:|$)|xml:space$|(inkscape|sodipodi|osb|gpa):(?!(href|id)$)|data-|aria-)/;

const NUMBER = String.raw`[-+]?(?:\d{1,6}(?:\.\d+)?|\.\d+)(?:e-\d{1,3})?`;
const NEXT = String.raw`(?:(?:\s*,\s*|\s+|(?=-)|(?<=\.\d+)(?=\.))${NUMBER})`;
const STEP = String.raw`(?:matrix\(\s*${NUMBER}${NEXT}{5}|(?:translate|scale)\(\s*${NUMBER}${NEXT}?|rotate\(\s*${NUMBER}(?:${NEXT}{2})?)\s*\)`;
const LINK = String.raw`url\(['"]?#([\w.-]+)['"]?\)`;
const COLOUR = String.raw`#?\w+|(?:rgb|hsl)a?\([\d\s,.%]{1,60}\)`;

const whole = (source: string): RegExp => new RegExp(`^(?:${source})$`);

/** The values that each kind of attribute may have. */
const GRAMMAR = {
  harmless: whole(String.raw`[\w\s#.,%'"+-]{0,999}|${COLOUR}`),
  none: whole('none'),
  paint: whole(`${LINK}(?: +(?:${COLOUR}))?|${COLOUR}`),
  link: whole(`none|${LINK}`),
  href: whole(String.raw`#([\w.-]+)`),
  stroke: whole(`${NUMBER}(?:px|pt)?`),
  dashes: whole(`none|${NUMBER}${NEXT}{0,9}`),
  units: whole('userSpaceOnUse'),
  number: whole(`${NUMBER}(?:${NEXT}{1,3}|px|pt|mm|%)?`),
  transform: whole(String.raw`(?:${STEP}(?:\s*,\s*|\s*)(?=\w)){0,7}${STEP}|`),
  outline: /^(?![^]*(?:[^\d.]\d{7}|e[+\d]))(?!\d{7})[\d\s,.+\-emzlhvcsqta]*$/i,
};
type Kind = keyof typeof GRAMMAR;

function kinds(lists: Partial<Record<Kind, string>>): Map<string, Kind> {
  return new Map(
    Object.entries(lists).flatMap(([kind, names]) => words(names).map((name) => [name, kind as Kind])),
  );
}

/** Those that may also be in CSS. */
const PROPERTIES = kinds({
  harmless: `color opacity fill-opacity fill-rule clip-rule stop-color stop-opacity stroke-opacity stroke-linecap
    stroke-linejoin stroke-miterlimit stroke-dashoffset paint-order display visibility overflow isolation mix-blend-mode
    enable-background solid-color solid-opacity color-interpolation color-interpolation-filters color-rendering
    image-rendering shape-rendering shape-padding filter-blend-mode filter-gaussianBlur-deviation line-height
    letter-spacing word-spacing white-space writing-mode direction baseline-shift dominant-baseline block-progression
    inline-size`,
  dashes: 'stroke-dasharray',
  none: 'marker marker-start marker-mid marker-end vector-effect',
  paint: 'fill stroke',
  link: 'clip-path mask filter',
  stroke: 'stroke-width',
});
/** No text is allowed, and no length in `em`, so these have nothing to act on. */
const TEXT_PROPERTY = /^(font|text|-inkscape)-/;

const ATTRIBUTES = kinds({
  harmless: `class version baseProfile role type offset spreadMethod gradientUnits filterUnits maskUnits
    preserveAspectRatio in in2 mode result values`,
  href: 'href xlink:href inkscape:href',
  units: 'clipPathUnits maskContentUnits primitiveUnits',
  number: 'x y width height rx ry cx cy r fx fy x1 y1 x2 y2 viewBox stdDeviation',
  outline: 'd points',
  transform: 'transform gradientTransform',
});

/** A byte order mark as Latin-1 reads it, and an encoding in which ASCII is itself. */
const PROLOG =
  /(?:\xef\xbb\xbf)?(?:<\?xml\s+version=.1\.0.(?:\s+encoding=.(?:utf-8|us-ascii|iso-8859-1).)?(?:\s+standalone=.\w+.)?\s*\?>)?/iy;
const VALUE = String.raw`(?:"[^"<]*"|'[^'<]*')`;
/** Text, and then a comment, a doctype that declares nothing, a whole style sheet, an end tag, a start tag, or the end. */
const TOKEN = new RegExp(
  String.raw`[^<]*(?:<!--[^]*?-->|<!DOCTYPE [^<>[]*>|<style(?:\s+(?:id|type)=${VALUE})*\s*(?:/>|>(?:\s*<!\[CDATA\[)?([^<\]]*)(?:\]\]>\s*)?</style>)|(</[^<>]*>)|<([\w:-]+)((?:\s+[\w:.-]+=${VALUE}){0,99})\s*(/?)>|($))`,
  'y',
);
const ATTRIBUTE = /([\w:.-]+)=(?:"([^"]*)"|'([^']*)')/g;
/** Selectors of one name or class, which take no search to match. */
const RULE = /\s*((?:[.#]?[\w-]+\s*,\s*)*[.#]?[\w-]+)\s*\{([^{}]*)\}|\s*$/y;

const meanOf = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each) / numbers.length;

class Reader {
  readonly byId: PlainSvg['byId'] = new Map();
  readonly pen = { isUsed: false, dash: Infinity };
  widestStroke = 1;
  selectors = 0;

  /** Without an element, it is in a style sheet, where a link or a dash could be anyone's. */
  #check(name: string, kind: Kind | undefined, value: string, element?: PlainElement): void {
    const found = GRAMMAR[kind ?? 'harmless'].exec(value);
    if (!found || !(kind ?? TEXT_PROPERTY.test(name))) throw NOT_PLAIN;
    const id = found.at(1);
    if (name === 'stroke' && value !== 'none') (element?.pen ?? this.pen).isUsed = true;
    const isDashed = kind === 'dashes' && value !== 'none';
    if ((id !== undefined || isDashed) && !element) throw NOT_PLAIN;
    if (id !== undefined) element?.links.push(id);
    else if (isDashed && element) element.pen.dash = Math.min(element.pen.dash, meanOf(numbersIn(value)));
    else if (kind === 'stroke') this.widestStroke = Math.max(this.widestStroke, parseFloat(value));
    else if (element && (kind === 'number' || kind === 'outline' || kind === 'transform'))
      element.geometry[name] = value;
  }

  /** A quoted `;` splits too. That only makes more to check than there is. */
  #readDeclarations(css: string, element?: PlainElement): void {
    for (const declaration of css.split(';')) {
      const colon = declaration.indexOf(':');
      const name = (colon < 0 ? declaration : declaration.slice(0, colon)).trim();
      if (name) this.#check(name, PROPERTIES.get(name), declaration.slice(colon + 1).trim(), element);
    }
  }

  #name(element: PlainElement, id: string): void {
    if (!this.byId.get(id)?.push(element)) this.byId.set(id, [element]);
  }

  readSheet(css: string): void {
    for (RULE.lastIndex = 0; RULE.lastIndex < css.length;) {
      const rule: (string | undefined)[] | null = RULE.exec(css);
      if (!rule) throw NOT_PLAIN;
      this.selectors += rule[1]?.split(',').length ?? 0;
      this.#readDeclarations(rule[2] ?? '');
    }
  }

  readAttributes(text: string, element: PlainElement): void {
    ATTRIBUTE.lastIndex = 0;
    for (let found; (found = ATTRIBUTE.exec(text));) {
      const [name, value] = [found[1], found.at(2) ?? found[3]];
      const kind = ATTRIBUTES.get(name) ?? PROPERTIES.get(name);
      if (name === 'style') this.#readDeclarations(value.replace(/&(quot|apos);/g, "'"), element);
      else if (name === 'id' && !value.includes('&')) this.#name(element, value);
      else if (kind ?? !EDITORS_ATTRIBUTE.test(name)) this.#check(name, kind, value.trim(), element);
    }
  }
}

/** `text` is the file's bytes as Latin-1. librsvg itself refuses markup that is not well formed. */
export function readPlainSvg(text: string): PlainSvg {
  const reader = new Reader();
  const open: PlainElement[] = [
    { name: '', children: [], geometry: {}, pen: { isUsed: false, dash: Infinity }, links: [] },
  ];
  const [document] = open;
  PROLOG.lastIndex = 0;
  TOKEN.lastIndex = PROLOG.exec(text)?.[0].length ?? 0;
  // Other encodings are told by their first bytes.
  if (!/^\s*</.test(text.slice(TOKEN.lastIndex)) || text.includes('\0')) throw NOT_PLAIN;
  for (;;) {
    const token: (string | undefined)[] | null = TOKEN.exec(text);
    const parent = open.at(-1);
    if (!token || !parent) throw NOT_PLAIN;
    const [, sheet, endTag, tag, attributes = '', isEmpty, end] = token;
    if (end !== undefined) break;
    if (sheet) reader.readSheet(sheet);
    if (endTag) open.pop();
    if (tag === undefined) continue;
    const name = tag.startsWith('svg:') ? tag.slice(4) : tag;
    const element = { name, children: [], geometry: {}, pen: { ...parent.pen }, links: [] };
    // What an editor's element holds would inherit its attributes, which are not read.
    if (parent === document ? name === 'svg' : ELEMENTS.has(name) && !parent.name.includes(':')) {
      reader.readAttributes(attributes, element);
      parent.children.push(element);
    } else if (!EDITORS_ELEMENT.test(name)) throw NOT_PLAIN;
    if (!isEmpty) open.push(element);
    if (open.length > MOST_DEPTH) throw NOT_PLAIN;
  }
  if (document.children.length !== 1) throw NOT_PLAIN;
  const { byId, pen, widestStroke, selectors } = reader;
  return { root: document.children[0], byId, pen, widestStroke, selectors };
}

/** Editors leave text with no characters, Inkscape its flowed text, and Illustrator its own copy of the art. */
const UNSEEN =
  /<(flowRoot|i:pgf)\b(?:[^<>]*\/>|[^]*?(?:<\/\1>|$))|<text\b[^<>]*(?:\/>|>(?:\s*<\/?tspan\b[^<>]*>)*\s*<\/text>)/g;

/** Without what librsvg would not show, and what would keep the file from being plain. */
export const withoutUnseen = (text: string): string => text.replace(UNSEEN, '');
