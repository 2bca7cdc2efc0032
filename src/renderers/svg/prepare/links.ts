// What elements refer to.
import { MOST_DEPTH } from '../budget.js';
import { OUTSIDE } from '../css/values.js';
import { matrixOf } from '../matrix.js';
import { type Element, createElement, elementsOf } from '../xml/tree.js';
import { type Link, tameLinks } from './link-growth.js';

/** The kinds of element that each property can refer to. */
const TARGETS = new Map(
  Object.entries({
    fill: /^(pattern|(linear|radial)Gradient)$/,
    stroke: /^(pattern|(linear|radial)Gradient)$/,
    'clip-path': /^clipPath$/,
    mask: /^mask$/,
    filter: /^filter$/,
    'marker-start': /^marker$/,
    'marker-mid': /^marker$/,
    'marker-end': /^marker$/,
  }),
);

const LINK = /url\(#([^)]*)\)/g;

function isCollapsed({ attributes }: Element): boolean {
  const [a, b, c, d] = matrixOf(attributes.get('gradientTransform'));
  return a * d === b * c;
}

/** A gradient or a pattern takes its transform from the one that it links to, which resvg leaves out. */
function inheritTransform({ name, attributes }: Element, byId: Map<string | undefined, Element>): void {
  const key = name === 'pattern' ? 'patternTransform' : name.endsWith('Gradient') && 'gradientTransform';
  let from: Map<string, string> | undefined = attributes;
  for (let step = 0; key && from && !from.has(key) && step < MOST_DEPTH; step++)
    from = byId.get(from.get('href')?.slice(1))?.attributes;
  const transform = key && from?.get(key);
  if (key && transform) attributes.set(key, transform);
}

/** resvg clips to no text, so such a clip is made a mask, in which only alpha counts. */
function maskText(clipPath: Element): void {
  const { attributes, children } = clipPath;
  const paint = { fill: '#000', 'fill-opacity': '1', stroke: 'none', opacity: '1' };
  for (const each of elementsOf(clipPath))
    for (const [name, value] of Object.entries(paint)) each.attributes.set(name, value);
  clipPath.name = 'mask';
  clipPath.children = [createElement('g', { transform: attributes.get('transform') ?? '' }, children)];
  attributes.set('mask-type', 'alpha').set('maskContentUnits', attributes.get('clipPathUnits') ?? '');
}

/** Makes broken links do what they do in a browser, where resvg would drop the element or paint it black. It gives those that are left, but for gradients. */
export function mendLinks(root: Element, warn: (text: string) => void): Map<Element, Link[]> {
  const elements = elementsOf(root);
  const byId = new Map<string | undefined, Element>();
  for (const element of elements)
    if (element.attributes.has('id')) byId.set(element.attributes.get('id'), element);

  const textClips = new Set<string | undefined>();
  for (const element of elements) {
    if (element.name !== 'clipPath' || !elementsOf(element).some(({ name }) => name === 'text')) continue;
    maskText(element);
    textClips.add(`url(#${element.attributes.get('id') ?? ''})`);
  }

  const links = new Map<Element, Link[]>();
  for (const element of elements) {
    const { attributes } = element;
    const clip = attributes.get('clip-path');
    if (clip && textClips.has(clip) && !attributes.has('mask')) attributes.set('mask', clip);
    const linked = byId.get(attributes.get('href')?.slice(1));
    const own = linked ? [{ name: 'href', target: linked }] : [];
    if (linked) inheritTransform(element, byId);

    for (const [name, value] of attributes) {
      const kinds = TARGETS.get(name);
      if (!kinds || !value.includes('url(')) continue;
      if (value.includes(OUTSIDE)) warn(`a ${name} that it links to in another file is not drawn`);
      const mended = value.replace(LINK, (link, id: string) => {
        const target = byId.get(id);
        if (!target || !kinds.test(target.name) || isCollapsed(target)) return '';
        if (!target.name.endsWith('Gradient')) own.push({ name, target });
        return link;
      });
      attributes.set(name, mended.trim() || 'none');
    }
    if (own.length > 0) links.set(element, own);
  }
  if (links.size > 0) tameLinks(root, links);
  return links;
}
