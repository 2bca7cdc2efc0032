import type { IconBundleBase } from '../../src/core/bundle-base.js';
import { type MswIcon, msw } from './icon.js';

export * from '../../src/core/index.js';
export type { MswIcon };
export type Icon = MswIcon;
export type IconBundle = IconBundleBase<Icon>;

export const { Icon, IconBundle, NullIcon, ICON_DEFAULT_TYPE, port, portableIcon, setWindowIcon, drawIcon } =
  msw;
