import type { AdoptOptions } from '../handles/types.js';
import type { Point, RgbaImage, Size } from '../image/image.js';
import type { IconBase } from '../model/icon/icon-interface.js';

/** RGBA that is not premultiplied, top row first, with no padding. */
export interface ProbePixels extends Size {
  data: ArrayLike<number>;
}

/** How far what a toolkit keeps of a picture may differ from it. */
export interface Fidelity {
  /** The most that a channel may be off, out of 255. Default 0. */
  tolerance?: number | undefined;
  /**
   * Whether the toolkit premultiplies the pixels that it keeps, so that faint ones lose colour to rounding. It is
   * taken as true where the port's layout is premultiplied.
   */
  premultiplied?: boolean | undefined;
  /** What is left of a picture, for a toolkit that drops something, such as partial alpha. */
  kept?(image: RgbaImage): RgbaImage;
}

/**
 * The conformance rules' own route to the toolkit. Write it with other calls than the port's, or the two will share
 * their mistakes. A port's windows, cursors and drawing are checked only if the probe has that part too.
 */
export interface Probe<Handle = unknown, CursorHandle = unknown, Window = unknown> extends Fidelity {
  read(handle: Handle): ProbePixels;
  /** A new handle, made without the port. Only a port that has `icons.read` needs it. */
  make?(image: RgbaImage): Handle;
  /** Gives a function that says how often this handle has been freed. */
  watch(handle: Handle): () => number;
  /** Another object for the same handle, as the binding would give it a second time. It checks `icons.key`. */
  alias?(handle: Handle): Handle;
  /** Frees a handle that `make` gave and the port did not take over. */
  free?(handle: Handle): void;
  /** Values that `createFromHandle` must refuse. Default: `null`. */
  wrongHandles?(): unknown[];
  windows?:
    | (Fidelity & {
        open(): Window;
        close(window: Window): void;
        /** Each size of the window's icon. */
        read(window: Window): ProbePixels[];
      })
    | undefined;
  cursors?:
    | (Fidelity & {
        read(handle: CursorHandle): ProbePixels & { hotspot: Point };
        watch(handle: CursorHandle): () => number;
      })
    | undefined;
  /** A new white surface for `drawIcon`. With `countsUpwards`, its y starts at the bottom. */
  canvas?(width: number, height: number): { target: unknown; read(): ProbePixels; countsUpwards?: boolean };
  /** @internal For a built-in port's other kinds of handle. */
  handleOf?(icon: IconBase<string>): Handle;
  /** @internal */
  adopt?(icon: IconBase<string>, handle: Handle, options?: AdoptOptions): boolean;
}
