import type { SizeInput } from '../codecs/choose.js';
import type { PixelLayout } from '../image/channels.js';
import type { Colour, Scheme } from '../image/colour/colour.js';
import type { Point } from '../image/image.js';
import type { LimitOptions } from '../image/limits.js';

export interface ColourOptions {
  /**
   * The foreground: an SVG's `currentColor`, a symbolic icon's main colour as GTK paints it, and KDE's
   * `ColorScheme-Text`. Other pictures ignore it.
   */
  colour?: Colour | undefined;
  /** The same as `colour`. */
  color?: Colour | undefined;
  /**
   * The background that the icon will stand on. It sets an SVG's `prefers-color-scheme` and `light-dark()`, and picks
   * a Store app's logo. Other pictures ignore it.
   */
  scheme?: Scheme | undefined;
}

export interface BundleOptions extends LimitOptions, ColourOptions {}

export interface LoadOptions extends LimitOptions, ColourOptions {
  /**
   * The size of the result. A number is a square, and a picture of another shape is padded to it.
   * `{ width, height }` stretches. Default: the largest and deepest entry, as it is.
   */
  size?: SizeInput | undefined;
}

export interface ResourceOptions extends LoadOptions {
  /** An EXE or DLL. Default: the running program. */
  module?: string | URL | undefined;
}

export interface SystemIconOptions extends ColourOptions {
  /** The side of the square, before `scale`. Default 32. */
  size?: number | undefined;
  /** The display's scale. The result is `size * scale` pixels. Default 1. */
  scale?: number | undefined;
  /** The icon theme to search. Default: the user's own. Windows' shell has no themes. */
  theme?: string | undefined;
}

export interface AppIconOptions extends SystemIconOptions, LimitOptions {}

export interface AppBundleOptions extends BundleOptions {
  /** For an app whose icon is in a theme. Default: the user's own. */
  theme?: string | undefined;
}

/** `order` and `premultiplied` describe the pixels that are given. */
export interface ImageOptions extends LoadOptions, PixelLayout {}

export interface ThemeSearchOptions {
  /**
   * Folders to search before the installed themes, such as a tray item's `IconThemePath`. Each may hold themes,
   * be a theme, or hold loose files.
   */
  folders?: readonly (string | URL)[] | undefined;
  /** Whether a missing `a-b-c` falls back on `a-b`, and then on `a`. Default false. */
  shorten?: boolean | undefined;
}

export interface ThemeIconOptions extends SystemIconOptions, ThemeSearchOptions {}

export interface ThemeBundleOptions extends ColourOptions, ThemeSearchOptions {
  /** The icon theme to search. Default: the user's own. */
  theme?: string | undefined;
}

export interface CursorOptions extends LoadOptions {
  /** The pixel that points, in the picture as it is before `size` scales it. Default: the file's, or else 0,0. */
  hotspot?: Point | undefined;
}

export interface ThemeCursorOptions extends ColourOptions {
  /** A theme with no SVG cursors gives its nearest size as it is. Default: `XCURSOR_SIZE`, or else 24. */
  size?: number | undefined;
  /** Default: `XCURSOR_THEME`, or else the desktop's setting, or else the theme named `default`. */
  theme?: string | undefined;
}

export type StockName = 'information' | 'warning' | 'error' | 'question' | 'folder' | 'file' | 'application';
