import type { BitmapType } from '../../codecs/bitmap-type.js';
import type { AdoptOptions, Pointer } from '../../handles/types.js';
import type { AbortOptions } from '../../host/abort.js';
import type { ImageInput } from '../../image/image.js';
import type { IconLocation } from '../../sources/location.js';
import type {
  AppIconOptions,
  ImageOptions,
  LoadOptions,
  ResourceOptions,
  StockName,
  SystemIconOptions,
  ThemeIconOptions,
} from '../../sources/options.js';
import type { Bytes } from '../../support/arguments.js';
import type { Promises } from '../twins.js';
import type { IconBase } from './icon-interface.js';

/** The constructors report a bad file through `isOk()` and `lastError`, as wxWidgets does. */
export interface IconConstructor<Icon extends IconBase<string>> extends IconFactories<Icon> {
  readonly prototype: Icon;

  /** Makes an empty icon, or one that shares the picture of `other`, which may be of any port. */
  new (other?: IconBase<string>): Icon;
  /** Makes a transparent icon. A depth of -1 is the display's, or 32 without a display. */
  new (width: number, height: number, depth?: number): Icon;
  /** Loads the bytes of a file. `depth` is used only for the type `'xbm-data'`. */
  new (data: Bytes, type: BitmapType, desiredWidth?: number, desiredHeight?: number, depth?: number): Icon;
  /** Takes raw pixels: XBM bits (depth 1, the default), RGB (24) or RGBA (32). */
  new (bits: Bytes, width: number, height: number, depth?: number): Icon;
  /** Loads the strings of an XPM. */
  new (xpm: readonly string[]): Icon;
  /** Loads a file. If there is no such file, `type` says whether the name means a resource or `name.xpm`. */
  new (
    name: string | URL | IconLocation,
    type?: BitmapType,
    desiredWidth?: number,
    desiredHeight?: number,
  ): Icon;
}

/** Each factory returns a usable icon, or throws an `IconError`. */
export interface IconFactories<Icon extends IconBase<string>> extends IconLoaders<Icon> {
  /** An asynchronous twin of each loader. It gives the same pixels and errors, and also takes a `signal`. */
  readonly promises: Promises<IconLoaders<Icon>>;
  /** The same as `promises.fromFile`. */
  load(file: string | URL | IconLocation, options?: LoadOptions & AbortOptions): Promise<Icon>;
  /** Copies pixels. They are RGBA and not premultiplied, unless `order` or `premultiplied` says otherwise. */
  fromImage(image: ImageInput, options?: ImageOptions): Icon;
  /** Loads the strings of an XPM, or the text of its file. */
  fromXpm(xpm: readonly string[] | string, options?: LoadOptions): Icon;
  /**
   * `createFromHandle` as a factory. The icon owns the handle, unless `copy` is set or this throws.
   *
   * Platform-specific: it is unsupported on generic.
   */
  fromHandle(
    handle: Icon extends { createFromHandle(handle: infer Handle): boolean } ? Handle : Pointer,
    options?: AdoptOptions,
  ): Icon;
  /** Whether the value is an icon of any port, and of any copy of iconport. It need not be ok. */
  isIcon(value: unknown): value is IconBase<string>;
}

export interface IconLoaders<Icon extends IconBase<string>> {
  /** Loads a file of any format. A Windows program gives its first icon, or the one that an `IconLocation` names. */
  fromFile(file: string | URL | IconLocation, options?: LoadOptions): Icon;
  /** Loads the bytes of a file of any format. */
  fromBuffer(bytes: Bytes, options?: LoadOptions): Icon;
  /**
   * Loads a Windows program's icon by its resource name or ID. `wxICON_QUESTION`, `wxICON_WARNING`, `wxICON_ERROR`
   * and `wxICON_INFORMATION` fall back on the system's icons.
   */
  fromResource(name: string | number, options?: ResourceOptions): Icon;
  /**
   * Looks a name up in the desktop's icon theme, by the freedesktop rules. Of a list, it takes the first that is
   * found.
   */
  fromTheme(name: string | readonly string[], options?: ThemeIconOptions): Icon;
  /** Loads the icon that a `.desktop` file names. */
  fromDesktopEntry(file: string | URL, options?: SystemIconOptions): Icon;
  /**
   * The icon that the file manager shows for a file or folder.
   *
   * Platform-specific: the shell's on msw, NSWorkspace's on osx, by content type and theme on Linux and BSD, unsupported elsewhere.
   */
  forFile(file: string | URL, options?: SystemIconOptions): Icon;
  /**
   * The icon of a file type, as `wxFileType::GetIcon`. The type is an extension such as `'.pdf'`, or a MIME type.
   *
   * Platform-specific: it comes from the same place as that of `forFile`.
   */
  forType(type: string, options?: SystemIconOptions): Icon;
  /**
   * The icon of an app. Give the path of a `.lnk`, `.url`, `.desktop` file, EXE, `.app` folder, MSIX folder or
   * AppImage, or else an id. Nothing is run, and no network path that a shortcut names is opened.
   *
   * Platform-specific: an id is an `App Paths` name on msw and a bundle id on osx. Elsewhere it is a desktop file id,
   * a Wayland app id or a `WM_CLASS`.
   */
  forApp(app: string | URL, options?: AppIconOptions): Icon;
  /**
   * The icon of a running program. It throws `BAD_HANDLE` if the process has ended.
   *
   * Platform-specific: it needs msw, osx, or else Linux.
   */
  forProcess(pid: number, options?: AppIconOptions): Icon;
  /**
   * One of the system's own icons.
   *
   * Platform-specific: Windows' on msw, AppKit's on osx, the theme's on Linux and BSD, unsupported elsewhere.
   */
  stock(name: StockName, options?: SystemIconOptions): Icon;
}
