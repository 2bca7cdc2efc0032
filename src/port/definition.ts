// The public types of `definePort`.
import type { AdoptOptions } from '../handles/types.js';
import type { PixelLayout } from '../image/channels.js';
import type { RgbaImage, Size } from '../image/image.js';
import type { CursorBase } from '../model/cursor/cursor-interface.js';
import type { IconBase } from '../model/icon/icon-interface.js';
import type { CursorFrame } from '../sources/cursor.js';
import type { PortApi } from './api.js';
import type {
  Bitmap,
  BitmapType,
  IconError,
  IconLocation,
  clearThemeCache,
  setDefaultLimits,
  setIconCache,
} from './common-exports.js';

/**
 * The calls that connect iconport to a toolkit. A handle is whatever the toolkit uses for a picture: a pointer, an
 * id or an object. Every call is synchronous. What a port leaves out fails as `UNSUPPORTED`.
 */
export interface PortDefinition<
  Name extends string = string,
  Handle = unknown,
  CursorHandle = unknown,
  Window = unknown,
  Target = unknown,
> {
  /** It is `icon.port`, and stands in error messages. */
  name: Name;
  icons: {
    /** The pixels that `create` gets and `read` gives. Default: RGBA, not premultiplied. */
    layout?: PixelLayout | undefined;
    /** Makes a handle. The pixels are a copy that it may keep: four bytes each, top row first, with no padding. */
    create(image: RgbaImage): Handle;
    /** Frees a handle. It is called once for each: on the last `dispose`, on garbage collection or at exit. */
    destroy(handle: NonNullable<Handle>): void;
    /** Gives a handle's pixels, and throws for a wrong handle. `createFromHandle` needs it. */
    read?(handle: NonNullable<Handle>): Size & { data: Uint8Array | Uint8ClampedArray };
    /**
     * What makes two handles the same, such as the address, where a binding wraps one pointer in several objects.
     * Keys are compared as those of a `Map` are. Default: the handle itself.
     */
    key?(handle: NonNullable<Handle>): unknown;
  };
  /** Loads the toolkit, before the first icon is made. If it throws, the caller gets `PORT_UNAVAILABLE`. */
  start?(): void;
  /** What `new Icon(name)` takes a name for when no such file exists. Default `'any'`. */
  defaultType?: BitmapType | undefined;
  cursors?:
    | {
        /** Default: that of `icons`. */
        layout?: PixelLayout | undefined;
        /** `frame` is the first of `frames`. A toolkit that can't animate a cursor needs only that one. */
        create(frame: CursorFrame, frames: CursorFrame[]): CursorHandle;
        destroy(handle: NonNullable<CursorHandle>): void;
      }
    | undefined;
  windows?:
    | {
        /**
         * Shows the icon, given as one handle for each size, smallest first. An empty list clears it. The handles
         * stay valid until the window gets another icon or is gone.
         */
        setIcon(window: Window, handles: NonNullable<Handle>[]): void;
        /** The sides, in pixels, of the squares that `setIcon` is to get. Default: the icon's own sizes, up to 256. */
        sizes?(window: Window): readonly number[];
        /** Whether the window has closed, so that its icon can be freed. Throwing counts as true. */
        isGone?(window: Window): boolean;
        /** The pixels of each size of the window's icon, in the layout of `icons`. `getWindowIcon` needs it. */
        getIcon?(window: Window): readonly (Size & { data: Uint8Array | Uint8ClampedArray })[];
      }
    | undefined;
  /** Draws an icon on one of the toolkit's surfaces, for `drawIcon`. */
  draw?(target: Target, handle: NonNullable<Handle>, x: number, y: number): void;
}

/** What an icon has on every port with native handles. */
export interface IconHandles<Handle, Given = Handle> {
  /** The toolkit's own object. It is borrowed: it lives until the last copy of the icon is disposed. Don't free it. */
  getHandle(): Handle;
  /** Takes the picture from a handle. If it returns true, the icon owns the handle, unless `copy` is set. */
  createFromHandle(handle: Given, options?: AdoptOptions): boolean;
}

/** What a cursor has on every port with native handles. */
export interface CursorHandles<Handle> {
  /** The toolkit's own cursor. It is borrowed: it lives until the last copy is disposed. Don't free it. */
  getHandle(): Handle;
}

/** An icon of a port that `definePort` made. */
export interface PortIcon<Name extends string, Handle> extends IconBase<Name>, IconHandles<Handle> {}

/** A cursor of a port that `definePort` made. */
export interface PortCursor<Name extends string, Handle> extends CursorBase<Name>, CursorHandles<Handle> {}

/** Every name that a built-in port's entry point has. */
export interface DefinedPort<
  Name extends string = string,
  Handle = unknown,
  CursorHandle = unknown,
  Window = unknown,
  Target = unknown,
> extends PortApi<PortIcon<Name, Handle>, PortCursor<Name, CursorHandle>, Window, Target> {
  readonly Bitmap: typeof Bitmap;
  readonly BitmapType: typeof BitmapType;
  readonly IconError: typeof IconError;
  readonly IconLocation: typeof IconLocation;
  readonly clearThemeCache: typeof clearThemeCache;
  readonly setDefaultLimits: typeof setDefaultLimits;
  readonly setIconCache: typeof setIconCache;
}
