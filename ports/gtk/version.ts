import { isLoaded, openLibrary, perKoffi } from '../../src/host/ffi/libraries.js';
import { starting } from '../../src/port/start.js';
import { IconError } from '../../src/support/errors.js';
import { glib } from './library.js';

/**
 * The major version of the GTK in this process, if there is one. Loading a second would abort the process. A GTK
 * that is linked into the program shows only by its types: GTK 2 alone has GtkObject, and GTK 4 no GdkWindow.
 */
export function loadedGtk(): 2 | 3 | 4 | undefined {
  const hasType = (name: string): boolean => !!glib().typeFromName(name);
  if (hasType('GtkObject') || isLoaded('libgdk-x11-2.0.so.0')) return 2;
  if (hasType('GdkWindow') || isLoaded('libgdk-3.so.0')) return 3;
  return isLoaded('libgtk-4.so.1') ? 4 : undefined;
}

export const gtk3Library = perKoffi(() =>
  starting('gtk', () => openLibrary('libgtk-3.so.0', 'Install GTK 3')),
);

/** Where the process has no GTK yet, asking for a texture makes it a GTK 4 program. */
export const gtk4Library = perKoffi(() => {
  const version = loadedGtk() ?? 4;
  if (version !== 4)
    throw new IconError(
      'UNSUPPORTED',
      `textures are unsupported here: they need GTK 4, and this process has GTK ${version}. Use a pixbuf`,
    );
  return starting('gtk', () => openLibrary('libgtk-4.so.1', 'Install GTK 4 (Debian: libgtk-4-1)'));
});
