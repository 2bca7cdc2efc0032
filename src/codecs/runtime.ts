// What the codecs borrow from where they run. Each entry point supplies it, for Node or for a browser.
import { IconError } from '../support/errors.js';
import type { Renderers } from './rendered/renderers.js';

export type Inflated = Uint8Array | 'cut short' | 'too long' | { fault: string };

export interface Runtime {
  /** Unpacks a zlib stream, or with `isBare` a deflate stream, of fewer than `room` bytes. */
  inflate(compressed: Uint8Array, room: number, isBare?: boolean): Inflated;
  /** Makes a zlib stream. The level is zlib's, and defaults to 6. */
  deflate(bytes: Uint8Array, level?: number): Uint8Array;
  crc32(bytes: Uint8Array): number;
  renderers?: () => Renderers;
}

let current: Runtime;

export function useRuntime(supplied: Runtime): void {
  current = supplied;
}

export function runtime(): Runtime {
  return current;
}

/** The decoders that other projects supply. `format` is for the message where there are none. */
export function renderersFor(format: string): Renderers {
  if (current.renderers) return current.renderers();
  throw new IconError(
    'UNSUPPORTED',
    `${format} needs a renderer, which iconport has only on Node. Convert the file to PNG`,
  );
}
