import type { IconBundleBase } from './core/bundle-base.js';
import { selectPort } from './core/select-port.js';
import { type GenericIcon, type GtkIcon, type MotifIcon, type MswIcon, PORTS } from './ports.js';

export * from './core/index.js';
export type { GenericIcon, GtkIcon, MotifIcon, MswIcon };

/** An icon of the port that was chosen at load time. Comparing `icon.port` narrows it. */
export type Icon = MswIcon | GtkIcon | MotifIcon | GenericIcon;
export type IconBundle = IconBundleBase<Icon>;

export const { Icon, IconBundle, NullIcon, ICON_DEFAULT_TYPE, port, portableIcon, setWindowIcon, drawIcon } =
  selectPort(PORTS);
