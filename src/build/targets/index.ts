// The files that each system wants of an app.
import type { FileSet } from '../file-set.js';
import { android } from './android.js';
import { linux, macos, windows } from './desktop.js';
import { iconComposer } from './icon-composer.js';
import { ios } from './ios.js';
import { msix } from './msix.js';
import type { TargetInput } from './input.js';
import { tray } from './tray.js';
import { pwa, web } from './web.js';

/** A platform that `buildIcons` writes files for. `pwa` includes `web`, and `tray` serves Windows, macOS and Linux. */
export type BuildTarget =
  'windows' | 'macos' | 'linux' | 'web' | 'pwa' | 'msix' | 'ios' | 'android' | 'tray' | 'icon-composer';

export const TARGETS: Record<BuildTarget, (files: FileSet, input: TargetInput) => void> = {
  windows,
  macos,
  linux,
  web,
  pwa,
  msix,
  ios,
  android,
  tray,
  'icon-composer': iconComposer,
};

export const BUILD_TARGETS = Object.keys(TARGETS) as BuildTarget[];
export const DEFAULT_TARGETS: readonly BuildTarget[] = ['windows', 'macos', 'linux', 'web'];
