// The flags that say how a source is drawn, which several commands share.
import { type Rgb, SCHEMES, type Scheme, parseColour, parseRgbFunction } from '../image/colour/colour.js';
import { quote } from '../support/printable.js';
import { type Flags, UsageError, choiceOf, textOf } from './command.js';

export const COLOUR_FLAG = {
  value: 'COLOUR',
  about: "the colour of an SVG's currentColor, or of a symbolic icon. Default: black",
};
export const SCHEME_FLAG = {
  value: 'light|dark',
  about: "the background that the icon will stand on, for an SVG's style or a Store app's logo",
};
export const PIXEL_ART_FLAG = { about: 'enlarge by whole pixels, with no smoothing' };

/** The `#` may be left out, since a shell takes it for a comment. */
export function colourOf(flags: Flags, name: string): Rgb | undefined {
  const text = textOf(flags, name);
  if (text === undefined) return undefined;
  const colour = parseColour(text) ?? parseColour(`#${text}`) ?? parseRgbFunction(text);
  if (colour !== undefined) return colour;
  throw new UsageError(`--${name} takes an opaque colour, as rrggbb or an X11 name, not ${quote(text)}`);
}

export function schemeOf(flags: Flags): Scheme | undefined {
  const text = textOf(flags, 'scheme');
  return text === undefined ? undefined : choiceOf('scheme', text, SCHEMES);
}
