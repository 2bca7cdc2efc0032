// All that a port's own methods can do to an icon, a cursor or a bundle.
import { type Claim, whileKeptAlive } from '../handles/adoption.js';
import { findOwned, leaseOf, liveHandlesOf } from '../handles/owned-handle.js';
import { SharedPicture } from '../handles/shared-picture.js';
import type { AdoptOptions } from '../handles/types.js';
import type { Frame } from '../image/image.js';
import { type CoreBundle, SIZES, expectOkBundle } from '../model/bundle/core-bundle.js';
import type { Counted } from '../model/counted.js';
import type { CoreIcon } from '../model/icon/core-icon.js';
import { STATE } from '../model/private-state.js';
import { IconError } from '../support/errors.js';
import type { HandleDriver, HandleSpace, Picture, SizeChooser } from './driver.js';

/** The handle of an icon or a cursor, made on first request. */
export function handleOf<Handle>(holder: object, driver: HandleDriver<Handle>): Handle {
  const data = (holder as Counted)[STATE].okData();
  driver.refresh?.();
  return data.handle(driver);
}

/** A method that lends the handle of that kind. */
export function lender<Handle>(driver: HandleDriver<Handle>): (this: object) => Handle {
  return function () {
    return handleOf(this, driver);
  };
}

/** `examine` gives the caller's handles, the picture's first, and the pixels that they hold. */
export function adopt<Handle>(
  holder: object,
  options: AdoptOptions,
  examine: () => { claims: Claim<Handle>[]; pixels: Frame | Frame[] },
): boolean {
  const state = (holder as Counted)[STATE];
  return state.report(() => state.adopt(examine, options));
}

/** A method that adopts a handle of that kind. `name` is its argument's, for messages. */
export function adopter<Handle>(
  name: string,
  driver: HandleDriver<Handle>,
): (this: object, given: unknown, options?: AdoptOptions) => boolean {
  return function (given, options = {}) {
    return adopt(this, options, () => {
      const read = driver.read?.bind(driver);
      if (!read)
        throw new IconError('UNSUPPORTED', "adopting a handle is unsupported: this port can't read one");
      const handle = driver.identify ? driver.identify(name, given) : (given as Handle);
      return { claims: [[driver, handle]], pixels: whileKeptAlive(driver, handle, () => read(handle)) };
    });
  };
}

/** One handle for several sizes of a bundle. It is made once for each `key`, and lives as long as the bundle. */
export function bundleHandleOf<Handle>(
  bundle: object,
  key: string,
  make: (sizes: SizeChooser) => { frames: Frame[]; driver: HandleDriver<Handle> },
): Handle {
  expectOkBundle(bundle as CoreBundle<CoreIcon>);
  const sizes = (bundle as CoreBundle<CoreIcon>)[SIZES];
  return sizes.derivedHandle(key, () => make(sizes));
}

/** For pixels that a window needs in a form of its own. */
export function pictureOf(frame: Frame): Picture {
  return new SharedPicture(frame);
}

/** Whether an icon owns the handle, as one of just that kind. */
export function isOwned<Handle>(driver: HandleDriver<Handle>, handle: Handle): boolean {
  return findOwned(driver.space, handle)?.driver === driver;
}

/** Whether an icon of this or another copy of iconport owns the handle. */
export function isOwnedByAnyCopy<Handle>({ space }: HandleDriver<Handle>, handle: Handle): boolean {
  const lease = leaseOf(space, handle);
  lease?.release();
  return lease !== undefined;
}

/** For handles that went with their server. They are made anew on request. */
export function forgetHandles(space: HandleSpace): void {
  for (const owned of liveHandlesOf(space)) owned.forget();
}
