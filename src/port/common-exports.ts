// The public names that are the same on every port.
export { BitmapType } from '../codecs/bitmap-type.js';
export type { SizeInput } from '../codecs/choose.js';
export type { EncodeOptions, EntryFormat } from '../codecs/codec.js';
export { forgetEnvironment as clearThemeCache } from '../desktop/environment.js';
export type { BadgeOptions } from '../image/effects/badge.js';
export type { PixelLayout } from '../image/channels.js';
export type { Colour, Scheme } from '../image/colour/colour.js';
export type { ImageInput, Point, RgbaImage, Size } from '../image/image.js';
export { type LimitOptions, type Limits, setDefaultLimits } from '../image/limits.js';
export type { Bytes } from '../support/arguments.js';
export { IconError, type IconErrorCode } from '../support/errors.js';
export { Bitmap } from '../model/bitmap/bitmap.js';
export type {
  BundleSource,
  BundleSaveOptions,
  FallbackOptions,
  IconBundleBase,
  IconBundleConstructor,
} from '../model/bundle/bundle-interface.js';
export type { AdoptOptions, Pointer } from '../handles/types.js';
export type { IconBase, PortName } from '../model/icon/icon-interface.js';
export type { StockName } from '../sources/options.js';
export type { IconConstructor, IconFactories } from '../model/icon/constructor-interface.js';
export type { LoadOptions, ResourceOptions, SystemIconOptions } from '../sources/options.js';
export { IconLocation } from '../sources/location.js';
export { type IconCacheOptions, setIconCache } from '../sources/icon-cache.js';
export type { DrawIcon, GetWindowIcon, PortInfo, SetWindowIcon } from './api.js';
export type { AbortOptions } from '../host/abort.js';
export type { IconBundleLoaders } from '../model/bundle/bundle-interface.js';
export type {
  CursorBase,
  CursorConstructor,
  CursorFactories,
  CursorLoaders,
} from '../model/cursor/cursor-interface.js';
export type { IconLoaders } from '../model/icon/constructor-interface.js';
export type { CursorFrame } from '../sources/cursor.js';
export type {
  AppBundleOptions,
  AppIconOptions,
  BundleOptions,
  ColourOptions,
  CursorOptions,
  ImageOptions,
  ThemeBundleOptions,
  ThemeCursorOptions,
  ThemeIconOptions,
  ThemeSearchOptions,
} from '../sources/options.js';
