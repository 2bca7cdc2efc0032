import { Reference, type SharedPicture } from '../handles/shared-picture.js';
import { CoreBundle, SIZES, addSource, expectOkBundle } from '../model/bundle/core-bundle.js';
import { SizeSet } from '../model/bundle/size-set.js';
import { isBundleOfAnyCopy } from '../model/other-copies.js';
import { findState } from '../model/private-state.js';
import { wrongType } from '../support/arguments.js';
import { IconError, attempt } from '../support/errors.js';
import type { WindowDriver, WindowWatch } from './driver.js';

interface Shown {
  watch: WindowWatch;
  references: Reference[];
}

function letGo({ watch, references }: Shown): void {
  watch.stop?.();
  for (const reference of references) reference.hold(undefined);
}

/** Holds each window's icons for it, as a wx frame does, since most toolkits only borrow a handle. */
export class WindowIcons {
  readonly #driver: WindowDriver;
  readonly #shown = new Map<unknown, Shown>();
  #awaitsExit = false;

  constructor(driver: WindowDriver) {
    this.#driver = driver;
  }

  set(given: unknown, icons: unknown): void {
    const window = this.#driver.identify(given);
    this.#releaseGone();
    if (isBundleOfAnyCopy(icons)) expectOkBundle(icons);
    else if (icons !== null && !Array.isArray(icons) && !findState(icons))
      throw wrongType('icon', 'an Icon, an array of them, an IconBundle or null', icons);
    if (icons instanceof CoreBundle) {
      this.#show(window, icons[SIZES]);
      return;
    }
    const sizes = new SizeSet();
    try {
      if (icons !== null && !findState(icons)?.isNull) addSource(sizes, icons);
      this.#show(window, sizes);
    } finally {
      sizes.clear();
    }
  }

  /** Takes its icon from each window that is known to be open, and lets go of all. */
  clearAll(): void {
    for (const [window, { watch }] of [...this.#shown]) {
      const mayTouch = !this.#driver.isUnwatched && !watch.isGone();
      const outcome = mayTouch && attempt(() => this.#driver.show(window, []));
      if (outcome instanceof IconError) process.emitWarning(outcome);
      this.#release(window);
    }
  }

  #show(window: unknown, sizes: SizeSet): void {
    const isClearing = sizes.isEmpty();
    const next: Shown = { watch: this.#driver.watch(window), references: [] };
    const former = this.#shown.get(window);
    try {
      const icons = isClearing ? [] : (this.#driver.choose(window, sizes) as SharedPicture[]);
      if (!isClearing && icons.length === 0)
        throw new IconError('NOT_OK', 'the bundle was disposed while it was being set');
      next.references = [...new Set(icons)].map((data) => new Reference(data));
      this.#driver.show(window, icons);
    } catch (error) {
      // The window may have taken some of the new icons and kept some of the old.
      if (error instanceof IconError && error.code === 'NATIVE_FAILURE') this.#keep(window, next, true);
      else letGo(next);
      throw error;
    }
    // If the toolkit called back and set an icon meanwhile, the window may show either.
    this.#keep(window, next, this.#shown.get(window) !== former);
  }

  #keep(window: unknown, next: Shown, mayShowFormer: boolean): void {
    const former = this.#shown.get(window);
    if (mayShowFormer && former) next.references.push(...former.references.splice(0));
    const isEmpty = next.references.length === 0;
    if (isEmpty) this.#shown.delete(window);
    else this.#shown.set(window, next);
    // Only now, since a port's `destroy` may call back and set this window's icon.
    if (former) letGo(former);
    if (isEmpty) {
      letGo(next);
      return;
    }
    // First, since a later listener frees the handles.
    if (this.#driver.leave && !this.#awaitsExit) process.prependListener('exit', () => this.#leaveAll());
    this.#awaitsExit = true;
  }

  #leaveAll(): void {
    for (const [window, { watch }] of this.#shown) if (!watch.isGone()) this.#driver.leave?.(window);
  }

  #release(window: unknown): void {
    const shown = this.#shown.get(window);
    this.#shown.delete(window);
    if (shown) letGo(shown);
  }

  #releaseGone(): void {
    for (const [window, { watch }] of this.#shown) if (watch.isGone()) this.#release(window);
  }
}
