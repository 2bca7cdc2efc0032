// From the declarations that won to values that resvg reads.
import type { Cascaded } from './cascade.js';
import { DEFAULT_FONT_SIZE, type Surroundings, lengthIn } from './numbers.js';
import { properties, resolveValue, wideKeywordOf } from './properties.js';
import { SHORTHANDS } from './shorthands.js';
import { Variables } from './variables.js';

export interface Style {
  /** What the element itself sets. */
  own: Map<string, string>;
  /** The inherited properties that it or any element above it sets. */
  inherited: Partial<Record<string, string>>;
  variables: Variables;
  around: Surroundings;
}

const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: DEFAULT_FONT_SIZE,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
    'xxx-large': 48,
  }),
);

function fontSizeOf(value: string, around: Surroundings): number | undefined {
  const keyword = value.toLowerCase();
  if (keyword === 'larger' || keyword === 'smaller')
    return around.fontSize * (keyword === 'larger' ? 1.2 : 1 / 1.2);
  const size = FONT_SIZES.get(keyword) ?? lengthIn(value, around, around.fontSize);
  return size !== undefined && size >= 0 ? size : undefined;
}

function fontWeightOf(value: string, above: number): number | undefined {
  const bolder = above < 350 ? 400 : above < 550 ? 700 : 900;
  const lighter = above < 550 ? 100 : above < 750 ? 400 : 700;
  const weights = new Map(Object.entries({ normal: 400, bold: 700, bolder, lighter }));
  const weight = weights.get(value.toLowerCase()) ?? Number(value);
  return weight >= 1 && weight <= 1000 ? weight : undefined;
}

function substituted(name: string, { value, shorthand }: Cascaded, variables: Variables): string | undefined {
  const text = variables.substitute(value);
  const whole = shorthand === undefined ? undefined : SHORTHANDS.get(shorthand);
  return text && whole ? whole.expand(text)?.[whole.longhands.indexOf(name)] : text;
}

/** Nothing, where the element should inherit the property or have its initial value. */
function valueOf(name: string, cascaded: Cascaded, style: Style, parent: Style): string | undefined {
  const property = properties().get(name);
  const text = property && substituted(name, cascaded, style.variables);
  if (!property || !text) return undefined;
  const keyword = wideKeywordOf(text);
  if (keyword === 'inherit' && property.initial === undefined) return parent.own.get(name);
  const value = keyword
    ? keyword === 'initial' && property.initial
    : resolveValue(property, text, style.around);
  if (!value) return value === '' ? value : undefined;
  if (name === 'font-size') return fontSizeOf(value, parent.around)?.toString();
  if (name === 'font-weight') return fontWeightOf(value, Number(parent.inherited[name] ?? 400))?.toString();
  return name === 'color' && value === 'currentColor' ? undefined : value;
}

export function computeStyle(cascade: Map<string, Cascaded>, parent: Style): Style {
  const style = { ...parent, own: new Map<string, string>() };
  const custom: [string, string][] = [];
  for (const [name, { value }] of cascade) if (name.startsWith('--')) custom.push([name, value]);
  if (custom.length > 0) style.variables = new Variables(custom, parent.variables);

  const compute = (name: string): string | undefined => {
    const cascaded = cascade.get(name);
    const value = cascaded && valueOf(name, cascaded, style, parent);
    if (value === undefined) return undefined;
    style.own.set(name, value);
    if (properties().get(name)?.initial === undefined) return value;
    if (style.inherited === parent.inherited) style.inherited = { ...parent.inherited };
    return (style.inherited[name] = value);
  };
  // Other values are relative to these three.
  const scheme = compute('color-scheme');
  if (scheme) {
    const [dark, light] = [/dark/i.test(scheme), /light/i.test(scheme)];
    style.around = { ...style.around, isDark: dark === light ? style.around.prefersDark : dark };
  }
  const [fontSize, colour] = [compute('font-size'), compute('color')];
  if (fontSize) style.around = { ...style.around, fontSize: Number(fontSize) };
  if (colour) style.around = { ...style.around, colour };
  for (const name of cascade.keys()) if (name !== 'font-size' && name !== 'color') compute(name);
  return style;
}
