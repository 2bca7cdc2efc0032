// Reads an SVG that holds only what is listed here: shapes, gradients, copies, clips, masks and blurs, in their plainest
// spelling. Anything else throws `NOT_PLAIN`, so there is no entity, escape or prefix to hide behind.
//
// All the markup is checked by one regular expression, since a launcher reads hundreds of files before V8 has optimised any
// loop of ours. Each value can match in only one way, so a failure takes no long search.

export const NOT_PLAIN = new Error('the SVG is not plain');

/** Of elements within each other, and of links from one to the next. */
export const MOST_DEPTH = 32;

export interface PlainElement {
  name: string;
  /** As they are written. No value holds a `=`, so ` name="` is always an attribute. */
  attributes: string;
  parent: PlainElement | undefined;
  children: PlainElement[];
  depth: number;
}

export interface PlainSvg {
  text: string;
  /** The start tag of its one `svg` element. */
  root: string;
  /** All of its style sheets. They have no link and no dash. */
  css: string;
}

const anyOf = (words: string): string => `(?:${words.replace(/\s+/g, '|')})`;

const ELEMENT =
  anyOf(`svg g defs title desc metadata path rect circle ellipse line polyline polygon use clipPath mask
  linearGradient radialGradient stop filter feGaussianBlur feColorMatrix feBlend`);
/** What editors leave behind. No local name is that of an element that draws, so it is safe in any namespace. */
const EDITORS_ELEMENT =
  anyOf(`namedview grid guide page perspective path-effect midPointStop RDF Work Agent Bag li
  [Ll]icense permits requires format type title creator subject source contributor date publisher description identifier
  rights language relation coverage`);
/** librsvg reads a prefixed attribute only as XLink's `href`, or as `id`. */
const EDITORS_ATTRIBUTE = String.raw`(?:xmlns|xml:space|(?:xmlns:|(?:inkscape|sodipodi|osb|gpa|i):(?!href=|id=)|data-|aria-)[\w.-]+)`;

const NUMBER = String.raw`-?(?:\d{1,6}(?:\.\d+)?|\.\d+)(?:e-\d+)?`;
const NEXT = String.raw`(?:(?: ?, ?| |(?=-)|(?<=\.\d+)(?=\.))${NUMBER})`;
const LINK = String.raw`url\(#[\w.:-]+\)`;
const COLOUR_FUNCTION = String.raw`(?:rgb|hsl)a?\([\d ,.%]+\)`;

/** Names, and the values that they may have. */
type Rules = [names: string, value: string][];

/** Those that may also be in CSS. No text is allowed, and no length in `em`, so those of text have nothing to act on. */
const PROPERTIES: Rules = [
  ['fill stroke', String.raw`(?:${LINK}(?: #?\w+)?|#?\w+|${COLOUR_FUNCTION})`],
  [
    String.raw`color opacity fill-opacity fill-rule clip-rule stop-color stop-opacity stroke-opacity stroke-linecap
    stroke-linejoin stroke-miterlimit stroke-dashoffset paint-order display visibility overflow isolation mix-blend-mode
    enable-background solid-color solid-opacity color-interpolation color-interpolation-filters color-rendering
    image-rendering shape-rendering shape-padding filter-blend-mode filter-gaussianBlur-deviation line-height
    letter-spacing word-spacing white-space writing-mode direction baseline-shift dominant-baseline block-progression
    inline-size (?:font|text|-inkscape)-[a-z_-]+`,
    String.raw`(?:(?:[\w #.,%+-]|'[\w ,.-]*'|&quot;|&apos;)*(?! )|${COLOUR_FUNCTION})`,
  ],
  ['stroke-width', `${NUMBER}(?:px|pt)?`],
  ['stroke-dasharray', `(?:none|${NUMBER}${NEXT}*)`],
  ['marker marker-start marker-mid marker-end vector-effect', 'none'],
  ['clip-path mask filter', `(?:none|${LINK})`],
];
const DECLARATIONS = String.raw`(?:\s*(?:${PROPERTIES.map(([names, value]) => `${anyOf(names)}: ?(?! )${value}`).join('|')})(?:;|(?=["']|\s*\})))*\s*`;

const ATTRIBUTES: Rules = [
  ['d points', String.raw`(?:\d{1,6}(?!\d)|\.\d*(?!\d)|e-\d+(?!\d)|[\s,+\-MZLHVCSQTAmzlhvcsqta])*`],
  ['style', DECLARATIONS],
  [
    'x y width height rx ry cx cy r fx fy x1 y1 x2 y2 viewBox stdDeviation',
    `${NUMBER}(?:px|pt|mm|%|${NEXT}+)?`,
  ],
  [
    'transform gradientTransform',
    String.raw`(?:(?:matrix\( ?${NUMBER}${NEXT}{5}|(?:translate|scale)\( ?${NUMBER}${NEXT}?|rotate\( ?${NUMBER}(?:${NEXT}{2})?)\) ?){0,8}`,
  ],
  ...PROPERTIES,
  [
    `id class version baseProfile role type offset spreadMethod gradientUnits filterUnits maskUnits preserveAspectRatio
    in in2 mode result values`,
    String.raw`[\w\s.:%-]*`,
  ],
  ['href xlink:href inkscape:href', String.raw`#[\w.:-]+`],
  ['clipPathUnits maskContentUnits primitiveUnits', 'userSpaceOnUse'],
];

