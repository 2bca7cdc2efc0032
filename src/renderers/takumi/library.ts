// Takumi holds resvg, and decoders of JPEG and WebP. As WebAssembly it has no way to reach a file or the network.
import { checkDescriptors, loadAfresh, readPackageFile, usingPackage } from '../../host/optional.js';

/** The synchronous class that Takumi's own `Renderer` wraps in promises. */
export interface Core {
  render(node: object, options: object): Uint8Array;
  registerFont(font: { name: string; data: Uint8Array }): unknown[];
  free(): void;
}

/** A `WebAssembly.Module`. */
export type Compiled = object;

interface Library {
  initSync(options: { module: Compiled }): unknown;
  Renderer: new () => { inner: Core };
}

declare const WebAssembly: { Module: new (bytes: Uint8Array) => Compiled };

const NAME = '@takumi-rs/wasm';

/** The start of a WOFF2 of TrueType outlines, and that of a font with no tables. */
const [PACKED_FONT, EMPTY_FONT] = ['wOF2\0\x01\0\0', '\0\x01\0\0\0\0'];

/** A memory section: one memory, which starts at a size of one byte's worth of pages, and has no maximum. */
const MEMORY_SECTION = '\x05\x03\x01\x00';
const PAGE_BYTES = 65_536;

/** WebAssembly grows its memory by itself, and only a maximum in its code can stop that. */
function withMostMemory(code: Buffer, mostBytes: number): Buffer {
  const at = code.indexOf(MEMORY_SECTION, 0, 'latin1');
  const pages = Math.min(mostBytes, 2 ** 32) / PAGE_BYTES;
  const maximum = [(pages & 127) | 128, ((pages >> 7) & 127) | 128, pages >> 14];
  const section = Uint8Array.of(5, 6, 1, 1, code[at + 4], ...maximum);
  return Buffer.concat([code.subarray(0, at), section, code.subarray(at + 5)]);
}

/**
 * Every core unpacks a font that is built into Takumi, and V8 then optimises the unpacker, which the process waits for
 * at its exit. Our text names its own fonts, so our copy of the code gets an empty one.
 */
function compile(mostBytes?: number): Compiled {
  const code = readPackageFile(`${NAME}/takumi_wasm_bg.wasm`);
  const font = code.lastIndexOf(PACKED_FONT, undefined, 'latin1');
  if (font >= 0) code.write(EMPTY_FONT, font, 'latin1');
  return new WebAssembly.Module(mostBytes ? withMostMemory(code, mostBytes) : code);
}

/** Gives nothing if the package won't load. `startTakumi` then says why. */
export function compileTakumi(): Compiled | undefined {
  checkDescriptors();
  try {
    return compile();
  } catch {
    return undefined;
  }
}

/** Gives a maker of cores. `format` is for the message where the package won't load. */
export function startTakumi(format: string, compiled?: Compiled, mostBytes?: number): () => Core {
  return usingPackage(NAME, format, () => {
    // A copy of our own, so that a trap spoils no other user of the package, and a new start is really new.
    const library = loadAfresh(NAME) as Library;
    library.initSync({ module: compiled ?? compile(mostBytes) });
    return () => new library.Renderer().inner;
  });
}
