import type { AdoptOptions } from '../handles/types.js';
import type { RgbaImage } from '../image/image.js';
import type { IconBase } from '../model/icon/icon-interface.js';
import type { DefinedPort, PortIcon } from '../port/definition.js';
import type { PortDriver } from '../port/driver.js';
import { same, samePixels } from './expect.js';
import type { Fidelity, Probe, ProbePixels } from './probe.js';

const { setImmediate } = process.getBuiltinModule('node:timers/promises');
const { setFlagsFromString } = process.getBuiltinModule('node:v8');
const { runInNewContext } = process.getBuiltinModule('node:vm');

export type AnyIcon = PortIcon<string, unknown>;

/** The rules of one group, by title. */
export type Rules = Record<string, () => unknown>;

export function membersOf(icon: IconBase<string>): unknown[] {
  return [icon.isOk(), icon.getWidth(), icon.getHeight(), icon.getDepth()];
}

/** Collects garbage, and lets finalizers run. */
export async function collect(): Promise<void> {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc') as () => void;
  for (let round = 0; round < 4; round++) {
    await setImmediate();
    gc();
  }
  await setImmediate();
}

/** The port under test, and the checks that reach its toolkit. Without handles, those check only the pixels. */
export class Subject {
  readonly port: DefinedPort;
  readonly probe: Probe;
  /** What the port has. */
  readonly has: Record<
    'handles' | 'adoption' | 'cursors' | 'windows' | 'closing' | 'getIcon' | 'draw',
    boolean
  >;
  /** What makes two of an icon's handles the same. */
  readonly keyOf: (handle: unknown) => unknown;
  readonly #isPremultiplied: boolean;
  readonly #holders: WeakRef<{ dispose(): void }>[] = [];

  constructor(port: DefinedPort, probe: Probe) {
    const { icons, windows, definition, ...driver } = (port.Icon as unknown as { driver: PortDriver }).driver;
    this.port = port;
    this.probe = probe;
    this.has = {
      handles: !!icons,
      adoption: definition ? 'read' in (icons ?? {}) : !!icons,
      cursors: !!(definition ?? driver).cursors,
      windows: !!windows,
      closing: !definition || typeof definition.windows?.isGone === 'function',
      getIcon: !!definition?.windows?.getIcon,
      draw: 'draw' in driver,
    };
    this.keyOf = (handle) => (icons?.space.key ? icons.space.key(handle) : handle);
    this.#isPremultiplied = [definition?.icons, definition?.cursors].some(
      (one) => one?.layout?.premultiplied,
    );
  }

  /** Has it disposed when the rule ends, so that its handle need not wait for the collector. */
  tidied<Holder extends { dispose(): void }>(holder: Holder): Holder {
    this.#holders.push(new WeakRef(holder));
    return holder;
  }

  tidy(): void {
    for (const holder of this.#holders.splice(0)) holder.deref()?.dispose();
  }

  handleOf(icon: AnyIcon): unknown {
    if (!this.has.handles) return undefined;
    this.tidied(icon);
    return this.probe.handleOf ? this.probe.handleOf(icon) : icon.getHandle();
  }

  adopt(icon: AnyIcon, handle: unknown, options?: AdoptOptions): boolean {
    this.tidied(icon);
    return this.probe.adopt?.(icon, handle, options) ?? icon.createFromHandle(handle, options);
  }

  /** Checks pixels that have been through the toolkit. */
  expectKept(what: string, seen: ProbePixels | undefined, image: RgbaImage, by: Fidelity = this.probe): void {
    const isRounded = this.#isPremultiplied || (by.premultiplied ?? this.probe.premultiplied);
    samePixels(what, seen, by.kept?.(image) ?? image, by.tolerance, isRounded);
  }

  /**
   * Checks the icon's pixels, and that its handle shows what a new one does. Whether a new one is right is for the
   * rules that say so, and so a fault in that fails no others.
   */
  expectIcon(icon: AnyIcon, image: RgbaImage): void {
    same("the icon's error", icon.isOk() ? undefined : (icon.lastError?.message ?? 'not ok'), undefined);
    same("whether it is this port's Icon", icon instanceof this.port.Icon, true);
    samePixels('the icon', icon.toImage(), image);
    if (!this.has.handles) return;
    const twin = new this.port.Icon(icon);
    twin.unShare();
    const [seen, fresh] = [icon, twin].map((one) => this.probe.read(this.handleOf(one)));
    samePixels("the icon's handle", seen, fresh);
    twin.dispose();
  }

  /** Gives a function that checks how often the icon's handle has been freed. */
  watchHandle(icon: AnyIcon): (times: number) => void {
    return this.has.handles ? expecterOf(this.probe.watch(this.handleOf(icon))) : () => undefined;
  }
}

export function expecterOf(frees: () => number): (times: number) => void {
  return (times) => same('the times that the handle was freed', frees(), times);
}
