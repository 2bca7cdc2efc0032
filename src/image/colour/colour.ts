import { expectInteger, wrongType, wrongValue } from '../../support/arguments.js';
import { x11Colour } from './x11-colours.js';

/** `'#rrggbb'`, `'rgb(r, g, b)'`, an X11 colour name, `[r, g, b]` or `{ r, g, b }`. */
export type Colour = string | readonly [number, number, number] | { r: number; g: number; b: number };

/** A colour as `0xRRGGBB`. */
export type Rgb = number;

export const SCHEMES = ['light', 'dark'] as const;
/** The background that an icon will stand on. */
export type Scheme = 'light' | 'dark';

export const BLACK = 0x000000;
export const WHITE = 0xffffff;

export function rgbAt(data: Uint8Array, offset: number): Rgb {
  return (data[offset] << 16) | (data[offset + 1] << 8) | data[offset + 2];
}

/** The pixel as a big-endian word. */
export function opaque(colour: Rgb): number {
  return (colour << 8) | 0xff;
}

export function hexColour(colour: Rgb): string {
  return `#${colour.toString(16).padStart(6, '0').toUpperCase()}`;
}

/** Red, green and blue. */
export function channelsOf(colour: Rgb): number[] {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** Whether the pixel is nearer black than white, by Rec. 601 luma. */
export function isDark(data: Uint8Array, offset: number): boolean {
  return 299 * data[offset] + 587 * data[offset + 1] + 114 * data[offset + 2] < 127_500;
}

/** Each byte's value as a hex digit, or -1. Comparing ranges is slow on digits that can't be predicted. */
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);

/** Reads six hex digits from ASCII. Negative if they are not that. */
export function readSixHexDigits(ascii: Uint8Array, start: number): Rgb {
  let colour = 0;
  for (let at = start; at < start + 6; at++) colour = (colour << 4) | HEX_DIGITS[ascii[at]];
  return colour;
}

/** Reads an X11 name, or hex of 3, 6, 9 or 12 digits. */
export function parseColour(text: string): Rgb | undefined {
  if (!text.startsWith('#')) return x11Colour(text);
  if (!/^#(?:[\da-f]{3}){1,4}$/i.test(text)) return undefined;
  const digits = (text.length - 1) / 3;
  const channel = (start: number): string => text[start] + text[digits === 1 ? start : start + 1];
  return parseInt(channel(1) + channel(1 + digits) + channel(1 + 2 * digits), 16);
}

/** Reads CSS's `rgb()` or `rgba()`, with commas or spaces. An alpha must be opaque. */
export function parseRgbFunction(text: string): Rgb | undefined {
  const inside = /^rgba?\(([^()]{1,200})\)$/i.exec(text.trim())?.[1] ?? '';
  const values = inside.trim().split(/\s*[,/]\s*|\s+/);
  if (!values.every((value) => /^(\d+|\d*\.\d+)%?$/.test(value))) return undefined;
  const [r, g, b = NaN, alpha = 255] = values.map((value, index) =>
    Math.round((Number.parseFloat(value) * 255) / (value.endsWith('%') ? 100 : index < 3 ? 255 : 1)),
  );
  const isColour = Math.max(r, g, b) <= 255 && alpha === 255 && values.length <= 4;
  return isColour ? (r << 16) | (g << 8) | b : undefined;
}

export function expectColour(name: string, value: unknown): Rgb {
  if (typeof value === 'string') {
    const colour = parseColour(value) ?? parseRgbFunction(value);
    if (colour === undefined)
      throw wrongValue(name, '#rrggbb, an opaque rgb(r, g, b) or an X11 colour name', value);
    return colour;
  }
  if (typeof value !== 'object' || value === null) {
    throw wrongType(name, 'a colour: a string, [r, g, b] or { r, g, b }', value);
  }
  const { r, g, b } = value as Record<string, unknown>;
  const channels: unknown[] = Array.isArray(value) ? value : [r, g, b];
  const channel = (index: number): number => expectInteger(`a channel of ${name}`, channels[index], 0, 255);
  return (channel(0) << 16) | (channel(1) << 8) | channel(2);
}
