import { atThreadEnd, declare, host, readMemory, perKoffi } from '../../src/host/ffi/libraries.js';
import { type Frame, formatSize } from '../../src/image/image.js';
import { checkSize } from '../../src/image/limits.js';
import { frameFromBits } from '../../src/image/unpack/raw-bits.js';
import type { HandleDriver } from '../../src/port/driver.js';
import { expectPointer } from '../../src/support/arguments.js';
import { IconError } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex } from '../../src/support/printable.js';
import { COLORSPACE_RGB, type GType, isInstanceOf, pixbufLibrary } from './library.js';

interface Making {
  create(colourSpace: number, hasAlpha: number, bits: number, width: number, height: number): bigint | null;
  pixels(pixbuf: bigint): bigint;
  newSet(hash: null, equal: null, destroyKey: unknown, destroyValue: null): bigint;
  addToSet(set: bigint, key: bigint): void;
  removeFromSet(set: bigint, key: bigint): void;
}

interface Reading {
  type(): GType;
  readOnlyPixels(pixbuf: bigint): bigint;
  byteLength(pixbuf: bigint): number;
  width(pixbuf: bigint): number;
  height(pixbuf: bigint): number;
  channels(pixbuf: bigint): number;
  rowStride(pixbuf: bigint): number;
}

// Declaring takes time, and most programs need only these.
const making = perKoffi(() =>
  declare<Making>(pixbufLibrary(), {
    create: 'void *gdk_pixbuf_new(int, int, int, int, int)',
    pixels: 'void *gdk_pixbuf_get_pixels(void *)',
    newSet: 'void *g_hash_table_new_full(void *, void *, void *, void *)',
    addToSet: 'void g_hash_table_add(void *, void *)',
    removeFromSet: 'void g_hash_table_remove(void *, void *)',
  }),
);

const reading = once(() =>
  declare<Reading>(pixbufLibrary(), {
    type: 'size_t gdk_pixbuf_get_type()',
    readOnlyPixels: 'void *gdk_pixbuf_read_pixels(void *)',
    byteLength: 'size_t gdk_pixbuf_get_byte_length(void *)',
    width: 'int gdk_pixbuf_get_width(void *)',
    height: 'int gdk_pixbuf_get_height(void *)',
    channels: 'int gdk_pixbuf_get_n_channels(void *)',
    rowStride: 'int gdk_pixbuf_get_rowstride(void *)',
  }),
);

/** Holds our reference to each object on the C side, so that a terminated worker still drops them. */
const owned = once(() => {
  const set = making().newSet(null, null, pixbufLibrary().symbol('g_object_unref'), null);
  atThreadEnd(pixbufLibrary().symbol('g_hash_table_remove_all'), set);
  return set;
});

function adopt(object: bigint): bigint {
  making().addToSet(owned(), object);
  return object;
}

const OBJECTS = { name: 'GObject' };

/** For any kind of GObject. `make` gives a new reference. */
export function objectDriver(make: (frame: Frame) => bigint): HandleDriver<bigint> {
  return {
    space: OBJECTS,
    create: (frame) => adopt(make(frame)),
    identify: expectPointer,
    adopt,
    destroy: (object) => making().removeFromSet(owned(), object),
  };
}

export function newPixbuf(frame: Frame): bigint {
  const library = making();
  const pixbuf = library.create(COLORSPACE_RGB, 1, 8, frame.width, frame.height);
  if (!pixbuf)
    throw new IconError('NATIVE_FAILURE', `gdk-pixbuf has no memory for ${formatSize(frame)} pixels`);
  // Rows of four bytes a pixel need no padding.
  host().memcpy(library.pixels(pixbuf), frame.data, frame.data.length);
  return pixbuf;
}

export const pixbufs: HandleDriver<bigint> = { ...objectDriver(newPixbuf), read: readPixbuf };

function readPixbuf(pixbuf: bigint): Frame {
  const library = reading();
  if (!isInstanceOf(pixbuf, library.type())) {
    throw new IconError('BAD_HANDLE', `${pixbuf ? hex(pixbuf) : 'a null pointer'} is not a GdkPixbuf`);
  }
  const size = { width: library.width(pixbuf), height: library.height(pixbuf) };
  checkSize(size);
  const bits = readMemory(library.readOnlyPixels(pixbuf), library.byteLength(pixbuf));
  return frameFromBits(bits, size, library.channels(pixbuf) * 8, library.rowStride(pixbuf));
}
