// The public names that are the same on every port.
export { BitmapType } from '../codecs/bitmap-type.js';
export type { SizeInput } from '../codecs/choose.js';
export type { EncodeOptions, EntryFormat } from '../codecs/codec.js';
export { clearThemeCache } from '../desktop/index.js';
export type { BadgeOptions } from '../image/badge.js';
export type { PixelLayout } from '../image/channels.js';
export type { Colour } from '../image/colour.js';
export type { ImageInput, Point, RgbaImage, Size } from '../image/image.js';
export { type LimitOptions, type Limits, setDefaultLimits } from '../image/limits.js';
export type { Bytes } from '../support/arguments.js';
export { IconError, type IconErrorCode } from '../support/errors.js';
export { Bitmap } from './bitmap.js';
export type { BundleSource, FallbackOptions, IconBundleBase, IconBundleConstructor } from './bundle-base.js';
export type { AdoptOptions, IconBase, Pointer, PortName, StockName } from './icon-base.js';
export type {
  IconConstructor,
  IconFactories,
  LoadOptions,
  ResourceOptions,
  SystemIconOptions,
} from './icon-constructor.js';
export { IconLocation } from './icon-location.js';
export type { DrawIcon, PortInfo, SetWindowIcon } from './port-api.js';
