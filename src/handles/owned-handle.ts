// The live native handles of this thread. Each is on record once, and so is destroyed once.
import type { Frame } from '../image/image.js';
import { type Lease, leaseFromOtherCopy, offerLeases } from './leases.js';

/** The kinds of handle whose values can clash, such as all of one toolkit's pointers. */
export interface HandleSpace {
  /** What other copies of iconport know it by, so it never changes. */
  readonly name: string;
  /** What makes two handles the same, where that is not their value. */
  key?(handle: unknown): unknown;
}

/** What a toolkit does to make, read and free one kind of handle. */
export interface HandleDriver<Handle> {
  space: HandleSpace;
  /** `frame` is the first of `frames`. Only a cursor and a bundle have more. */
  create(frame: Frame, frames: readonly Frame[]): Handle;
  destroy(handle: Handle): void;
  /** Checks the type of a caller's argument, and gives the handle in the form that `create` does. */
  identify?(name: string, given: unknown): Handle;
  /** Throws `BAD_HANDLE` for a wrong one. Left out where a handle can't be adopted. */
  read?(handle: Handle): Frame | Frame[];
  /** Takes over a handle that was made elsewhere. */
  adopt?(handle: Handle): void;
  /** Runs before a caller is lent a handle, to forget those that went with their server. */
  refresh?(): void;
}

const bySpace = new Map<HandleSpace, Map<unknown, OwnedHandle>>();
/** In no order. Each knows its place, which is quicker than a set. */
const live: OwnedHandle[] = [];

const keyOf = (space: HandleSpace, handle: unknown): unknown => (space.key ? space.key(handle) : handle);

function warn(failure: Error): void {
  process.emitWarning(failure);
}

function destroyAtExit(): void {
  const failures: Error[] = [];
  for (const owned of [...live]) owned.destroy((failure) => failures.push(failure));
  // `emitWarning` waits for a tick that will not come.
  for (const failure of failures) process.emit('warning', failure);
}

function leaseByName(name: string, key: unknown): Lease | undefined {
  for (const [space, handles] of bySpace) {
    const owned = space.name === name ? handles.get(key) : undefined;
    if (owned?.isLive()) return owned.retain();
  }
  return undefined;
}

function handlesOf(space: HandleSpace): Map<unknown, OwnedHandle> {
  if (bySpace.size === 0) {
    process.on('exit', destroyAtExit);
    offerLeases(leaseByName);
  }
  let handles = bySpace.get(space);
  if (!handles) bySpace.set(space, (handles = new Map<unknown, OwnedHandle>()));
  return handles;
}

/** A handle that is destroyed when its last user releases it. */
export class OwnedHandle implements Lease {
  readonly driver: HandleDriver<unknown>;
  readonly handle: unknown;
  /** The `Lifetime` of the picture that it shows. */
  owner: object | undefined;
  readonly #key: unknown;
  /** Where another copy of iconport made the handle, that copy destroys it. */
  readonly #lease: Lease | undefined;
  #users = 0;
  #place: number;

  constructor(driver: HandleDriver<unknown>, handle: unknown, lease?: Lease) {
    this.driver = driver;
    this.handle = handle;
    this.#lease = lease;
    this.#key = keyOf(driver.space, handle);
    handlesOf(driver.space).set(this.#key, this);
    this.#place = live.push(this) - 1;
  }

  isLive(): boolean {
    return this.#place >= 0 && (this.#lease?.isLive() ?? true);
  }

  retain(): this {
    this.#users++;
    return this;
  }

  release(): void {
    if (--this.#users === 0) this.destroy();
  }

  /** Never throws, since it also runs on garbage collection and at exit. A handle gets one try. */
  destroy(report = warn): void {
    if (!this.forget() || this.#lease) return;
    try {
      this.driver.destroy(this.handle);
    } catch (failure) {
      report(failure as Error);
    }
  }

  /** Takes the handle off the record, and says whether it was still on it. */
  forget(): boolean {
    if (this.#place < 0) return false;
    const last = live.pop() as OwnedHandle;
    if (last !== this) live[(last.#place = this.#place)] = last;
    this.#place = -1;
    const handles = handlesOf(this.driver.space);
    if (handles.get(this.#key) === this) handles.delete(this.#key);
    this.#lease?.release();
    return true;
  }
}

/** This copy's record of a live handle, which may be of any kind in the space. */
export function findOwned(space: HandleSpace, handle: unknown): OwnedHandle | undefined {
  const owned = bySpace.get(space)?.get(keyOf(space, handle));
  return owned?.isLive() ? owned : undefined;
}

/** Keeps a handle alive, if any copy of iconport owns it. */
export function leaseOf(space: HandleSpace, handle: unknown): Lease | undefined {
  return (
    findOwned(space, handle)?.retain() ?? leaseFromOtherCopy(leaseByName, space.name, keyOf(space, handle))
  );
}

export function liveHandlesOf(space: HandleSpace): OwnedHandle[] {
  return live.filter(({ driver }) => driver.space === space);
}
