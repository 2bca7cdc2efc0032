import { type GenericIcon, generic } from '../ports/generic/icon.js';
import { type GtkIcon, gtk } from '../ports/gtk/icon.js';
import { type MotifIcon, motif } from '../ports/motif/icon.js';
import { type MswIcon, msw } from '../ports/msw/icon.js';
import type { IconBundleBase } from './core/bundle-base.js';
import { selectPort } from './core/select-port.js';

export * from './core/index.js';
export type { GenericIcon, GtkIcon, MotifIcon, MswIcon };

/** An icon of the port that was chosen at load time. Comparing `icon.port` narrows it. */
export type Icon = MswIcon | GtkIcon | MotifIcon | GenericIcon;
export type IconBundle = IconBundleBase<Icon>;

export const { Icon, IconBundle, NullIcon, ICON_DEFAULT_TYPE, port, portableIcon, setWindowIcon, drawIcon } =
  selectPort<Icon>([msw, gtk, motif, generic]);
