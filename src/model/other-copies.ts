// Icons, cursors and bundles of another copy of iconport, as when a binding and its app each resolve their own.
// What is read here is the same in every release, so it may not change in this one either.
import { entryOf } from '../codecs/choose.js';
import type { Entry } from '../codecs/codec.js';
import { SharedPicture } from '../handles/shared-picture.js';
import type { Frame, Size } from '../image/image.js';
import { IconError } from '../support/errors.js';
import type { IconBundleBase } from './bundle/bundle-interface.js';
import type { IconBase } from './icon/icon-interface.js';

interface OtherPicture {
  steps: readonly Frame[];
  /** The picture that this one stands in for. */
  origin?: OtherPicture;
}

/** The part of `PrivateState` that another copy reads. */
export interface OtherState {
  kind: string;
  isNull: boolean;
  overrides: object;
  lastError: Error | undefined;
  data: OtherPicture | undefined;
}

type OtherBundle = IconBundleBase<IconBase<string>>;

/** Each copy has symbols of its own, with the same descriptions. Asking for a method first keeps this cheap. */
function hiddenMember(value: unknown, method: string, description: string): unknown {
  const object = value as Record<string | symbol, unknown> | null | undefined;
  if (typeof object?.[method] !== 'function') return undefined;
  const key = Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description);
  return key && object[key];
}

export function otherStateOf(value: unknown): OtherState | undefined {
  return hiddenMember(value, 'isSameAs', 'iconport.state') as OtherState | undefined;
}

export function isBundleOfAnyCopy(value: unknown): value is OtherBundle {
  return hiddenMember(value, 'getIconCount', 'iconport.sizes') !== undefined;
}

const standIns = new WeakMap<OtherPicture, SharedPicture>();

/** Pixels never change, so the two share them. Each copy counts its own references, and makes its own handles. */
export function ownPictureFor(other: OtherPicture): SharedPicture {
  const origin = other.origin ?? other;
  if (origin instanceof SharedPicture) return origin;
  const picture = standIns.get(origin) ?? Object.assign(new SharedPicture(origin.steps), { origin });
  standIns.set(origin, picture);
  return picture;
}

/** The first release's errors are no instances of our `IconError`. */
function withOwnErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const { name, code, message } = cause as IconError;
    throw (name as string) === 'IconError' ? new IconError(code, message, { cause }) : cause;
  }
}

/** Disposes the icon. */
function takeFrame(icon: IconBase<string>): Frame {
  const frame = otherStateOf(icon)?.data?.steps[0];
  if (!frame) throw icon.lastError as Error;
  icon.dispose();
  return frame;
}

/** Only a vector picture has a size that the bundle doesn't list. */
function hasVector(bundle: OtherBundle): boolean {
  const widths = bundle.getSizes().map(({ width }) => width);
  let side = 16;
  while (widths.includes(side)) side++;
  const icon = bundle.getIcon(side, { fallback: 'none' });
  const isOk = icon.isOk();
  icon.dispose();
  return isOk;
}

/** Every size is decoded now, unless there is an SVG. That stays one, and the other copy draws it. */
export function entriesOfOtherBundle(bundle: OtherBundle): Entry[] {
  if (!hasVector(bundle)) return withOwnErrors(() => [...bundle].map((icon) => entryOf(takeFrame(icon))));
  // The caller may dispose its own bundle.
  const kept = new (bundle.constructor as new (source: OtherBundle) => OtherBundle)(bundle);
  const render = ({ width, height }: Size, pad: boolean): Frame =>
    withOwnErrors(() => takeFrame(kept.getIconForScale(pad && width === height ? width : { width, height })));
  return kept
    .getSizes()
    .map((size) => ({ ...size, depth: 32, encoding: 'vector', render, decode: () => render(size, true) }));
}
