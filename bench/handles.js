// A decoded 32 px icon to a native handle and back to freed, on the port that ICONPORT_PORT forces. The direct
// calls go through koffi, with their pixels already in the toolkit's layout.
import { Icon, port } from 'iconport';
import { koffi } from '../test/support/native.js';
import { gradient } from '../test/support/pictures.js';
import { formatTime, printRow, race, verdict } from './measure.js';

const image = gradient(32, 32);
const { data } = image;
const functionsOf = (file, ...declarations) => declarations.map((text) => koffi.load(file).func(text));

const DIRECT = {
  gtk() {
    const [create, pixels, copy, unref] = functionsOf(
      'libgdk_pixbuf-2.0.so.0',
      'void *gdk_pixbuf_new(int, int, int, int, int)',
      'void *gdk_pixbuf_get_pixels(void *)',
      'void memcpy(void *, void *, size_t)',
      'void g_object_unref(void *)',
    );
    return () => {
      const pixbuf = create(0, 1, 8, 32, 32);
      copy(pixels(pixbuf), data, data.length);
      unref(pixbuf);
    };
  },

  motif() {
    const [open, rootOf, createPixmap, createGc, createImage, putImage, freeGc, freePixmap, sync] =
      functionsOf(
        'libX11.so.6',
        'void *XOpenDisplay(void *)',
        'ulong XDefaultRootWindow(void *)',
        'ulong XCreatePixmap(void *, ulong, uint, uint, uint)',
        'void *XCreateGC(void *, ulong, ulong, void *)',
        'void *XCreateImage(void *, void *, uint, int, int, void *, uint, uint, int, int)',
        'int XPutImage(void *, ulong, void *, void *, int, int, int, int, uint, uint)',
        'int XFreeGC(void *, void *)',
        'int XFreePixmap(void *, ulong)',
        'int XSync(void *, int)',
      );
    const display = open(null);
    const ximage = createImage(display, null, 24, 2, 0, koffi.address(data), 32, 32, 32, 0);
    // It waits twice, as it must before another client may use the id, or count on its being gone.
    return () => {
      const pixmap = createPixmap(display, rootOf(display), 32, 32, 24);
      const gc = createGc(display, pixmap, 0, null);
      putImage(display, pixmap, gc, ximage, 0, 0, 0, 0, 32, 32);
      freeGc(display, gc);
      sync(display, 0);
      freePixmap(display, pixmap);
      sync(display, 0);
    };
  },

  msw() {
    const [createBitmap, deleteObject] = functionsOf(
      'gdi32.dll',
      'void *CreateBitmap(int, int, uint, uint, void *)',
      'int DeleteObject(void *)',
    );
    const [createIcon, destroyIcon] = functionsOf(
      'user32.dll',
      'void *CreateIconIndirect(void *)',
      'int DestroyIcon(void *)',
    );
    const [mask, info] = [new Uint8Array(128), BigUint64Array.of(1n, 0n, 0n, 0n)];
    return () => {
      info[2] = createBitmap(32, 32, 1, 1, mask);
      info[3] = createBitmap(32, 32, 1, 32, data);
      const icon = createIcon(info);
      deleteObject(info[2]);
      deleteObject(info[3]);
      destroyIcon(icon);
    };
  },
};

const getHandle = Icon.prototype[{ gtk: 'getPixbuf', motif: 'getPixmap', msw: 'getHICON' }[port.name]];
const decoded = Icon.fromImage(image);
const { ours, copying, direct } = await race({
  ours() {
    const icon = new Icon(decoded);
    icon.unShare();
    getHandle.call(icon);
    icon.dispose();
  },
  copying() {
    const icon = Icon.fromImage(image);
    getHandle.call(icon);
    icon.dispose();
  },
  direct: DIRECT[port.name](),
});
const ratio = (time) => `${(time / direct).toFixed(2)}×`;
printRow(
  port.name,
  formatTime(ours),
  formatTime(direct),
  ratio(ours),
  verdict('within 3×', ours <= 3 * direct),
  ratio(copying),
);
