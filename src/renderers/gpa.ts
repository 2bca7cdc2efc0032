// GTK's extensions to SVG, which its newer symbolic icons are written in: https://docs.gtk.org/gtk4/icon-format.html
import { hexColour } from '../image/colour/colour.js';
import { STATE_COLOURS } from '../image/effects/symbolic.js';

export const USES_GPA = /\sgpa:(version|fill|stroke|states)\s*=|#gpa:/;

const ACCENT = '#3584e4';
export const TAG = /<[\w:]+\s[^<>]*>/g;
const ATTRIBUTE = /\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** The colour that follows it is for programs that don't know these. */
const NAMED_PAINT =
  /url\((?:&quot;|&apos;|["'])?#gpa:(\w+)(?:&quot;|&apos;|["'])?\)(?: +(?:#?\w+)(?:\([^()]*\))?)?/g;
/** Nothing else is copied into a style, where it could set other properties. */
const FIXED_PAINT = /^(#?\w+|(rgb|hsl)a?\([\d\s,.%]*\))$/;
const ANIMATION = /^<(\w+:)?(animate|set)/;

type Attributes = Partial<Record<string, string>>;

function attributesOf(tag: string): Attributes {
  return Object.fromEntries(Array.from(tag.matchAll(ATTRIBUTE), (each) => [each[1], each.at(2) ?? each[3]]));
}

function wordsOf(text = ''): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** Tells whether a `gpa:states` has the state that the icon starts in, which it may give by number or by name. */
function firstStateTest(root: Attributes): (states: string) => boolean {
  const names = wordsOf(root['gpa:state-names']).slice(0, 64);
  const numberOf = (state: string): number => (/^\d+$/.test(state) ? Number(state) : names.indexOf(state));
  const first = Math.max(0, numberOf(root['gpa:state'] ?? '0'));
  return (states) => {
    const words = wordsOf(states);
    const isListed = words.some((word) => word === 'all' || numberOf(word) === first);
    return words[0] === 'not' ? !isListed : isListed;
  };
}

/** The icon as plain SVG: still, in its first state, and with `colour` as its foreground. */
export function withoutGpa(text: string, colour: string): string {
  const paints = new Map([
    ['foreground', colour],
    ['accent', ACCENT],
    ...Object.entries(STATE_COLOURS).map(([name, rgb]) => [name, hexColour(rgb)] as const),
  ]);
  const isShown = firstStateTest(attributesOf(text.match(/<svg\s[^<>]*>/)?.[0] ?? ''));
  const styleOf = (attributes: Attributes): string[] => {
    const style = ['fill', 'stroke'].flatMap((property) => {
      const paint = attributes[`gpa:${property}`]?.trim() ?? '';
      return FIXED_PAINT.test(paint) ? `${property}:${paints.get(paint) ?? paint}` : [];
    });
    // The least, the usual and the greatest, of which a font's weight chooses.
    const width = wordsOf(attributes['gpa:stroke-width']).at(1) ?? '';
    if (/^[\d.]+$/.test(width)) style.push(`stroke-width:${width}`);
    const states = attributes['gpa:states'];
    if (states !== undefined) style.push(isShown(states) ? 'visibility:visible' : 'display:none');
    return style;
  };
  return text
    .replace(NAMED_PAINT, (whole, name: string) => paints.get(name) ?? whole)
    .replace(TAG, (tag) => {
      // With no attributes, an animation changes nothing.
      if (ANIMATION.test(tag)) return tag.replace(ATTRIBUTE, '');
      const attributes = attributesOf(tag);
      const style = styleOf(attributes).join(';');
      if (style === '') return tag;
      if (attributes.style === undefined) return tag.replace(/\s/, ` style="${style}" `);
      return tag.replace(ATTRIBUTE, (whole, name) =>
        name === 'style' ? `${whole.slice(0, -1)};${style}${whole.slice(-1)}` : whole,
      );
    });
}
