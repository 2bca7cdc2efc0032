import type { IconBundleBase } from '../../src/core/bundle-base.js';
import { type GenericIcon, generic } from './icon.js';

export * from '../../src/core/index.js';
export type { GenericIcon };
export type Icon = GenericIcon;
export type IconBundle = IconBundleBase<Icon>;

export const { Icon, IconBundle, NullIcon, ICON_DEFAULT_TYPE, port, portableIcon, setWindowIcon, drawIcon } =
  generic;
