import { isDark } from '../image/colour/colour.js';
import { type Frame, MASK_THRESHOLD } from '../image/image.js';
import { frameFromBits, packBits, strideOf } from '../image/unpack/raw-bits.js';
import { allocate } from '../support/bytes.js';
import { quote } from '../support/printable.js';
import { decodeText, encodeUtf8 } from '../support/text.js';
import { withoutComments } from './c-source.js';
import { type Codec, type Contents, type WriteSettings, hotspotAt, single } from './codec.js';
import { checkNotEmpty, corrupt, truncated } from './errors.js';

const VALUES_PER_LINE = 12;

function defined(header: string, suffix: string): number | undefined {
  for (const [, name, value] of header.matchAll(/#[ \t]*define[ \t]+([^\s#]+)[ \t]+(-?\w+)/g)) {
    if (name.endsWith(suffix) && Number.isSafeInteger(Number(value))) return Number(value);
  }
  return undefined;
}

function cNumber(token: string): number {
  if (token.startsWith("'\\x")) return parseInt(token.slice(3), 16);
  return /^0[0-7]+$/.test(token) ? parseInt(token, 8) : Number(token);
}

function readValues(body: string, length: number, bytesPerValue: number): Uint8Array {
  if (length > body.length) throw truncated("the XBM's bits");
  const bits = allocate(length);
  const tokens = /[^\s,}]+(?=[\s,}])|\}/g;
  // A number that the file ends in may be cut, so it doesn't count.
  const whole = body.slice(
    0,
    Math.max(body.lastIndexOf(','), body.lastIndexOf('}'), body.lastIndexOf('\n')) + 1,
  );
  for (let filled = 0; filled < length; filled += bytesPerValue) {
    const token = tokens.exec(whole)?.[0] ?? '}';
    if (token === '}') throw truncated("the XBM's bits");
    const value = cNumber(token);
    if (!Number.isInteger(value)) throw corrupt(`the XBM's bits hold ${quote(token)}, which is not a number`);
    bits[filled] = value;
    if (bytesPerValue === 2) bits[filled + 1] = value >> 8;
  }
  return bits;
}

function read(bytes: Uint8Array): Contents {
  const text = withoutComments(decodeText(bytes));
  const brace = text.indexOf('{');
  if (brace < 0) throw truncated('the XBM, before its bits');
  const header = text.slice(0, brace);
  const [width = 0, height = 0, x = -1, y = -1] = ['width', 'height', 'x_hot', 'y_hot'].map((suffix) =>
    defined(header, suffix),
  );
  checkNotEmpty({ width, height }, 'XBM');
  const hotspot = hotspotAt(x, y);
  // The X10 form holds 16-bit words.
  const bytesPerValue = /\bshort\s/.test(header) ? 2 : 1;
  const stride = strideOf(width, 1, bytesPerValue * 8);
  const decode = (): Frame => {
    const bits = readValues(text.slice(brace + 1), stride * height, bytesPerValue);
    return { ...frameFromBits(bits, { width, height }, 1, stride), ...hotspot };
  };
  return single({ width, height, depth: 1, encoding: 'text', ...hotspot, decode });
}

function write(frame: Frame, { identifier }: WriteSettings): Uint8Array {
  const { width, height, data, hotspot } = frame;
  const layout = { stride: strideOf(width, 1, 8), lowBitFirst: true };
  const bits = packBits(
    frame,
    layout,
    (offset) => data[offset + 3] >= MASK_THRESHOLD && isDark(data, offset),
  );
  const rows: string[] = [];
  for (let at = 0; at < bits.length; at += VALUES_PER_LINE) {
    const values = Array.from(
      bits.subarray(at, at + VALUES_PER_LINE),
      (byte) => `0x${byte.toString(16).padStart(2, '0')}`,
    );
    rows.push(`  ${values.join(', ')}`);
  }
  const defines = Object.entries({ width, height, ...(hotspot && { x_hot: hotspot.x, y_hot: hotspot.y }) })
    .map(([name, value]) => `#define ${identifier}_${name} ${value}\n`)
    .join('');
  return encodeUtf8(`${defines}static unsigned char ${identifier}_bits[] = {\n${rows.join(',\n')}};\n`);
}

export const xbm: Codec = {
  format: 'xbm',
  mediaType: 'image/x-xbitmap',
  claims: (text) => defined(withoutComments(text), 'width') !== undefined,
  read,
  write,
};
