import type { WindowDriver } from '../../src/port/driver.js';
import { expectPointer, unwrapWindow } from '../../src/support/arguments.js';
import { IconError } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex } from '../../src/support/printable.js';
import { pixbufs } from './handles.js';
import { glib, isInstanceOf, withList } from './library.js';
import { textures } from './textures.js';
import { forgetToplevel, showTextures } from './toplevel.js';
import { gtk3Library, gtk4Library, loadedGtk } from './version.js';

/** GDK drops the icons that pass its limit for one X request, which 512 px alone does. */
const LARGEST = { width: 256, height: 256, pad: true };
const WEAK_REF_BYTES = 8;

const setIconList = once((): ((window: bigint, list: bigint | null) => void) =>
  gtk3Library().func('void gtk_window_set_icon_list(void *, void *)'),
);

const displayOf = once((): ((window: bigint) => bigint) =>
  gtk4Library().func('void *gtk_widget_get_display(void *)'),
);

/** Only GTK 4 sends icons there. */
function isOnWayland(window: bigint): boolean {
  return loadedGtk() === 4 && isInstanceOf(displayOf()(window), glib().typeFromName('GdkWaylandDisplay'));
}

export const windows: WindowDriver<bigint> = {
  identify: (window) => expectPointer('window', unwrapWindow(window)),

  watch(window) {
    const library = glib();
    if (!isInstanceOf(window, library.typeFromName('GtkWindow'))) {
      const fix = "For an X window id, such as Electron gives, import from 'iconport/motif'";
      throw new IconError('BAD_HANDLE', `${hex(window)} is not a GtkWindow. ${fix}`);
    }
    const weakRef = library.allocate(WEAK_REF_BYTES);
    library.setWeakRef(weakRef, window);
    const isGone = (): boolean => {
      const alive = library.getWeakRef(weakRef);
      if (alive) library.unref(alive);
      return !alive;
    };
    return {
      isGone,
      stop() {
        if (isGone()) forgetToplevel(window, false);
        library.setWeakRef(weakRef, null);
        library.free(weakRef);
      },
    };
  },

  choose(window, sizes) {
    const pictures = sizes.upTo(LARGEST);
    if (pictures.every(({ frame }) => frame.width === frame.height) || !isOnWayland(window)) return pictures;
    // Any other shape is a protocol error there, which ends the app.
    const sides = new Set(pictures.map(({ frame }) => Math.max(frame.width, frame.height)));
    return [...sides].map((side) => sizes.exactly({ width: side, height: side, pad: true }));
  },

  show(window, icons) {
    const version = loadedGtk();
    if (version === 2)
      throw new IconError('UNSUPPORTED', 'setWindowIcon is unsupported for GTK 2. It needs GTK 3 or 4');
    const handles = icons.map((icon) => icon.handle(version === 4 ? textures : pixbufs));
    if (version === 4) showTextures(window, handles);
    else withList(handles, (list) => setIconList()(window, list));
  },

  leave: (window) => forgetToplevel(window, true),
};
