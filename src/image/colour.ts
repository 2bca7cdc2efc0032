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

/** Reads an X11 name, or hex of 3, 6, 9 or 12 digits. */
export function parseColour(text: string): Rgb | undefined {
  if (!text.startsWith('#')) return x11Colour(text);
  if (!/^#(?:[\da-f]{3}){1,4}$/i.test(text)) return undefined;
  if (text.length === 7) return parseInt(text.slice(1), 16);
  const digits = (text.length - 1) / 3;
  const channel = (index: number): number => {
    const start = 1 + index * digits;
    return digits === 1 ? parseInt(text[start], 16) * 17 : parseInt(text.slice(start, start + 2), 16);
  };
  return (channel(0) << 16) | (channel(1) << 8) | channel(2);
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