/** A byte order mark as Latin-1 reads it, and an encoding in which ASCII is itself. Others are told by their first bytes. */
const PROLOG =
  /^(?:\xef\xbb\xbf)?(?:<\?xml\s+version=.1\.0.(?:\s+encoding=.(?:utf-8|us-ascii|iso-8859-1).)?(?:\s+standalone=.\w+.)?\s*\?>)?(?=\s*<[^\0])/i;
const ATTRIBUTE = `(?:${ATTRIBUTES.map(([names, value]) => `${anyOf(names)}="${value}"`).join('|')}|${EDITORS_ATTRIBUTE}="[^"<=]*")`;

/** An editor's element has no attribute that its content could inherit any harm from. */
const EDITORS_TAG = String.raw`(?!svg:)\w+:${EDITORS_ELEMENT}(?:\s+(?!style|stroke-|marker|vector)[\w:.-]+="[^"<=]*")*`;

/** Text, and then one piece of markup. */
const MARKUP = new RegExp(
  `[^<]*(?:${[
    String.raw`<(?:(?:svg:)?${ELEMENT}(?:\s+${ATTRIBUTE})*|${EDITORS_TAG})\s*/?>`,
    '</[^<>]*>',
    String.raw`<style(?:\s+(?:id|type)="[^"<>]*")*\s*(?:/>|>(?:\s*<!\[CDATA\[)?[^<\]]*(?:\]\]>\s*)?</style>)`,
    '<!DOCTYPE [^<>[]*>',
    '$',
  ].join('|')})`,
  'gy',
);
const SHEETS = /<style[^>]*(?<!\/)>(?:\s*<!\[CDATA\[)?([^<\]]*)/g;
/** Selectors of one name or class take no search to match. A link or a dash there could be any element's. */
const SHEET = new RegExp(
  String.raw`^(?![^]*(?:url\(|dasharray))(?:\s*[.#]?[\w-]+(?:\s*,\s*[.#]?[\w-]+)*\s*\{${DECLARATIONS}\})*\s*$`,
);
const ROOTS = /<(?:svg:)?svg(?=[\s/>])(?:[^>"]|"[^"]*")*/g;

/** `text` is the file's bytes as Latin-1, once `simplified`. librsvg itself refuses markup that is not well formed. */
export function readPlainSvg(text: string): PlainSvg {
  const prolog = PROLOG.exec(text);
  const roots = text.match(ROOTS);
  if (!prolog || roots?.length !== 1 || text.slice(prolog[0].length).replace(MARKUP, '') !== '')
    throw NOT_PLAIN;
  let css = '';
  for (const sheet of text.includes('<style') ? text.matchAll(SHEETS) : []) {
    if (!SHEET.test(sheet[1])) throw NOT_PLAIN;
    css += sheet[1];
  }
  return { text, root: roots[0], css };
}

const TAGS = /<(\/?)(?:svg:)?([\w:-]+)((?:[^>"]|"[^"]*")*)>/g;

/** The root comes first. */
export function elementsOf({ text }: PlainSvg): PlainElement[] {
  const elements: PlainElement[] = [];
  let open: PlainElement | undefined;
  for (const { 1: isEnd, 2: name, 3: attributes } of text.matchAll(TAGS)) {
    if (isEnd) {
      open = open?.parent;
      continue;
    }
    const element = { name, attributes, parent: open, children: [], depth: (open?.depth ?? 0) + 1 };
    if (element.depth > MOST_DEPTH) throw NOT_PLAIN;
    elements.push(element);
    open?.children.push(element);
    if (!attributes.endsWith('/')) open = element;
  }
  return elements;
}

/** Editors leave comments and text with no characters, Inkscape its flowed text, and Illustrator its own copy of the art. */
const UNSEEN =
  /<!--[^]*?(?:-->|$)|<(flowRoot|i:pgf)\b(?:[^<>]*\/>|[^]*?(?:<\/\1>|$))|<text\b[^<>]*(?:\/>|>(?:\s*<\/?tspan\b[^<>]*>)*\s*<\/text>)/g;
const SINGLE_QUOTES = /='([^'"<]*)'/g;

/** The same picture, without what would not show, and with double quotes. More files are then plain. */
export const simplified = (text: string): string => text.replace(UNSEEN, '').replace(SINGLE_QUOTES, '="$1"');
