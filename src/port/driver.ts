// What a port is to the core: a table of calls. The built-in ports write theirs in this form, and `definePort`
// makes one from an outside port's definition.
import type { HandleDriver, HandleSpace } from '../handles/owned-handle.js';
import type { SharedPicture } from '../handles/shared-picture.js';
import type { SizeSet } from '../model/bundle/size-set.js';
import type { IconSources } from '../model/icon/wx-forms.js';
import type { WindowIcon } from '../sources/system.js';
import type { PortInfo } from './api.js';
import type { PortDefinition } from './definition.js';

export type { HandleDriver, HandleSpace };

/** Pixels that never change, and their handles, which are made on first request. */
export type Picture = Pick<SharedPicture, 'frame' | 'handle'>;

/** The sizes of one icon. */
export type SizeChooser = Pick<SizeSet, 'upTo' | 'exactly' | 'find'>;

/** The core has checked and counted before it calls any of this. */
export interface PortDriver extends IconSources {
  /** Throws `PORT_UNAVAILABLE` if the port can't run here. After one success it costs nothing. */
  start(): void;
  /** The main kind of handle, which `getHandle` gives. */
  icons?: HandleDriver<unknown>;
  cursors?: HandleDriver<unknown>;
  windows?: WindowDriver;
  /** Checks a caller's window, which may be another program's, and says what it has for an icon. */
  readWindow?(window: unknown): WindowIcon;
  draw?(target: unknown, icon: Picture, x: number, y: number): void;
  /** For `port.route`. It is asked late, since importing a port starts nothing. */
  route?(): PortInfo['route'];
  /** Of an outside port. Its handles and targets may be any value, and not only addresses and ids. */
  definition?: PortDefinition;
  /** Further methods for each class, made with `members.ts`. They displace those of the same name. */
  members?: Partial<Record<'icon' | 'cursor' | 'bundle', object>>;
}

export interface WindowDriver<Window = unknown> {
  /** Checks the type of a caller's argument, and gives a value that identifies the window. */
  identify(window: unknown): Window;
  /** Throws `BAD_HANDLE` unless it is a live window. */
  watch(window: Window): WindowWatch;
  /** The pictures that this window needs. */
  choose(window: Window, sizes: SizeChooser): Picture[];
  /** Takes what `choose` gave, or nothing to clear the icon. */
  show(window: Window, icons: readonly Picture[]): void;
  /** Set where `isGone` can't tell, so that a window may be touched only when its caller names it. */
  isUnwatched?: boolean;
  /** The thread is exiting, and the live window is to stop using what goes with it. Never throws. */
  leave?(window: Window): void;
}

export interface WindowWatch {
  isGone(): boolean;
  stop?(): void;
}
