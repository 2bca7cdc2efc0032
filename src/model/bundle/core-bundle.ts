import type { BitmapType } from '../../codecs/bitmap-type.js';
import { type SizeInput, expectSize } from '../../codecs/choose.js';
import { encode } from '../../codecs/encode.js';
import { inSlot, slotsFor } from '../../codecs/size-sets.js';
import { asBuffer } from '../../host/builtins.js';
import { expectPath } from '../../host/files/paths.js';
import { saveFrames, writerForFile } from '../../host/files/save-frames.js';
import { type Frame, type Size, formatSize } from '../../image/image.js';
import { targetOf } from '../../sources/file.js';
import { appPlans } from '../../sources/late.js';
import type { AppBundleOptions, BundleOptions, ThemeBundleOptions } from '../../sources/options.js';
import { inWorkingFolder, planOfSizes } from '../../sources/plan.js';
import { SYSTEM_ICON_SIZE, pixelsAtScale, expectNames, queryOf, requestOf } from '../../sources/request.js';
import type { Sizes } from '../../sources/sizes.js';
import {
  expectArray,
  expectBytes,
  expectObject,
  expectOneOf,
  isBytes,
  wrongType,
} from '../../support/arguments.js';
import { nameClass } from '../../support/class-name.js';
import { IconError, attempt } from '../../support/errors.js';
import { type CoreIcon, type IconClass, iconHolding } from '../icon/core-icon.js';
import type { IconBase } from '../icon/icon-interface.js';
import { isNameForm } from '../icon/wx-forms.js';
import { entriesOfOtherBundle, isBundleOfAnyCopy } from '../other-copies.js';
import { STATE, findState, stateOf } from '../private-state.js';
import { twinsOf } from '../twins.js';
import type {
  BundleSaveOptions,
  BundleSource,
  FallbackOptions,
  IconBundleBase,
  IconBundleConstructor,
} from './bundle-interface.js';
import { SizeSet } from './size-set.js';

export const SIZES = Symbol('iconport.sizes');

/** Adds all of `source`, or throws and adds nothing. */
export function addSource(sizes: SizeSet, source: unknown, options: BundleOptions = {}): void {
  const request = requestOf(options);
  if (source instanceof CoreBundle) {
    sizes.addAll(source[SIZES]);
  } else if (isBundleOfAnyCopy(source)) {
    if (source.isOk()) sizes.addSizes([{ entries: entriesOfOtherBundle(source), limits: request.limits }]);
  } else if (Array.isArray(source) || findState(source)) {
    const icons = [source].flat().map((icon) => stateOf('each icon', icon).okData());
    for (const data of icons) sizes.addData(data);
  } else if (isBytes(source)) {
    sizes.addSizes(planOfSizes('sizesInBytes', expectBytes('bytes', source), request).now());
  } else if (isNameForm(source)) {
    sizes.addSizes(planOfSizes('sizesInFile', targetOf(source), request).now());
  } else {
    throw wrongType('source', 'a path, an IconLocation, bytes, icons or an IconBundle', source);
  }
}

export function expectOkBundle(bundle: IconBundleBase<IconBase<string>>): void {
  if (bundle.isOk()) return;
  const why = bundle.lastError?.message ?? 'it is empty, or was disposed';
  throw new IconError('NOT_OK', `the bundle is not ok: ${why}`);
}

/** All of `IconBundleBase`, which holds the documentation. */
export class CoreBundle<Icon extends CoreIcon> implements IconBundleBase<Icon> {
  readonly [SIZES] = new SizeSet();
  readonly #Icon: IconClass<Icon>;
  #lastError: IconError | undefined;

  constructor(Icon: IconClass<Icon>, source?: BundleSource<string>, options?: BundleOptions) {
    Icon.driver.start();
    this.#Icon = Icon;
    if (source !== undefined) this.addIcon(source, options);
  }

  get lastError(): IconError | undefined {
    return this.#lastError;
  }

  isOk(): boolean {
    return !this.isEmpty();
  }

  isEmpty(): boolean {
    return this[SIZES].isEmpty();
  }

  getIconCount(): number {
    return this.getSizes().length;
  }

  getSizes(): Size[] {
    return this[SIZES].sizes();
  }

  addIcon(source: BundleSource<string>, options?: BundleOptions): boolean {
    return this.#report(() => addSource(this[SIZES], source, options));
  }

