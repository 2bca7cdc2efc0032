import { hasSignature } from '../support/bytes.js';
import { IconError } from '../support/errors.js';
import { once } from '../support/once.js';
import { decodeText } from '../support/text.js';
import type { Codec } from './codec.js';
import { truncated } from './errors.js';
import { foreignBinary, foreignMarkup } from './foreign.js';
import { PNG_SIGNATURE, png } from './png/index.js';
import { MOST_BYTES as MOST_SVG_BYTES, svg } from './rendered/svg.js';

// eslint-disable-next-line no-restricted-globals -- The browser's build is one bundle.
export const allFormats = once(() => require('./all.js') as typeof import('./all.js'));

/** A text format shows itself within this, after any licence above it. */
const HEAD_BYTES = 65_536;

/** The content decides the format, never the name. */
export function detect(bytes: Uint8Array): Codec {
  if (bytes.length === 0) throw new IconError('EMPTY_FILE', 'the file is empty');
  // These two are told without loading the other formats.
  if (hasSignature(bytes, PNG_SIGNATURE)) return png;
  if (hasSignature(bytes, '<') && svg.claims?.(decodeText(bytes.subarray(0, HEAD_BYTES)))) return svg;
  const codecs = allFormats().CODECS;
  const binary = codecs.find(({ signatures }) => signatures?.some((mark) => hasSignature(bytes, mark)));
  if (binary) return binary;
  const foreign = foreignBinary(bytes);
  if (foreign) throw foreign;

  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  // A web page that shows an XPM is still a web page.
  const markup = foreignMarkup(head);
  const text = (markup ? [svg] : codecs).find((codec) => codec.claims?.(head));
  if (text) return text;
  // Any amount of comment may come before an SVG's first element.
  const mayFollow = bytes.length > HEAD_BYTES && /^\s*(<[!?]|$)/.test(head);
  if (mayFollow && svg.claims?.(decodeText(bytes.subarray(0, MOST_SVG_BYTES)))) return svg;
  if (markup) throw markup;

  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const marks = [...codecs.flatMap(({ signatures = [] }) => signatures), '#define'];
  if (marks.some((mark) => mark.startsWith(start)) || /^#define[^\n]*$/.test(head))
    throw truncated('its first bytes');
  if (head.trim() === '') throw new IconError('EMPTY_FILE', 'the file is empty but for white space');
  const formats = codecs
    .map(({ format }) => (format === 'pe' ? 'EXE, DLL' : format.toUpperCase()))
    .join(', ');
  throw new IconError('UNSUPPORTED_FORMAT', `the format is unknown. iconport reads ${formats}`);
}
