import type { Frame } from '../image/image.js';
import { expectBoolean, expectObject, wrongType } from '../support/arguments.js';
import { IconError, attempt } from '../support/errors.js';
import type { AdoptOptions } from './icon-base.js';
import { IconData, Reference } from './icon-data.js';
import type { HandleStore } from './lifetime.js';

export const STATE = Symbol('iconport.state');

/** What the setters have changed. */
export interface Overrides {
  width?: number;
  height?: number;
  depth?: number;
  ok?: boolean;
}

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

  /** Takes the picture from native handles, and the handles too. No handle ever gets a second owner. */
  adopt<Handle>(claims: [HandleStore<Handle>, Handle][], read: () => Frame, options: AdoptOptions): void {
    const { copy = false } = expectObject('options', options);
    expectBoolean('copy', copy);
    const frame = read();
    const owners = copy ? [] : claims.map(([store, handle]) => store.owners.get(handle));
    const [[kind, picture]] = claims;
    // One icon's mask may be adopted as another's picture, and the two are then not the same icon.
    const isShared = owners[0]?.find(kind) === picture && owners.every((one) => one === owners[0]);
    const owner = isShared ? owners[0] : undefined;
    const data = owner && owner === this.data?.lifetime ? this.data : new IconData(frame, owner);
    for (const [store, handle] of copy ? [] : claims) {
      if (store.owners.has(handle)) continue;
      store.driver.adopt?.(handle);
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
