// librsvg runs in the app's process, where its panic, its deep recursion or its endless loop is the app's. So it gets only
// plain SVG whose drawing is bounded.
//
// A launcher checks hundreds of files before V8 has optimised any JavaScript. So the other files of this folder keep to what
// AssemblyScript also compiles, and run as WebAssembly. Where there is none, they run as they are.
import type { Size } from '../../../image/image.js';
import { once } from '../../../support/once.js';
import code from './gate.wasm.js?bytes';
import { MOST_BYTES } from './bounds.js';

type Check = (bytes: Uint8Array, size: Size) => number;

interface Exports {
  memory: { buffer: ArrayBuffer };
  inputStart(): number;
  check(length: number, width: number, height: number): number;
}

declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

function compiled(): Check {
  const { exports } = new WebAssembly.Instance(
    new WebAssembly.Module(new Uint8Array(JSON.parse(code) as number[])),
  );
  return (bytes, { width, height }) => {
    new Uint8Array(exports.memory.buffer, exports.inputStart(), MOST_BYTES).set(bytes);
    return exports.check(bytes.length, width, height);
  };
}

function uncompiled(): Check {
  const { estimate, input } = require('./estimate.js') as typeof import('./estimate.js');
  return (bytes, { width, height }) => {
    input.subarray(0, MOST_BYTES).set(bytes);
    return estimate(bytes.length, width, height);
  };
}

const check = once((): Check => {
  try {
    return compiled();
  } catch {
    // No compiler, or a limit on address space.
    return uncompiled();
  }
});

/** The most nanoseconds that librsvg may take to draw the file. Nothing, if it is not known to be safe. */
export function workOfDrawing(bytes: Uint8Array, size: Size): number | undefined {
  const estimate = check();
  try {
    return estimate(bytes, size);
  } catch {
    return undefined;
  }
}

/** Editors leave comments and text with no characters, Inkscape its flowed text, and Illustrator its own copy of the art. */
const UNSEEN =
  /<!--[^]*?(?:-->|$)|<(flowRoot|i:pgf)\b(?:[^<>]*\/>|[^]*?(?:<\/\1>|$))|<text\b[^<>]*(?:\/>|>(?:\s*<\/?tspan\b[^<>]*>)*\s*<\/text>)/g;
const SINGLE_QUOTES = /='([^'"<]*)'/g;

/** The same picture, without what would not show, and with double quotes. More files then pass. */
export const simplified = (text: string): string => text.replace(UNSEEN, '').replace(SINGLE_QUOTES, '="$1"');
