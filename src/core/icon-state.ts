import type { Frame } from '../image/image.js';
import { expectBoolean, expectObject, wrongType } from '../support/arguments.js';
import { IconError, attempt } from '../support/errors.js';
import type { AdoptOptions } from './icon-base.js';
import { IconData, Reference } from './icon-data.js';
import type { HandleStore, Lifetime } from './lifetime.js';

export const STATE = Symbol('iconport.state');

/** What the setters have changed. */
export interface Overrides {
  width?: number;
  height?: number;
  depth?: number;
  ok?: boolean;
}

/** A handle, or 0 where the caller has none of that kind. */
type Claim<Handle> = [HandleStore<Handle>, Handle];

const NO_OVERRIDES: Overrides = {};

/** What one icon has to itself. It is kept off the icon, so that none of it is public. */
export class IconState {
  readonly #reference = new Reference();
  overrides = NO_OVERRIDES;
  lastError: IconError | undefined;
  isNull = false;

  get data(): IconData | undefined {
    return this.#reference.data;
  }

  get isOk(): boolean {
    return this.data !== undefined && this.overrides.ok !== false;
  }

  okData(what = 'the icon'): IconData {
    const { data, lastError } = this;
    if (data && this.isOk) return data;
    const why = data ? 'setOk(false) was called' : (lastError?.message ?? 'it is empty, or was disposed');
    throw new IconError('NOT_OK', `${what} is not ok: ${why}`, { cause: lastError });
  }

  set(data: IconData | undefined, overrides = NO_OVERRIDES): void {
    this.#checkChangeable();
    this.#reference.hold(data);
    this.overrides = overrides;
    this.lastError = undefined;
  }

  override(changes: Overrides): void {
    this.#checkChangeable();
    if (this.data) this.overrides = { ...this.overrides, ...changes };
  }

  /** Runs `work`, and turns its `IconError` into false and `lastError`. */
  report(work: () => void): boolean {
    this.#checkChangeable();
    const outcome = attempt(work);
    this.lastError = outcome instanceof IconError ? outcome : undefined;
    return !this.lastError;
  }

  /** On failure the icon stays as it was. */
  load(read: () => Frame): boolean {
    return this.report(() => this.set(new IconData(read())));
  }

  /**
   * Takes the picture from native handles, and the handles too. No handle ever gets a second owner: all of
   * another icon's handles share its data, and a part of them is only read. The picture's claim comes first.
   */
  adopt<Handle>(claims: Claim<Handle>[], read: () => Frame, options: AdoptOptions): void {
    const { copy = false } = expectObject('options', options);
    expectBoolean('copy', copy);
    const frame = read();
    const given = copy ? [] : claims.filter(([, handle]) => handle);
    const [[pictureStore, picture]] = claims;
    const owner = copy ? undefined : pictureStore.owners.get(picture);
    const own = this.data?.lifetime;
    const holds = (lifetime: Lifetime | undefined, [store, handle]: Claim<Handle>): boolean =>
      lifetime?.find(store) === handle;
    if (
      owner &&
      holds(own, claims[0]) &&
      given.every(([store, handle]) => store.owners.get(handle) === own)
    ) {
      this.set(this.data);
      return;
    }
    const data = new IconData(frame, claims.every((claim) => holds(owner, claim)) ? owner : undefined);
    for (const [store, handle] of given) {
      if (own?.references === 1 && holds(own, [store, handle])) own.forget(store);
      else if (store.owners.has(handle)) continue;
      else store.driver.adopt?.(handle);
      data.lifetime.own(store, handle);
    }
    this.set(data);
  }

  #checkChangeable(): void {
    if (this.isNull)
      throw new IconError('IMMUTABLE', "NullIcon can't be changed. Make an icon with new Icon()");
  }
}

export function findState(value: unknown): IconState | undefined {
  return (value as { [STATE]?: IconState } | null | undefined)?.[STATE];
}

export function stateOf(name: string, icon: unknown): IconState {
  const state = findState(icon);
  if (!state) throw wrongType(name, 'an Icon', icon);
  return state;
}
