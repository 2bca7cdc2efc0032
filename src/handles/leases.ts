// A binding and its app may each have a copy of iconport. One that adopts the other's handle only leases it.
// Copies of every version meet in these two types and this symbol, so none of them may change.

export interface Lease {
  /** False once the owner has destroyed the handle regardless, as `releaseHandles` does. */
  isLive(): boolean;
  release(): void;
}

/** Gives a lease if its copy owns the handle of that key, in the space of that name. */
type Lessor = (space: string, key: unknown) => Lease | undefined;

const LESSORS = Symbol.for('iconport.lessors');
const shared = globalThis as { [LESSORS]?: Lessor[] };

export function offerLeases(lessor: Lessor): void {
  if (shared[LESSORS]) shared[LESSORS].push(lessor);
  // It is not enumerable, and a frozen global object goes without it.
  else Reflect.defineProperty(shared, LESSORS, { value: [lessor], configurable: true });
}

export function leaseFromOtherCopy(own: Lessor, space: string, key: unknown): Lease | undefined {
  for (const lessor of shared[LESSORS] ?? []) {
    const lease = lessor === own ? undefined : lessor(space, key);
    if (lease) return lease;
  }
  return undefined;
}
