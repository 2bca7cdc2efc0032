// `@media` and `@supports`, for a screen in the caller's scheme that is as large as the picture.
import { type Surroundings, lengthOf, numberOf } from './numbers.js';
import { type Part, cssOf, isFunction, keywordOf, solid, split } from './parts.js';

/** `undefined` is CSS's "unknown", which `not` leaves unknown. */
type Truth = boolean | undefined;

const FEATURES = new Map(
  Object.entries({
    'prefers-reduced-motion': 'no-preference',
    'prefers-reduced-transparency': 'no-preference',
    'prefers-contrast': 'no-preference',
    'forced-colors': 'none',
    'inverted-colors': 'none',
    'color-gamut': 'srgb',
    'dynamic-range': 'standard',
    scripting: 'none',
    hover: 'hover',
    pointer: 'fine',
  }),
);

function holds(parts: readonly Part[], test: (inside: Part) => Truth): Truth {
  const term = (part: Part | undefined): Truth => {
    if (!part) return undefined;
    const first = solid(part.children).at(0);
    const isGroup = first?.type === '(' || first?.type === 'function' || keywordOf(first) === 'not';
    return part.type === '(' && isGroup ? holds(solid(part.children), test) : test(part);
  };
  if (keywordOf(parts[0]) === 'not') {
    const truth = term(parts[1]);
    return truth === undefined ? undefined : !truth;
  }
  const terms = parts.filter((_, index) => index % 2 === 0).map(term);
  const decider = keywordOf(parts[1]) === 'or';
  return terms.includes(decider) ? decider : terms.includes(undefined) ? undefined : !decider;
}

/** A feature's measure, or a value to compare one with. */
function measureOf(parts: Part[], around: Surroundings): number | undefined {
  const { width, height } = around.window;
  const [first, , divisor] = parts as (Part | undefined)[];
  if (first?.type === 'ident') {
    const name = first.name.replace(/^(-webkit-)?(min-|max-)?(device-)?/, '');
    const fixed = { resolution: 1, 'pixel-ratio': 1, color: 8, monochrome: 0 };
    return new Map(Object.entries({ width, height, 'aspect-ratio': width / height, ...fixed })).get(name);
  }
  if (divisor) return (numberOf(first, around) ?? NaN) / divisor.number;
  if (first?.name === 'dppx' || first?.name === 'x') return first.number;
  return first?.name === 'dpi' ? first.number / 96 : lengthOf(first, around, NaN);
}

function hasFeature({ type, children }: Part, around: Surroundings): Truth {
  const [[name], value] = split(solid(children), 'colon') as [(Part | undefined)[], Part[] | undefined];
  if (type !== '(' || !name) return undefined;
  const shape = around.window.width > around.window.height ? 'landscape' : 'portrait';
  const scheme = around.prefersDark ? 'dark' : 'light';
  const keyword =
    name.name === 'orientation'
      ? shape
      : name.name === 'prefers-color-scheme'
        ? scheme
        : FEATURES.get(name.name);
  if (keyword) return value ? keywordOf(value[0]) === keyword : !keyword.startsWith('no');

  const sides: Part[][] = [[]];
  const signs: string[] = [];
  for (const part of solid(children)) {
    const bound = name.name.includes('min-') ? '>=' : name.name.includes('max-') ? '<=' : '=';
    const sign = part.type === 'colon' ? bound : /^[<=>]$/.exec(part.text)?.[0];
    if (!sign) sides[sides.length - 1].push(part);
    else if (signs.length > 0 && sides[sides.length - 1].length === 0) signs[signs.length - 1] += sign;
    else signs[sides.push([]) - 2] = sign;
  }
  const measures = sides.map((side) => measureOf(side, around) ?? NaN);
  if (measures.some(Number.isNaN)) return undefined;
  if (signs.length === 0) return measures[0] !== 0;
  return signs.every((sign, at) => sign.includes('<=>'[Math.sign(measures[at] - measures[at + 1]) + 1]));
}

export function matchesMedia(queries: readonly Part[], around: Surroundings): boolean {
  const matches = (query: Part[]): boolean => {
    const test = (feature: Part): Truth => hasFeature(feature, around);
    const modifier = /^(not|only)$/.exec(keywordOf(query[0]) ?? '')?.[0];
    const [type, , ...conditions] = query.slice(modifier ? 1 : 0);
    if (!keywordOf(type)) return query.length > 0 && holds(query, test) === true;
    const truth = /^(all|screen)$/.test(type.name) && (conditions.length === 0 || holds(conditions, test));
    return truth === (modifier !== 'not');
  };
  return solid(queries).length === 0 || split(solid(queries)).some(matches);
}

export function isSupported(
  condition: readonly Part[],
  isValid: (property: string, value: string) => boolean,
): boolean {
  const test = (part: Part): boolean => {
    const colon = part.children.findIndex(({ type }) => type === 'colon');
    if (part.type !== '(' || colon < 0) return isFunction(part, 'selector');
    return isValid(cssOf(part.children.slice(0, colon)).toLowerCase(), cssOf(part.children.slice(colon + 1)));
  };
  return holds(solid(condition), test) === true;
}
