import {
  declare,
  isReadable,
  koffi,
  openLibrary,
  readPointer,
  perKoffi,
} from '../../src/host/ffi/libraries.js';
import { checkUnixDesktop } from '../../src/host/platform.js';
import { starting } from '../../src/port/start.js';

export const COLORSPACE_RGB = 0;

export type GType = number | bigint;

interface GLib {
  allocate(length: number): bigint;
  free(memory: bigint): void;
  append(list: bigint | null, item: bigint): bigint;
  freeList(list: bigint | null): void;
  unref(object: bigint): void;
  typeFromName(name: string): GType;
  typeChildren(type: GType, count: Uint32Array): bigint;
  setWeakRef(weakRef: bigint, object: bigint | null): void;
  getWeakRef(weakRef: bigint): bigint | null;
}

export const pixbufLibrary = perKoffi(() =>
  starting('gtk', () => {
    checkUnixDesktop();
    return openLibrary('libgdk_pixbuf-2.0.so.0', 'Install gdk-pixbuf (Debian: libgdk-pixbuf-2.0-0)');
  }),
);

// Found through gdk-pixbuf, so it is the very GLib that gdk-pixbuf uses.
export const glib = perKoffi(() =>
  declare<GLib>(pixbufLibrary(), {
    allocate: 'void *g_malloc0(size_t)',
    free: 'void g_free(void *)',
    append: 'void *g_list_append(void *, void *)',
    freeList: 'void g_list_free(void *)',
    unref: 'void g_object_unref(void *)',
    typeFromName: 'size_t g_type_from_name(const char *)',
    typeChildren: 'void *g_type_children(size_t, void *)',
    setWeakRef: 'void g_weak_ref_set(void *, void *)',
    getWeakRef: 'void *g_weak_ref_get(void *)',
  }),
);

/** Lends `use` a `GList` of the items. */
export function withList(items: readonly bigint[], use: (list: bigint | null) => void): void {
  const list = items.reduce<bigint | null>((head, item) => glib().append(head, item), null);
  use(list);
  glib().freeList(list);
}

function isKindOf(type: GType, ancestor: GType): boolean {
  if (type === ancestor) return true;
  const count = new Uint32Array(1);
  const list = glib().typeChildren(ancestor, count);
  const children = count[0] ? [...(koffi().decode(list, 'size_t', count[0]) as Iterable<GType>)] : [];
  glib().free(list);
  return children.some((child) => isKindOf(BigInt(type), BigInt(child)));
}

/** GObject's own check follows whatever the pointer leads to, and so crashes on one that is no object. */
export function isInstanceOf(object: bigint, type: GType): boolean {
  const objectClass = type && object ? readPointer(object) : null;
  if (!objectClass || !isReadable(objectClass)) return false;
  return isKindOf(koffi().decode(objectClass, 'size_t') as GType, type);
}
