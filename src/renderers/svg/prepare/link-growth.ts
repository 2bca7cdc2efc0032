import { MOST_DEPTH, MOST_ELEMENTS, tooMuch } from '../budget.js';
import { type Element, isElement } from '../xml/tree.js';

const MOST_DRAWINGS = 2_000_000;
const LONGEST_CHAIN = MOST_DEPTH * 2;

export interface Link {
  /** Of the attribute. */
  name: string;
  target: Element;
}

/** What an element comes to: the copies that its `use` elements make, and all that is drawn for it. */
interface Weight {
  copies: number;
  drawings: number;
}

/** Cuts links that lead in a circle, and refuses a few elements that refer to each other so as to make billions. */
export function tameLinks(root: Element, links: Map<Element, Link[]>): void {
  const weights = new Map<Element, Weight | 'open'>();
  const weigh = (element: Element, depth: number, cutLastLink?: () => void): Weight => {
    const known = weights.get(element);
    if (known === 'open') cutLastLink?.();
    if (known) return known === 'open' ? { copies: 0, drawings: 0 } : known;
    if (depth > LONGEST_CHAIN) throw tooMuch(LONGEST_CHAIN, 'links and elements within each other');
    weights.set(element, 'open');
    const weight = { copies: 1, drawings: 1 };
    const add = ({ copies, drawings }: Weight, isCopied: boolean): void => {
      if (isCopied) weight.copies += copies;
      weight.drawings += drawings;
    };
    for (const child of element.children)
      if (isElement(child)) add(weigh(child, depth + 1, cutLastLink), true);
    for (const { name, target } of links.get(element) ?? []) {
      const cut = (): void => {
        element.attributes.set(name, name === 'href' ? '' : 'none');
        links.set(element, links.get(element)?.filter((link) => link.name !== name) ?? []);
      };
      add(weigh(target, depth + 1, cut), name === 'href' && element.name === 'use');
    }
    if (weight.copies > MOST_ELEMENTS) throw tooMuch(MOST_ELEMENTS, 'elements, counting each use');
    if (weight.drawings > MOST_DRAWINGS)
      throw tooMuch(MOST_DRAWINGS, 'elements, counting each mask, clip and pattern');
    weights.set(element, weight);
    return weight;
  };
  weigh(root, 0);
}
