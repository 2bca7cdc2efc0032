// The pictures within an SVG are read as any file is: by their content, under the limits, upright and in sRGB.
import { ranked } from '../../codecs/choose.js';
import type { ReadOptions } from '../../codecs/codec.js';
import { openBytes } from '../../codecs/decode.js';
import { writePng } from '../../codecs/png/write.js';
import { svgTextOf } from '../../codecs/rendered/svg.js';
import { detect } from '../../codecs/table.js';
import { asBuffer } from '../../host/builtins.js';
import type { RgbaImage, Size } from '../../image/image.js';
import { type Limits, checkPixels, checkSize } from '../../image/limits.js';
import { sizeWithin } from '../../image/resample/resample.js';
import { IconError, attempt } from '../../support/errors.js';
import { encodeUtf8 } from '../../support/text.js';
import { drawPixels, prepareSvg } from '../takumi/client.js';
import { budget, tooMuch } from './budget.js';
import type { FontSource } from './fonts/face.js';
import { withFastMorphology } from './morphology.js';
import { PICTURE_MARK, type Picture, type PrepareJob, type Prepared } from './prepare/prepared.js';

const COARSE_DETAIL = 512;
const LONGEST_TILE = 6000;
/** In bytes. Each filter's step and each layer takes a picture. Files whose room is in one `step` share a renderer. */
const ROOM = { base: 192 * 2 ** 20, perPixel: 256, perInput: 32, step: 128 * 2 ** 20 };
const MOST_NESTING = 8;
const MOST_PICTURES = 2000;
const MOST_CHARACTERS = 256 * 2 ** 20;

const dataUrl = (type: string, bytes: Uint8Array): string =>
  `data:image/${type};base64,${asBuffer(bytes).toString('base64')}`;

/** Prepares an SVG and all that it holds. */
export class Assembler {
  readonly fonts = new Map<string, FontSource>();
  readonly warnings = new Set<string>();
  /** How many pixels long it must be drawn to show all that it holds. */
  detail = 0;
  layers = 0;
  #tileShare = 0;
  #hasPatterns = false;
  readonly #limits: Limits;
  readonly #scheme: ReadOptions['scheme'];
  readonly #count = budget(MOST_PICTURES, 'pictures');
  readonly #spend = budget(MOST_CHARACTERS, 'bytes of pictures');
  #pixels = 0;

  constructor(limits: Limits, scheme?: ReadOptions['scheme']) {
    this.#limits = limits;
    this.#scheme = scheme;
  }

  assemble(job: PrepareJob, depth = 0): Prepared {
    if (depth > MOST_NESTING) throw tooMuch(MOST_NESTING, 'SVGs within each other');
    const prepared = prepareSvg({ ...job, prefersDark: this.#scheme === 'dark' });
    for (const font of prepared.fonts) this.fonts.set(font.alias, font);
    for (const warning of prepared.warnings) this.warnings.add(warning);
    if (prepared.isCoarse) this.detail = Math.max(this.detail, COARSE_DETAIL);
    this.layers += prepared.layers;
    this.#tileShare = Math.max(this.#tileShare, prepared.tileShare);
    this.#hasPatterns ||= prepared.svg.includes('<pattern');
    const urls = prepared.pictures.map((picture) => this.#urlOrWarning(picture, depth));
    const pieces = prepared.svg.split(PICTURE_MARK).map((piece, index) => {
      if (index % 2) this.#spend(urls[Number(piece)].length);
      return index % 2 ? urls[Number(piece)] : piece;
    });
    return { ...prepared, svg: pieces.join('') };
  }

  /**
   * A pattern's tile can take far more memory than the picture does. One that is seen to be huge is refused, and since
   * not all are seen, the renderer's memory is bounded too.
   */
  draw(file: Uint8Array, size: Size, fonts: FontSource[]): Uint8Array {
    const { width, height } = size;
    const side = Math.max(width, height);
    const most = Math.max(LONGEST_TILE, side * 2);
    if (this.#tileShare * side > most) throw tooMuch(most, "pixels along a pattern's tile");
    const bytes = ROOM.base + ROOM.perPixel * width * height + ROOM.perInput * (this.#pixels + file.length);
    const mostBytes = this.#hasPatterns ? Math.ceil(bytes / ROOM.step) * ROOM.step : undefined;
    return drawPixels({ width, height, format: 'SVG', file, fonts, mostBytes });
  }

  /** A browser leaves out a picture that is broken. A limit, or a missing package, is no such fault. */
  #urlOrWarning(picture: Picture, depth: number): string {
    this.#count();
    const url = attempt(() => this.#urlOf(picture, depth));
    if (!(url instanceof IconError)) return url;
    if (!['EMPTY_FILE', 'TRUNCATED', 'CORRUPT', 'UNSUPPORTED_FORMAT', 'ICON_NOT_FOUND'].includes(url.code))
      throw url;
    this.warnings.add(`a picture that it holds is not drawn (${url.message})`);
    return '';
  }

  #urlOf({ bytes, share }: Picture, depth: number): string {
    const limits = this.#limits;
    if (detect(bytes).format === 'svg') {
      const text = svgTextOf(bytes, limits);
      this.#spend(text.length);
      const inner = this.assemble({ text }, depth + 1);
      // A spread takes dozens of passes over its region, whatever size the whole is wanted at.
      const side = inner.svg.includes('<feMorphology') ? COARSE_DETAIL : COARSE_DETAIL * 2;
      const size = sizeWithin(inner, { width: side, height: side });
      const drawable = withFastMorphology(inner, size);
      const file = encodeUtf8(drawable);
      // resvg has no fonts for an SVG within another, and a rewritten filter holds for one size.
      if (inner.fonts.length === 0 && drawable === inner.svg) return dataUrl('svg+xml', file);
      return this.#urlOfPixels(size, share, () => ({ ...size, data: this.draw(file, size, inner.fonts) }));
    }
    const options: ReadOptions = { toSrgb: true, onWarning: (text) => this.warnings.add(text) };
    const [entry] = ranked(openBytes(bytes, limits, options).entries, {});
    return this.#urlOfPixels(entry, share, () => entry.decode());
  }

  #urlOfPixels(size: Size, share: number, decode: () => RgbaImage): string {
    checkSize(size, this.#limits);
    checkPixels((this.#pixels += size.width * size.height), this.#limits);
    this.detail = Math.max(this.detail, size.width / share, size.height / share);
    return dataUrl('png', writePng(decode()));
  }
}
