// The system's icons, decoded. A file list asks for the same few thousands of times.
import { MS_BETWEEN_CHECKS, currentEnvironment } from '../desktop/environment.js';
import { type AbortOptions, abortable } from '../host/abort.js';
import type { Frame } from '../image/image.js';
import type { Plan } from './plan.js';
import type { LoadRequest } from './request.js';

const MOST_BYTES = 32 * 2 ** 20;
/** A larger picture would push out hundreds of icons. This is 1024 px a side. */
const MOST_BYTES_EACH = 4 * 2 ** 20;
/** About what a picture takes besides its pixels. */
const OVERHEAD_BYTES = 1024;

/** What is known of the source of a picture, as it was when the picture was made. */
export interface Origin {
  /** Whether the picture would still be the same. Left out where that can't be known. */
  isCurrent?: () => boolean;
  /** Whether it is checked only as often as the theme's folders are, and not at each request. */
  isInstalled: boolean;
}

interface Picture {
  origin: Origin;
  checkedAt: number;
  bytes: number;
  frame: Frame | undefined;
  /** Set while a promise makes the picture. The work is stopped only if all who wait for it are aborted. */
  work: { result: Promise<Frame>; waiting: number; controller: AbortController | undefined } | undefined;
}

/** Frames never change, so icons can share one, though each has its own counts and handles. */
class PictureMemory {
  /** The one that was used longest ago comes first. */
  readonly #pictures = new Map<string, Picture>();
  #bytes = 0;

  /** The place for that picture, which is empty unless it is known or is being made. */
  placeOf(key: string, originOf: () => Origin): Picture {
    const time = Date.now();
    let picture = this.#pictures.get(key);
    if (picture) this.#drop(key, picture);
    if (!picture?.origin.isInstalled || Math.abs(time - picture.checkedAt) >= MS_BETWEEN_CHECKS) {
      if (picture?.origin.isCurrent?.()) picture.checkedAt = time;
      else
        picture = {
          origin: originOf(),
          checkedAt: time,
          bytes: OVERHEAD_BYTES + key.length,
          frame: undefined,
          work: undefined,
        };
    }
    this.#add(key, picture);
    return picture;
  }

  keep(key: string, picture: Picture, frame: Frame): Frame {
    if (this.#pictures.get(key) !== picture || picture.frame) return frame;
    this.#drop(key, picture);
    const { byteLength } = frame.data.buffer;
    if (byteLength <= MOST_BYTES_EACH)
      this.#add(key, Object.assign(picture, { frame, bytes: picture.bytes + byteLength }));
    return frame;
  }

  #add(key: string, picture: Picture): void {
    this.#pictures.set(key, picture);
    this.#bytes += picture.bytes;
    if (this.#bytes <= MOST_BYTES) return;
    for (const [oldKey, old] of this.#pictures) {
      this.#drop(oldKey, old);
      if (this.#bytes <= MOST_BYTES) break;
    }
  }

  #drop(key: string, picture: Picture): void {
    this.#pictures.delete(key);
    this.#bytes -= picture.bytes;
  }
}

/** The limits are in the key, so a picture that is found has passed them. */
function keyOf(name: string, { desired, colour, scheme, limits }: LoadRequest): string {
  const { width, height, pad } = desired;
  const { maxSide, maxPixels, maxFileBytes } = limits;
  return `${width} ${height} ${pad} ${colour} ${scheme} ${maxSide} ${maxPixels} ${maxFileBytes} ${name}`;
}

/** Starts the work, or joins it. An abort stops it only once no one else is waiting. */
function share(picture: Picture, { signal }: AbortOptions, start: Plan<Frame>['later']): Promise<Frame> {
  if (!picture.work) {
    const controller = signal && new AbortController();
    const begun = { result: start({ signal: controller?.signal }), waiting: 0, controller };
    const end = (): void => {
      if (picture.work === begun) picture.work = undefined;
    };
    picture.work = begun;
    begun.result.then(end, end);
  }
  const { work } = picture;
  work.waiting++;
  return abortable(work.result, signal, () => {
    if (--work.waiting > 0) return;
    if (picture.work === work) picture.work = undefined;
    work.controller?.abort();
  });
}

/** Makes the picture of this name only if it is neither remembered nor being made. A failure is not remembered. */
export function remembered(
  name: string,
  request: LoadRequest,
  originOf: () => Origin,
  planOf: () => Plan<Frame>,
  { memory } = currentEnvironment(),
): Plan<Frame> {
  const pictures = memory.remember('tables', 'pictures', () => new PictureMemory());
  const key = keyOf(name, request);
  return {
    now() {
      const picture = pictures.placeOf(key, originOf);
      return picture.frame ?? pictures.keep(key, picture, planOf().now());
    },
    later(options) {
      const picture = pictures.placeOf(key, originOf);
      if (picture.frame) return Promise.resolve(picture.frame);
      return share(picture, options, (own) =>
        planOf()
          .later(own)
          .then((frame) => pictures.keep(key, picture, frame)),
      );
    },
  };
}
