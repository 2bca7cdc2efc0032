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

/**
 * Every core unpacks a font that is built into Takumi, and V8 then optimises the unpacker, which the process waits for
 * at its exit. Our text names its own fonts, so our copy of the code gets an empty one.
 */
function compile(): Compiled {
  const code = readPackageFile(`${NAME}/takumi_wasm_bg.wasm`);
  const font = code.lastIndexOf(PACKED_FONT, undefined, 'latin1');
  if (font >= 0) code.write(EMPTY_FONT, font, 'latin1');
  return new WebAssembly.Module(code);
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
export function startTakumi(format: string, compiled?: Compiled): () => Core {
  return usingPackage(NAME, format, () => {
    // A copy of our own, so that a trap spoils no other user of the package, and a new start is really new.
    const library = loadAfresh(NAME) as Library;
    library.initSync({ module: compiled ?? compile() });
    return () => new library.Renderer().inner;
  });
}
