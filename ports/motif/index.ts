import type { IconBundleBase } from '../../src/core/bundle-base.js';
import { type MotifIcon, motif } from './icon.js';

export * from '../../src/core/index.js';
export type { MotifIcon };
export type Icon = MotifIcon;
export type IconBundle = IconBundleBase<Icon>;

export const { Icon, IconBundle, NullIcon, ICON_DEFAULT_TYPE, port, portableIcon, setWindowIcon, drawIcon } =
  motif;
