import type { BitmapType } from '../codecs/bitmap-type.js';
import type { Pointer } from '../handles/types.js';
import type { Bitmap } from '../model/bitmap/bitmap.js';
import type { IconBundleBase, IconBundleConstructor } from '../model/bundle/bundle-interface.js';
import type { CursorBase, CursorConstructor } from '../model/cursor/cursor-interface.js';
import type { IconConstructor } from '../model/icon/constructor-interface.js';
import type { IconBase, PortName } from '../model/icon/icon-interface.js';

export interface PortInfo<Name extends string = PortName> {
  readonly name: Name;
  /** On msw, how Win32 is reached. With `'koffi'`, `reason` says why not through the addon. */
  readonly route?: { readonly name: 'addon' | 'koffi'; readonly reason?: string } | undefined;
  /** The ports that were tried first, and why each was passed over. */
  readonly skipped: readonly { readonly name: PortName; readonly reason: string }[];
  /**
   * Frees every handle of this port now, as before its toolkit shuts down. Windows lose the icons that
   * `setWindowIcon` gave them. Icons, bundles and cursors stay usable, and make new handles on request.
   */
  readonly releaseHandles: () => void;
}

/**
 * Sets a window's icon from one icon or several sizes. `null` or `NullIcon` clears it. The window holds its own
 * reference, so the caller may dispose at once.
 *
 * Platform-specific: the window is an `HWND` on msw, a `GtkWindow*` of GTK 3 or 4 on gtk, an X window id on
 * motif, and an `NSWindow*`, one of its views or the `NSApplication*` on osx. Only the last changes the Dock's icon.
 * It may be a Buffer that holds that value, as Electron's `getNativeWindowHandle()` gives. On generic this is unsupported.
 */
export type SetWindowIcon<Window = Pointer | Uint8Array> = (
  window: Window,
  icon: IconBase<string> | readonly IconBase<string>[] | IconBundleBase<IconBase<string>> | null,
) => void;

/**
 * Every size of a window's icon, as `wxTopLevelWindow::GetIcons`. The window may be another program's. One with no
 * icon gives its app's, and else an empty bundle. One that has gone throws `BAD_HANDLE`.
 *
 * Platform-specific: the window is as for `setWindowIcon`. Another program's is an `HWND` on msw, an X window id on
 * gtk and motif, and a `CGWindowID` on osx. A port of your own needs `windows.getIcon`.
 */
export type GetWindowIcon<Icon extends IconBase<string> = IconBase, Window = Pointer | Uint8Array> = (
  window: Window,
) => IconBundleBase<Icon>;

/**
 * Draws the icon through its mask or alpha, as `wxDC::DrawIcon`.
 *
 * Platform-specific: besides a `Bitmap`, the target is an `HDC` on msw, a `cairo_t*` on gtk, an X drawable on
 * motif and an `NSGraphicsContext*` on osx.
 */
export type DrawIcon<Target = Pointer> = (
  target: Bitmap | Target,
  icon: IconBase<string>,
  x?: number,
  y?: number,
) => void;

/** The names that depend on the port. */
export interface PortApi<
  OwnIcon extends IconBase<string>,
  OwnCursor extends CursorBase<string> = CursorBase,
  Window = Pointer | Uint8Array,
  Target = Pointer,
> {
  readonly Icon: IconConstructor<OwnIcon>;
  readonly IconBundle: IconBundleConstructor<OwnIcon>;
  /** Never ok, and can't be changed. */
  readonly NullIcon: OwnIcon;
  readonly Cursor: CursorConstructor<OwnCursor>;
  /** Never ok, and can't be changed. */
  readonly NullCursor: OwnCursor;
  /** What a name that is no file means, where no type is given. */
  readonly ICON_DEFAULT_TYPE: BitmapType;
  readonly port: PortInfo<OwnIcon extends IconBase ? PortName : OwnIcon['port']>;
  /** `wxICON(name)`: on msw the running program's resource if it has one of that name, and else the XPM. */
  readonly portableIcon: (name: string, xpm: readonly string[]) => OwnIcon;
  readonly setWindowIcon: SetWindowIcon<Window>;
  readonly getWindowIcon: GetWindowIcon<OwnIcon, Window>;
  readonly drawIcon: DrawIcon<Target>;
}
