import { expectInteger, wrongType, wrongValue } from '../support/arguments.js';
import { x11Colour } from './x11-colours.js';

/** `'#rrggbb'`, an X11 colour name, `[r, g, b]` or `{ r, g, b }`. */
export type Colour = string | readonly [number, number, number] | { r: number; g: number; b: number };

/** A colour as `0xRRGGBB`. */
export type Rgb = number;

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

/** Whether the pixel is nearer black than white, by Rec. 601 luma. */
export function isDark(data: Uint8Array, offset: number): boolean {
  return 299 * data[offset] + 587 * data[offset + 1] + 114 * data[offset + 2] < 127_500;
}

function hexDigit(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

/** Reads 3, 6, 9 or 12 hex digits, from `start` up to `end`. Negative if they are not that. */
export function parseHex(text: string, start: number, end: number): Rgb {
  const digits = (end - start) / 3;
  if (digits !== 2 && digits !== 1 && digits !== 3 && digits !== 4) return -1;
  let colour = 0;
  for (let at = start; at < end; at += digits) {
    let channel = 0;
    for (let i = 0; i < digits; i++) channel = (channel << 4) | hexDigit(text.charCodeAt(at + i));
    if (channel < 0) return -1;
    colour = (colour << 8) | (digits === 1 ? channel * 17 : channel >> (4 * digits - 8));
  }
  return colour;
}

/** Reads an X11 name, or `#` and hex. */
export function parseColour(text: string): Rgb | undefined {
  if (!text.startsWith('#')) return x11Colour(text);
  const colour = parseHex(text, 1, text.length);
  return colour < 0 ? undefined : colour;
}

export function expectColour(name: string, value: unknown): Rgb {
  if (typeof value === 'string') {
    const colour = parseColour(value);
    if (colour === undefined) throw wrongValue(name, '#rrggbb or an X11 colour name', value);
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
