// The icon of one of this process's GtkWindows, or of any program's X window.
import { declare, koffi } from '../../src/host/ffi/libraries.js';
import { POINTER_BYTES } from '../../src/host/platform.js';
import type { Frame } from '../../src/image/image.js';
import type { Connection } from '../../src/x11/connection.js';
import type { WindowIcon } from '../../src/sources/system.js';
import { IconError, attempt, reasonOf } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex } from '../../src/support/printable.js';
import { pixbufs } from './handles.js';
import { glib, isInstanceOf } from './library.js';
import { textures } from './textures.js';
import { texturesShownOn } from './toplevel.js';
import { gtk3Library, gtk4Library, loadedGtk } from './version.js';
import { windows } from './windows.js';

const LARGEST_X_ID = 0x1fffffffn;

const names = once(() =>
  declare<{ own(window: bigint): string | null; usual(): string | null }>(
    loadedGtk() === 4 ? gtk4Library() : gtk3Library(),
    {
      own: 'const char *gtk_window_get_icon_name(void *)',
      usual: 'const char *gtk_window_get_default_icon_name()',
    },
  ),
);

const lists = once(() =>
  declare<{ own(window: bigint): bigint | null; usual(): bigint | null }>(gtk3Library(), {
    own: 'void *gtk_window_get_icon_list(void *)',
    usual: 'void *gtk_window_get_default_icon_list()',
  }),
);

/** Reads and frees a `GList` of borrowed pixbufs. */
function takeFrames(list: bigint | null): Frame[] {
  const items: bigint[] = [];
  for (let link = list; link; link = koffi().decode(link, POINTER_BYTES, 'void *') as bigint | null)
    items.push(koffi().decode(link, 'void *') as bigint);
  glib().freeList(list);
  return items.flatMap((pixbuf) => pixbufs.read?.(pixbuf) ?? []);
}

function readGtkWindow(window: bigint): WindowIcon {
  const version = loadedGtk();
  if (version === 2)
    throw new IconError('UNSUPPORTED', "getWindowIcon is unsupported for GTK 2. Give it the window's X id");
  const name = names().own(window);
  const own =
    version === 4
      ? texturesShownOn(window).flatMap((texture) => textures.read?.(texture) ?? [])
      : takeFrames(lists().own(window));
  const frames = own.length > 0 || name !== null || version === 4 ? own : takeFrames(lists().usual());
  return { frames, name: name ?? names().usual() ?? undefined, pid: process.pid };
}

/** Late, since only another program's window needs it. */
const x11 = once(() => require('../../src/x11/index.js') as typeof import('../../src/x11/index.js'));

let current: Connection | undefined;

/** Not GDK's, which may not be open, or not be X's. */
function connect(): Connection {
  if (current?.isAlive() === false) {
    current.close();
    current = undefined;
  }
  return (current ??= new (x11().Connection)());
}

export function readWindow(given: unknown): WindowIcon {
  const window = windows.identify(given);
  if (isInstanceOf(window, glib().typeFromName('GtkWindow'))) return readGtkWindow(window);
  if (window === 0n || window > LARGEST_X_ID)
    throw new IconError('BAD_HANDLE', `${hex(window)} is neither a GtkWindow nor an X window's id`);
  const connection = attempt(connect);
  if (!(connection instanceof IconError)) return x11().readXWindow(connection, Number(window));
  throw new IconError(
    'UNSUPPORTED',
    `another program's window can be read only on X: ${reasonOf(connection.cause)}`,
  );
}

export function windowIconsOf(pid: number): Frame[] {
  return x11().xWindowIconsOf(connect, pid);
}
