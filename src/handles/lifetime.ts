import type { HandleDriver, OwnedHandle } from './owned-handle.js';

/**
 * Counts the references to an icon's data, and holds its native handles. It doesn't hold the pixels, so the
 * collector can take those of a forgotten icon at once, without waiting for a finalizer to run.
 */
export class Lifetime {
  references = 0;
  /** One of each kind at most. */
  #handles: OwnedHandle[] = [];

  release(): void {
    if (--this.references === 0) for (const owned of this.#handles.splice(0).reverse()) owned.release();
  }

  find(driver: HandleDriver<unknown>): OwnedHandle | undefined {
    for (const owned of this.#handles) if (owned.driver === driver && owned.isLive()) return owned;
    return undefined;
  }

  own(owned: OwnedHandle): void {
    owned.retain().owner = this;
    // One of the same kind can only be dead, as after `releaseHandles`.
    const dead = this.#handles.findIndex(({ driver }) => driver === owned.driver);
    if (dead >= 0) this.#handles.splice(dead, 1)[0].release();
    this.#handles.push(owned);
  }
}
