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

/** The place of one picture. Frames never change, so icons can share one, though each has its own counts and handles. */
export class RememberedPicture {
  frame: Frame | undefined;
  checkedAt = Date.now();
  /** The number of the last request for it. */
  lastUse = 0;
  bytes: number;
  readonly origin: Origin;
  readonly #memory: PictureMemory;
  /** Set while a promise makes the picture. */
  #work: { result: Promise<Frame>; waiting: number; controller: AbortController | undefined } | undefined;

  constructor(memory: PictureMemory, origin: Origin, bytes: number) {
    this.#memory = memory;
    this.origin = origin;
    this.bytes = bytes;
  }

  /** Follows the plan only if the picture is neither known nor being made. A failure is not remembered. */
  madeBy(planOf: () => Plan<Frame>): Plan<Frame> {
    return {
      now: () => this.frame ?? this.#keep(planOf().now()),
      later: (options) => (this.frame ? Promise.resolve(this.frame) : this.#share(planOf, options)),
    };
  }

  #keep(frame: Frame): Frame {
    const { byteLength } = frame.data.buffer;
    if (this.frame || byteLength > MOST_BYTES_EACH) return frame;
    this.frame = frame;
    this.bytes += byteLength;
    this.#memory.grow(byteLength);
    return frame;
  }

  /** Starts the work, or joins it. An abort stops it only once no one else is waiting. */
  #share(planOf: () => Plan<Frame>, { signal }: AbortOptions): Promise<Frame> {
    const end = (): void => {
      if (this.#work === work) this.#work = undefined;
    };
    const controller = signal && !this.#work ? new AbortController() : undefined;
    const work = this.#work ?? {
      result: planOf().later({ signal: controller?.signal }),
      waiting: 0,
      controller,
    };
    const finish = (frame: Frame): void => {
      this.#keep(frame);
      end();
    };
    if (!this.#work) work.result.then(finish, end);
    this.#work = work;
    work.waiting++;
    return abortable(work.result, signal, () => {
      if (--work.waiting > 0) return;
      end();
      work.controller?.abort();
    });
  }
}

class PictureMemory {
  readonly #pictures = new Map<string, RememberedPicture>();
  #requests = 0;
  /** It may still count pictures that have been replaced. */
  #bytes = 0;

  placeOf(key: string, originOf: () => Origin): RememberedPicture {
    const known = this.#pictures.get(key);
    const picture =
      known && isCurrent(known)
        ? known
        : new RememberedPicture(this, originOf(), OVERHEAD_BYTES + key.length);
    picture.lastUse = ++this.#requests;
    if (picture === known) return picture;
    this.#pictures.set(key, picture);
    this.grow(picture.bytes);
    return picture;
  }

  /** When it is full, the pictures that were used longest ago go, until a quarter is free. */
  grow(bytes: number): void {
    if ((this.#bytes += bytes) <= MOST_BYTES) return;
    let total = (this.#bytes = 0);
    for (const [key, picture] of [...this.#pictures].sort((a, b) => b[1].lastUse - a[1].lastUse))
      if ((total += picture.bytes) <= MOST_BYTES * 0.75) this.#bytes = total;
      else this.#pictures.delete(key);
  }
}

function isCurrent(picture: RememberedPicture): boolean {
  const time = Date.now();
  if (picture.origin.isInstalled && Math.abs(time - picture.checkedAt) < MS_BETWEEN_CHECKS) return true;
  picture.checkedAt = time;
  return picture.origin.isCurrent?.() ?? false;
}

const newMemory = (): PictureMemory => new PictureMemory();

/** The limits are in the key, so a picture that is found has passed them. */
export function pictureOf(
  name: string,
  { desired: { width, height, pad }, colour, scheme, limits }: LoadRequest,
  originOf: () => Origin,
  { memory } = currentEnvironment(),
): RememberedPicture {
  const key = `${width} ${height} ${pad} ${colour} ${scheme} ${limits.maxSide} ${limits.maxPixels} ${limits.maxFileBytes} ${name}`;
  return memory.remember('tables', 'pictures', newMemory).placeOf(key, originOf);
}