  getIcon(size: SizeInput = SYSTEM_ICON_SIZE, options: FallbackOptions = {}): Icon {
    const { fallback = 'nearest-larger' } = expectObject('options', options);
    expectOneOf('fallback', fallback, ['none', 'system', 'nearest-larger']);
    const sizes = this[SIZES];
    const system = expectSize('size', SYSTEM_ICON_SIZE);
    const wanted = size === -1 ? system : expectSize('size', size);
    const icon = new this.#Icon();
    icon[STATE].report(() => {
      const data =
        fallback === 'nearest-larger'
          ? sizes.nearest(wanted)
          : (sizes.find(wanted) ?? (fallback === 'system' && sizes.find(system)));
      if (!data) throw new IconError('ICON_NOT_FOUND', `the bundle has no icon of ${formatSize(wanted)}`);
      icon[STATE].set(data);
    });
    return icon;
  }

  getIconForScale(size: SizeInput, scale = 1): Icon {
    const { width, height, pad } = expectSize('size', size);
    const pixels = { width: pixelsAtScale(width, scale), height: pixelsAtScale(height, scale), pad };
    const icon = new this.#Icon();
    const themed = width === height ? this[SIZES].inTheme(width, scale) : undefined;
    icon[STATE].report(() => icon[STATE].set(themed ?? this[SIZES].exactly(pixels)));
    return icon;
  }

  saveFile(name: string | URL, type?: BitmapType, options?: BundleSaveOptions): boolean {
    const file = expectPath('name', name);
    return this.#report(() =>
      saveFrames(file, this.#frames(writerForFile(file, type).format, options), type, options),
    );
  }

  toBuffer(type: BitmapType = 'ico', options?: BundleSaveOptions): Buffer<ArrayBuffer> {
    return asBuffer(encode(this.#frames(type, options), type, options));
  }

  *[Symbol.iterator](): Iterator<Icon> {
    for (const data of this[SIZES].all()) yield iconHolding(this.#Icon, data);
  }

  dispose(): void {
    this[SIZES].clear();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `IconBundle <${this.getSizes().map(formatSize).join(', ') || 'empty'}>`;
  }

  #frames(type: string, options: BundleSaveOptions = {}): Frame[] {
    const { sizes: listed } = expectObject('options', options);
    const sizes = this[SIZES];
    if (listed !== undefined && !sizes.isEmpty()) {
      return slotsFor(type, listed).map((slot) => inSlot(sizes.exactly(slot).frame, slot));
    }
    return (type === 'icns' ? sizes.allForIcns() : sizes.all()).map(({ frame }) => frame);
  }

  #report(work: () => void): boolean {
    const outcome = attempt(work);
    this.#lastError = outcome instanceof IconError ? outcome : undefined;
    return !this.#lastError;
  }
}

export function bundleClassOf<Icon extends CoreIcon>(Icon: IconClass<Icon>): IconBundleConstructor<Icon> {
  class IconBundle extends CoreBundle<Icon> {
    constructor(source?: BundleSource<string>, options?: BundleOptions) {
      super(Icon, source, options);
    }

    static fromIcons(icons: readonly IconBase<string>[]): IconBundle {
      const bundle = new IconBundle();
      addSource(bundle[SIZES], expectArray('icons', icons));
      return bundle;
    }
  }
  const holding = (sizes: Sizes[]): IconBundle => {
    const bundle = new IconBundle();
    bundle[SIZES].addSizes(sizes);
    return bundle;
  };
  const twins = twinsOf(() => Icon.driver.start(), holding, {
    fromFile: (file: unknown, options: BundleOptions) =>
      inWorkingFolder(targetOf(file), (target) => planOfSizes('sizesInFile', target, requestOf(options))),
    fromBuffer: (bytes: unknown, options: BundleOptions) =>
      planOfSizes('sizesInBytes', expectBytes('bytes', bytes), requestOf(options)),
    fromTheme: (names: unknown, options: ThemeBundleOptions) =>
      planOfSizes('sizesInTheme', expectNames(names), queryOf(options)),
    forApp: (app: unknown, options: AppBundleOptions) =>
      appPlans().planAppSizes(Icon.driver, appPlans().expectApp(app), appPlans().appQueryOf(options)),
  });
  return Object.assign(nameClass(IconBundle, 'IconBundle'), twins);
}
