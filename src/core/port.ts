import type { BitmapType } from '../codecs/bitmap-type.js';
import type { Frame } from '../image/image.js';
import { IconError, reasonOf } from '../support/errors.js';
import type { PortName, StockName } from './icon-base.js';
import type { IconData } from './icon-data.js';
import type { SizeSet } from './size-set.js';

/** What a toolkit makes different. The core has checked and counted before it calls any of this. */
export interface Port {
  name: PortName;
  defaultType: BitmapType;
  /** Throws `PORT_UNAVAILABLE` if the port can't run here. After one success it costs nothing. */
  start(): void;
  /** Left out where the port opens no display. */
  displayDepth?(): number;
  windows?: WindowDriver;
  draw?(target: unknown, icon: IconData, x: number, y: number): void;
  /** Left out where the icon theme serves. The frame is near `size`, and the core resamples it. */
  stockIcon?(name: StockName, size: number): Frame;
  fileIcon?(file: string, size: number): Frame;
}

export interface WindowDriver<Window = unknown> {
  /** Checks the type of a caller's argument, and gives a value that identifies the window. */
  identify(window: unknown): Window;
  /** Throws `BAD_HANDLE` unless it is a live window. */
  watch(window: Window): WindowWatch;
  /** The pictures that this window needs. */
  choose(window: Window, sizes: SizeSet): IconData[];
  /** Takes what `choose` gave, or nothing to clear the icon. */
  show(window: Window, icons: readonly IconData[]): void;
}

export interface WindowWatch {
  isGone(): boolean;
  stop?(): void;
}

/** Runs a port's start-up, and makes any failure say which port, and why. */
export function starting<T>(name: PortName, start: () => T): T {
  try {
    return start();
  } catch (cause) {
    throw new IconError('PORT_UNAVAILABLE', `the ${name} port can't start: ${reasonOf(cause)}`, { cause });
  }
}

export function checkUnixDesktop(): void {
  if (!hasUnixDesktop()) throw new Error(`it runs on Linux and BSD, and this is ${process.platform}`);
}

export function hasUnixDesktop(): boolean {
  return process.platform === 'linux' || process.platform.endsWith('bsd');
}
