import { type Claim, adoptHandles } from '../handles/adoption.js';
import { Reference, SharedPicture } from '../handles/shared-picture.js';
import type { AdoptOptions } from '../handles/types.js';
import type { Frame } from '../image/image.js';
import { expectBoolean, expectObject, wrongType } from '../support/arguments.js';
import { IconError, attempt } from '../support/errors.js';
import { otherStateOf, ownPictureFor } from './other-copies.js';

export const STATE = Symbol('iconport.state');

/** What the setters have changed. */
export interface Overrides {
  width?: number;
  height?: number;
  depth?: number;
  ok?: boolean;
}

/** The name of the class that users know. */
export type Kind = 'Icon' | 'Cursor';

const NO_OVERRIDES: Overrides = {};

/** What one icon or cursor has to itself. None of it is public, but `other-copies.ts` names what must stay. */
export class PrivateState {
  readonly #reference: Pick<Reference, 'data' | 'hold'>;
  overrides = NO_OVERRIDES;
  lastError: IconError | undefined;
  isNull = false;
  readonly kind: Kind;

  constructor(kind: Kind, reference: Pick<Reference, 'data' | 'hold'> = new Reference()) {
    this.#reference = reference;
    this.kind = kind;
  }

  get data(): SharedPicture | undefined {
    return this.#reference.data;
  }

  get isOk(): boolean {
    return this.data !== undefined && this.overrides.ok !== false;
  }

  okData(what?: string): SharedPicture {
    const { data, lastError } = this;
    if (data && this.isOk) return data;
    const why = data ? 'setOk(false) was called' : (lastError?.message ?? 'it is empty, or was disposed');
    throw new IconError('NOT_OK', `${what ?? `the ${this.kind.toLowerCase()}`} is not ok: ${why}`, {
      cause: lastError,
    });
  }

  set(data: SharedPicture | undefined, overrides = NO_OVERRIDES): void {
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
  load(read: () => Frame | Frame[]): boolean {
    return this.report(() => this.set(new SharedPicture(read())));
  }

  /** Takes the picture from native handles, and unless `copy` is set the handles too. */
  adopt<Handle>(
    examine: () => { claims: Claim<Handle>[]; pixels: Frame | Frame[] },
    options: AdoptOptions,
  ): void {
    const { copy = false } = expectObject('options', options);
    expectBoolean('copy', copy);
    const { claims, pixels } = examine();
    this.set(copy ? new SharedPicture(pixels) : adoptHandles(claims, pixels, this.data));
  }

  #checkChangeable(): void {
    if (this.isNull)
      throw new IconError(
        'IMMUTABLE',
        `Null${this.kind} can't be changed. Make ${this.kind === 'Icon' ? 'an icon' : 'a cursor'} with new ${this.kind}()`,
      );
  }
}

/** It is only to be read, and holds no reference. */
function stateOfOtherCopy(value: unknown): PrivateState | undefined {
  const other = otherStateOf(value);
  if (!other) return undefined;
  const { kind, data, isNull, overrides, lastError } = other;
  const view = new PrivateState(kind as Kind, { data: data && ownPictureFor(data), hold: () => undefined });
  return Object.assign(view, { isNull, overrides, lastError });
}

export function findState(value: unknown, kind: Kind = 'Icon'): PrivateState | undefined {
  const state = (value as { [STATE]?: PrivateState } | null | undefined)?.[STATE] ?? stateOfOtherCopy(value);
  return state?.kind === kind ? state : undefined;
}

export function stateOf(name: string, value: unknown, kind: Kind = 'Icon'): PrivateState {
  const state = findState(value, kind);
  if (!state) throw wrongType(name, kind === 'Icon' ? 'an Icon' : 'a Cursor', value);
  return state;
}
