import { type DesiredSize, FrameChooser, entryOf, firstWhole, ranked } from '../../codecs/choose.js';
import type { Entry } from '../../codecs/codec.js';
import { decodeEntry } from '../../codecs/decode.js';
import { isRetina } from '../../codecs/icns/elements.js';
import type { HandleDriver } from '../../handles/owned-handle.js';
import { Reference, SharedPicture } from '../../handles/shared-picture.js';
import { type Frame, type Size, formatSize, sameSize } from '../../image/image.js';
import { type Limits, checkSize, checkTotal, fitsSide, resolveLimits } from '../../image/limits.js';
import { Resampler } from '../../image/resample/resample.js';
import { WINDOW_SIDES } from '../../sources/decoded-sizes.js';
import { systemPlans } from '../../sources/late.js';
import { queryAtSize } from '../../sources/request.js';
import type { Sizes } from '../../sources/sizes.js';
import { IconError, aboutFile, attempt } from '../../support/errors.js';

/** An entry, and its data once it is decoded. */
interface Slot extends Entry {
  limits: Limits;
  file?: string;
  lookup?: Sizes['lookup'];
  reference: Reference;
}

function dataOf(slot: Slot): SharedPicture {
  const data =
    slot.reference.data ?? new SharedPicture(aboutFile(slot.file, () => decodeEntry(slot, slot.limits)));
  slot.reference.hold(data);
  return data;
}

/** The pictures of one icon. Each size shows its deepest entry, and the latest among equals. */
export class SizeSet {
  /** Latest first. A shallower entry stays, in case the deeper one proves broken. */
  #slots: Slot[] = [];
  /** Handles that hold several sizes, each with the slots that it was made from. A lent one stays valid. */
  #derived: { key: string; slots: Slot[]; driver: HandleDriver<unknown>; reference: Reference }[] = [];

  /** Adds all, or throws and adds nothing. */
  addSizes(all: readonly Sizes[]): void {
    const slots = all.flatMap(({ entries, limits, file, lookup }) =>
      entries
        .filter((entry) => entry.render ?? fitsSide(entry, limits))
        .map((entry) => ({ ...entry, limits, file, lookup, reference: new Reference() })),
    );
    const [{ entries, limits, file }] = all;
    if (slots.length === 0) aboutFile(file, () => checkSize(entries[0], limits));
    this.#slots = [...slots, ...this.#slots];
  }

  addData(data: SharedPicture): void {
    const slot = { ...entryOf(data.frame), limits: resolveLimits(), reference: new Reference(data) };
    const rivals = this.#slots.filter((other) => sameSize(other, slot) && !other.render);
    // A decoded picture can't prove broken, so nothing needs to stay behind it.
    this.#drop(rivals.filter(({ depth }) => depth <= slot.depth));
    if (rivals.some(({ depth, reference }) => depth > slot.depth && reference.data))
      slot.reference.hold(undefined);
    else this.#slots = [slot, ...this.#slots];
  }

  addAll(other: SizeSet): void {
    const copies = other.#slots.map((slot) => ({ ...slot, reference: new Reference(slot.reference.data) }));
    this.#slots = [...copies, ...this.#slots];
  }

  clear(): void {
    this.#drop(this.#slots);
    for (const { reference } of this.#derived.splice(0)) reference.hold(undefined);
  }

  /** Made once for each `key`, and anew after the sizes have changed. It is freed by `clear`. */
  derivedHandle<Handle>(key: string, make: () => { frames: Frame[]; driver: HandleDriver<Handle> }): Handle {
    const slots = this.#slots;
    let derived = this.#derived.find((one) => one.key === key && one.slots === slots);
    if (!derived) {
      const { frames, driver } = make();
      this.#derived.push(
        (derived = { key, slots, driver, reference: new Reference(new SharedPicture(frames)) }),
      );
    }
    return derived.reference.data?.handle(derived.driver) as Handle;
  }

  isEmpty(): boolean {
    return this.#slots.length === 0;
  }

