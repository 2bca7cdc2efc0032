import type { EncodeOptions } from '../codecs/codec.js';
import { encode } from '../codecs/encode.js';
import { writeIcns } from '../codecs/icns/write.js';
import { writePng, writeSmallestPng } from '../codecs/png/write.js';
import type { Frame } from '../image/image.js';
import { encodeUtf8 } from '../support/text.js';
import type { Look, Picture, PictureGroup } from './sheet/previews.js';

type PngWriter = (frame: Frame) => Uint8Array;

/** What each writer has made of each picture's pixels. */
export type PngCache = Map<PngWriter, Map<Uint8Array, Uint8Array>>;

/** What one target writes, and how it will look. A path is under the output folder, with `/` between its parts. */
export class FileSet implements PictureGroup {
  readonly title: string;
  readonly outputs: [path: string, contents: Uint8Array][] = [];
  /** The files that other art or options would have given, and why this build has none. */
  readonly omitted: [path: string, reason: string][] = [];
  readonly pictures: Picture[] = [];
  readonly warnings = new Set<string>();
  readonly #entryFormat: EncodeOptions['entryFormat'];
  readonly #pngs: PngCache;

  /** `pngs` is shared between targets, so that no picture is compressed twice. */
  constructor(title: string, entryFormat: EncodeOptions['entryFormat'], pngs: PngCache) {
    this.title = title;
    this.#entryFormat = entryFormat;
    this.#pngs = pngs;
  }

  add(path: string, contents: Uint8Array | string): void {
    this.outputs.push([path, typeof contents === 'string' ? encodeUtf8(contents) : contents]);
  }

  /** Notes a file that only some builds write, since an earlier one may have left it. */
  omit(path: string, reason: string): void {
    this.omitted.push([path, reason]);
  }

  addJson(path: string, value: object): void {
    this.add(path, `${JSON.stringify(value, null, 2)}\n`);
  }

  /** `write` is for a system that demands one layout of PNG. */
  addPng(path: string, frame: Frame, look?: Look, write: PngWriter = writeSmallestPng): void {
    this.add(path, this.#png(frame, write));
    this.pictures.push({ frame, look });
  }

  addContainer(path: string, type: 'ico' | 'icns', frames: readonly Frame[], look?: Look): void {
    this.add(
      path,
      type === 'icns'
        ? writeIcns(frames, (frame) => this.#png(frame, writePng))
        : encode(frames, type, { entryFormat: this.#entryFormat }),
    );
    for (const frame of frames) this.pictures.push({ frame, look });
  }

  #png(frame: Frame, write: PngWriter): Uint8Array {
    const made = this.#pngs.get(write) ?? new Map<Uint8Array, Uint8Array>();
    const bytes = made.get(frame.data) ?? write(frame);
    this.#pngs.set(write, made.set(frame.data, bytes));
    return bytes;
  }
}
