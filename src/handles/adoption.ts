// Taking over a caller's handles. No handle ever gets a second owner.
import type { Frame } from '../image/image.js';
import { IconError } from '../support/errors.js';
import { Lifetime } from './lifetime.js';
import { type HandleDriver, type HandleSpace, OwnedHandle, findOwned, leaseOf } from './owned-handle.js';
import { SharedPicture } from './shared-picture.js';

/** A handle, or undefined where the caller has none of that kind. */
export type Claim<Handle> = [HandleDriver<Handle>, Handle | undefined];

function recordOf<Handle>([driver, handle]: Claim<Handle>): OwnedHandle | undefined {
  return handle === undefined ? undefined : findOwned(driver.space, handle);
}

function holds<Handle>(lifetime: Lifetime, claim: Claim<Handle>): boolean {
  const owned = recordOf(claim);
  return owned !== undefined && lifetime.find(claim[0]) === owned;
}

/** The adopter was given back its own picture's handle, and no handle of another's. */
function isGivenBack<Handle>(claims: Claim<Handle>[], own: Lifetime): boolean {
  return (
    holds(own, claims[0]) && claims.every((claim) => claim[1] === undefined || recordOf(claim)?.owner === own)
  );
}

/** The one lifetime that already owns just these handles, which the adopter then shares. */
function ownerOfAll<Handle>(claims: Claim<Handle>[]): Lifetime | undefined {
  const owner = recordOf(claims[0])?.owner;
  return owner instanceof Lifetime && claims.every((claim) => holds(owner, claim)) ? owner : undefined;
}

function take<Handle>(claim: Claim<Handle>, from: Lifetime | undefined, to: Lifetime): void {
  const [driver, handle] = claim;
  if (handle === undefined) return;
  const owned = recordOf(claim);
  if (owned) {
    const wouldGoWithOldPicture = from !== to && from?.references === 1 && holds(from, claim);
    // Any other stays with the icon that owns it, and was only read.
    if (wouldGoWithOldPicture) to.own(owned);
    return;
  }
  const lease = leaseOf(driver.space, handle);
  if (!lease) driver.adopt?.(handle);
  to.own(new OwnedHandle(driver, handle, lease));
}

/** What an icon that holds `current` is to hold next. `pixels` were read from the handles, the picture's first. */
export function adoptHandles<Handle>(
  claims: Claim<Handle>[],
  pixels: Frame | Frame[],
  current: SharedPicture | undefined,
): SharedPicture {
  if (current && isGivenBack(claims, current.lifetime)) return current;
  const picture = new SharedPicture(pixels, ownerOfAll(claims));
  for (const claim of claims) take(claim, current?.lifetime, picture.lifetime);
  return picture;
}

const beingRead: HandleSpace[] = [];

export const isBeingRead = (space: HandleSpace): boolean => beingRead.includes(space);

/** A port's `read` may call back, and dispose the icon that owns the handle. */
export function whileKeptAlive<Handle, T>({ space }: HandleDriver<Handle>, handle: Handle, read: () => T): T {
  let lease, result;
  beingRead.push(space);
  try {
    lease = leaseOf(space, handle);
    result = read();
  } finally {
    beingRead.pop();
    lease?.release();
  }
  if (lease && !lease.isLive()) throw new IconError('BAD_HANDLE', 'the handle was freed while it was read');
  return result;
}
