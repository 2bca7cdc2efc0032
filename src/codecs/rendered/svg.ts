import type { Limits } from '../../image/limits.js';
import { hasText } from '../../support/bytes.js';
import { IconError } from '../../support/errors.js';
import { decodeLatin1, decodeText, decoderOf } from '../../support/text.js';
import type { Codec } from '../codec.js';
import { unsupported } from '../errors.js';
import { renderersFor } from '../runtime.js';
import { GZIP_SIGNATURE, gunzip } from './gzip.js';

/** However high `maxFileBytes` is, since preparing an SVG takes several copies of its text. */
export const MOST_BYTES = 64 * 2 ** 20;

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

const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?\bencoding\s*=\s*["'])([\w.:-]+)/;
const DECLARATION_BYTES = 1024;

/** Decodes by a byte order mark, or else by the XML declaration. The text then declares UTF-8, as it is written. */
function decodeXml(bytes: Uint8Array): string {
  const label = DECLARED_ENCODING.exec(decodeLatin1(bytes.subarray(0, DECLARATION_BYTES)))?.[2];
  let text;
  // What can be read as ASCII is not UTF-16, whatever it says.
  if (!label || /^(utf-?(8|16)|unicode|ucs-2)/i.test(label)) text = decodeText(bytes);
  else {
    try {
      // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
      text = decoderOf(label).decode(bytes, { stream: true });
    } catch {
      throw unsupported(`an SVG in the encoding ${label}`);
    }
  }
  return text.replace(DECLARED_ENCODING, (whole, start: string, name: string) =>
    /^utf-8$/i.test(name) ? whole : `${start}UTF-8`,
  );
}

/** The text of an SVG file, unpacked if it is gzipped. */
export function svgTextOf(bytes: Uint8Array, { maxFileBytes }: Limits): string {
  const most = Math.min(maxFileBytes, MOST_BYTES);
  const isPacked = hasText(bytes, GZIP_SIGNATURE);
  const plain = isPacked ? gunzip(bytes, most) : bytes;
  if (!plain || plain.length > most) {
    const what = isPacked ? 'what the gzip unpacks to' : 'the SVG';
    const advice = most < MOST_BYTES ? '. Raise limits.maxFileBytes to allow it' : '';
    throw new IconError('LIMIT_EXCEEDED', `${what} is too large: the limit is ${most} bytes${advice}`);
  }
  // An XML declaration must come first, and editors put blank lines above it.
  const text = decodeXml(plain).trimStart();
  if (isPacked && !claims(text))
    throw new IconError('UNSUPPORTED_FORMAT', 'this is compressed with gzip, and is no SVG. Unpack it first');
  return text;
}

export const svg: Codec = {
  format: 'svg',
  mediaType: 'image/svg+xml',
  signatures: [GZIP_SIGNATURE],
  claims,
  read(bytes, limits, options) {
    const text = svgTextOf(bytes, limits);
    return renderersFor('SVG').readSvg(text, limits, options);
  },
};
