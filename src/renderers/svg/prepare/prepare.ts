// The step before the renderer: it resolves what a browser would and resvg can't.
// Each library beyond the XML parser is loaded by the first value that needs it.
import type { Size } from '../../../image/image.js';
import { inForeground } from '../../foreground.js';
import { applyAnimations } from '../animation/smil.js';
import { Cascade, isValid } from '../css/cascade.js';
import { type Style, computeStyle } from '../css/computed.js';
import { DEFAULT_FONT_SIZE, type Surroundings } from '../css/numbers.js';
import { StyleSheets } from '../css/sheet.js';
import { Variables } from '../css/variables.js';
import type { FontSource } from '../fonts/face.js';
import { Typesetter } from '../fonts/typesetter.js';
import { parseXml } from '../xml/parse.js';
import { type Element, elementsOf, serialise, textOf } from '../xml/tree.js';
import { isMorphology, markScales } from './filter-scales.js';
import { framed } from './frame.js';
import { LeftOut } from './left-out.js';
import { mendLinks } from './links.js';
import { turnOffsets } from './offsets.js';
import type { PrepareJob, Prepared } from './prepared.js';
import { Resolver } from './resolver.js';
import { longestTile } from './tiles.js';
import { Uses } from './uses.js';
import { DEFAULT_SIZE, statedSize } from './viewport.js';

/** In layers, for the many steps that it is drawn in. */
const MORPHOLOGY_COST = 8;

function surroundingsOf(size: Partial<Size>, colour: string, { prefersDark }: PrepareJob): Surroundings {
  const window = { width: size.width ?? DEFAULT_SIZE.width, height: size.height ?? DEFAULT_SIZE.height };
  const fontSizes = { fontSize: DEFAULT_FONT_SIZE, rootFontSize: DEFAULT_FONT_SIZE };
  return { ...fontSizes, window, viewport: window, colour, prefersDark, isDark: prefersDark };
}

function sheetsOf(foreground: string, elements: Element[], around: Surroundings): StyleSheets {
  const sheets = new StyleSheets(around, (property, value) => isValid(property, value, around));
  // A file that has no use for a sheet is spared the loading of the CSS parser.
  if (foreground) sheets.add(foreground);
  for (const element of elements) {
    if (element.name !== 'style' || !/^(text\/css)?$/i.test(element.attributes.get('type') ?? '')) continue;
    sheets.add(textOf(element), element.attributes.get('media'));
  }
  return sheets;
}

export function prepare(job: PrepareJob, acceptsFont: (font: FontSource) => boolean): Prepared {
  const { text, sheet } = job.colour
    ? inForeground(job.text, job.colour, job.isSymbolic)
    : { text: job.text, sheet: '' };
  const { root, repair } = parseXml(text);
  const elements = elementsOf(root);
  let colour = job.colour ?? '#000';
  const around = surroundingsOf(statedSize(root, surroundingsOf({}, colour, job)), colour, job);

  const leftOut = new LeftOut();
  const sheets = sheetsOf(sheet, elements, around);
  if (sheets.hasImport) leftOut.warn('a style sheet that it imports is left out');
  for (const name of sheets.undecided) leftOut.leaveOut(`@${name} rule`);
  leftOut.checkProlog(text.slice(0, repair.at));
  const cascade = new Cascade(sheets.rules, root, around, leftOut.leaveOut);
  const cascades = new Map(elements.map((element) => [element, cascade.of(element)]));
  applyAnimations(cascades);

  const above: Style = {
    own: new Map(),
    inherited: {},
    variables: new Variables(sheets.initialValues),
    around,
  };
  let style = computeStyle(cascade.of(root), above);
  // As in a browser, text turns white only in a file that says that it suits the dark scheme.
  if (style.around.isDark && /dark/i.test(style.own.get('color-scheme') ?? '') && job.colour === undefined) {
    colour = '#fff';
    style = computeStyle(cascade.of(root), { ...above, around: { ...around, colour } });
  }
  const stated = statedSize(root, style.around, style.own);
  above.around = surroundingsOf(stated, colour, job);

  const typesetter = new Typesetter(sheets.fontFaces, acceptsFont, leftOut.warn);
  const resolver = new Resolver({
    cascades,
    keyframes: sheets.keyframes,
    uses: new Uses(cascade, cascades),
    typesetter,
    leftOut,
  });
  const resolved = resolver.resolveRoot(root, above);
  resolved.attributes.set('color', style.around.colour);

  // A browser leaves an unstated side to the page. An icon has none, so it ends where its shapes do.
  const box = stated.width && stated.height ? undefined : resolver.outlines.boxOf(resolved, above.around);
  const reach = (end = 0): number | undefined => (end > 0 && end < Infinity ? end : undefined);
  const size = {
    width: stated.width ?? reach(box && box.x + box.width) ?? DEFAULT_SIZE.width,
    height: stated.height ?? reach(box && box.y + box.height) ?? DEFAULT_SIZE.height,
  };
  const morphologies = elements.filter(isMorphology).length;
  if (morphologies > 0) markScales(resolved, resolver, above.around);
  const picture = framed(resolved, style, size, resolver);
  turnOffsets(picture, resolver.define);
  const links = mendLinks(picture, leftOut.warn);
  const hasPatterns = elements.some(({ name }) => name === 'pattern');
  const tile = hasPatterns ? longestTile(picture, links, resolver.outlines, above.around) : 0;
  const { pictures, warnings } = leftOut;
  const isCoarse = morphologies > 0 || elements.some(({ name }) => name === 'foreignObject');
  const layers = elementsOf(picture).filter(
    ({ attributes }) => attributes.has('filter') || attributes.has('mask'),
  ).length;
  return {
    ...size,
    isCoarse,
    tileShare: tile / Math.max(size.width, size.height),
    layers: layers + morphologies * MORPHOLOGY_COST,
    svg: serialise(picture),
    pictures,
    fonts: typesetter.fonts(),
    warnings: [...warnings],
    repair: repair.declarations && text !== job.text ? parseXml(job.text).repair : repair,
  };
}
