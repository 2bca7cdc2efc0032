import { unpremultiply } from '../image/channels.js';
import type { Frame, Size } from '../image/image.js';
import { padded } from '../image/resample.js';
import type { IconError } from '../support/errors.js';
import { Sandbox } from '../support/sandbox.js';
import { decodeText } from '../support/text.js';
import { type Codec, type Contents, corrupt, single, truncated } from './codec.js';

interface Job {
  source: string;
  /** Without it, the picture is only measured. */
  fitTo?: { mode: 'width' | 'height'; value: number };
}

// As WebAssembly, resvg has no way to reach a file or the network, whatever the SVG links to.
const resvg = new Sandbox<Job, Size & { pixels: Uint8Array }>({
  purpose: 'SVG',
  files: ['@resvg/resvg-wasm', '@resvg/resvg-wasm/index_bg.wasm'],
  patienceSeconds: 20,
  work: `async ({ source, fitTo }) => {
    const { Resvg, initWasm } = require(files[0]);
    await (globalThis.started ??= initWasm(require('node:fs').readFileSync(files[1])));
    const drawing = new Resvg(source, { fitTo });
    const image = fitTo && drawing.render();
    const { width, height, pixels } = image ?? drawing;
    image?.free();
    drawing.free();
    return { width, height, pixels };
  }`,
});

function refusal(reason: string): IconError {
  return /unexpected end of stream|never closed/.test(reason) ? truncated('the SVG') : corrupt(reason);
}

/** An SVG that was cut out of a web page has no namespace, and resvg then finds no picture in it. */
function withNamespace(source: string): string {
  return /\sxmlns(:svg)?\s*=/.test(source)
    ? source
    : source.replace(/<svg(?=[\s/>])/g, '$& xmlns="http://www.w3.org/2000/svg"');
}

function read(bytes: Uint8Array): Contents {
  // An XML declaration must come first, and editors put blank lines above it.
  const source = withNamespace(decodeText(bytes).trimStart());
  const natural = resvg.run({ source }, refusal);
  const [width, height] = [natural.width, natural.height].map((side) => Math.max(1, Math.round(side)));
  const render = (room: Size): Frame => {
    const mode = room.width / width <= room.height / height ? 'width' : 'height';
    const { pixels, ...size } = resvg.run({ source, fitTo: { mode, value: room[mode] } }, refusal);
    unpremultiply(pixels);
    return { ...size, depth: 32, data: pixels };
  };
  const decode = (): Frame => padded(render({ width, height }), { width, height });
  return single({ width, height, depth: 32, encoding: 'vector', decode, render });
}

/** Whether the first element, after any declarations and comments, is `svg`. */
function claims(text: string): boolean {
  if (!/^\s*</.test(text)) return false;
  for (const [, doctype, element] of text.matchAll(
    /<!--[^]*?(?:-->|$)|<!DOCTYPE\s+([\w:.-]+)|<([a-z_][\w:.-]*)/gi,
  )) {
    if (doctype || element) return /(^|:)svg$/.test(doctype || element);
  }
  return false;
}

export const svg: Codec = { format: 'svg', mediaType: 'image/svg+xml', claims, read };