  /** Smallest first. */
  sizes(): Size[] {
    return this.#bySize().map(([{ width, height }]) => ({ width, height }));
  }

  /** One picture for each size that can be decoded, smallest first. */
  all(groups = this.#bySize()): SharedPicture[] {
    if (groups.length === 0) return [];
    const { limits } = groups[0][0];
    checkTotal(
      groups.map(([slot]) => slot),
      limits,
    );
    const outcomes = groups.map((slots) => attempt(() => firstWhole(slots, limits, dataOf)));
    const whole = outcomes.filter((outcome) => outcome instanceof SharedPicture);
    if (whole.length === 0 && outcomes[0] instanceof IconError) throw outcomes[0];
    return whole;
  }

  /** The same, with the 2x art that an ICNS holds beside the 1x art of a size. */
  allForIcns(): SharedPicture[] {
    const parted = this.#bySize().flatMap((slots) => [
      slots.filter((slot) => !isRetina(slot)),
      slots.filter(isRetina),
    ]);
    return this.all(parted.filter((slots) => slots.length > 0));
  }

  /** For a window manager to choose from: every size that fits, and one of `largest` in place of the rest. */
  upTo(largest: Size & DesiredSize): SharedPicture[] {
    if (this.#slots.some((slot) => slot.render)) {
      return WINDOW_SIDES.map((side) => this.exactly({ width: side, height: side, pad: true }));
    }
    const groups = this.#bySize();
    const fitting = groups.filter(
      ([{ width, height }]) => width <= largest.width && height <= largest.height,
    );
    if (fitting.length === groups.length) return this.all(groups);
    const whole = attempt(() => this.all(fitting));
    const icons = whole instanceof IconError ? [] : whole;
    const isCovered = icons.some(({ frame }) => sameSize(frame, largest));
    return isCovered ? icons : [...icons, this.exactly(largest)];
  }

  /** The picture of just that size, if there is one. A vector picture has every size. */
  find(size: Size & DesiredSize): SharedPicture | undefined {
    const slots = this.#slots.filter((slot) => slot.render ?? sameSize(slot, size));
    return slots.length > 0 ? this.nearest(size, slots) : undefined;
  }

  /** That size, else the nearest larger, else the largest. */
  nearest(size: Size & DesiredSize, slots = this.#slots): SharedPicture {
    return firstWhole(ranked(slots, size), resolveLimits(), (slot) =>
      slot.render && !sameSize(slot, size)
        ? new SharedPicture(new FrameChooser([slot], slot.limits).frameAt(size))
        : dataOf(slot),
    );
  }

  /** The nearest, resampled to that size. */
  exactly(size: Size & DesiredSize): SharedPicture {
    const data = this.nearest(size);
    if (sameSize(data.frame, size)) return data;
    checkSize(size);
    return new SharedPicture(new Resampler(data.frame).resize(size, size.pad));
  }

  /** What `Icon.fromTheme` gives, if all sizes are of one icon in a theme, and that is still there. */
  inTheme(side: number, scale: number): SharedPicture | undefined {
    const lookup = this.#slots.at(0)?.lookup;
    if (!lookup || this.#slots.some((slot) => slot.lookup !== lookup)) return undefined;
    if (scale === 1 && this.#slots.some(({ width }) => width === side)) return undefined;
    const frame = attempt(() =>
      systemPlans()
        .planThemeIcon([lookup.name], queryAtSize(lookup.query, side, scale))
        .now(),
    );
    return frame instanceof IconError ? undefined : new SharedPicture(frame);
  }

  #bySize(): Slot[][] {
    const groups = new Map<string, Slot[]>();
    for (const slot of ranked(this.#slots, {})) {
      const group = groups.get(formatSize(slot));
      if (group) group.push(slot);
      else groups.set(formatSize(slot), [slot]);
    }
    return [...groups.values()].reverse();
  }

  #drop(slots: Slot[]): void {
    const dropped = new Set(slots);
    for (const { reference } of dropped) reference.hold(undefined);
    this.#slots = this.#slots.filter((slot) => !dropped.has(slot));
  }
}
