import { isBeingRead } from '../handles/adoption.js';
import { liveHandlesOf } from '../handles/owned-handle.js';
import { Reference } from '../handles/shared-picture.js';
import type { Pointer } from '../handles/types.js';
import { Bitmap } from '../model/bitmap/bitmap.js';
import type { IconBundleConstructor } from '../model/bundle/bundle-interface.js';
import { CoreBundle, SIZES, bundleClassOf } from '../model/bundle/core-bundle.js';
import { AS_NULL_CURSOR, CoreCursor, type CursorClass } from '../model/cursor/core-cursor.js';
import type { CursorBase, CursorFactories } from '../model/cursor/cursor-interface.js';
import { cursorFactoriesOf } from '../model/cursor/factories.js';
import type { IconFactories } from '../model/icon/constructor-interface.js';
import { AS_NULL_ICON, CoreIcon, type IconClass } from '../model/icon/core-icon.js';
import { factoriesOf } from '../model/icon/factories.js';
import type { IconBase } from '../model/icon/icon-interface.js';
import { stateOf } from '../model/private-state.js';
import { appPlans } from '../sources/late.js';
import { expectArray, expectInteger, expectString, wrongType } from '../support/arguments.js';
import { nameClass } from '../support/class-name.js';
import { IconError, attempt } from '../support/errors.js';
import { unsupportedOn } from '../support/unsupported.js';
import type { PortApi, PortInfo } from './api.js';
import type { PortDriver } from './driver.js';
import { adopter, lender } from './members.js';
import { WindowIcons } from './window-icons.js';

/** As a class's own methods: not enumerable. */
function addMethods({ prototype }: { prototype: object }, ...tables: (object | undefined)[]): void {
  for (const [name, value] of tables.flatMap((table) => Object.entries<unknown>({ ...table })))
    Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

interface Classes {
  Icon: IconClass & { prototype: CoreIcon } & IconFactories<CoreIcon>;
  Cursor: CursorClass & { prototype: CoreCursor } & CursorFactories<CoreCursor>;
  IconBundle: IconBundleConstructor<CoreIcon>;
}

function classesOf(port: PortDriver): Classes {
  class Icon extends CoreIcon {
    static override readonly driver = port;
    readonly port = port.name;
  }
  class Cursor extends CoreCursor {
    static override readonly driver = port;
    readonly port = port.name;
  }
  const IconBundle = bundleClassOf(Icon);
  const { icons, cursors, members } = port;
  addMethods(
    Icon,
    icons && { getHandle: lender(icons), createFromHandle: adopter('handle', icons) },
    members?.icon,
  );
  addMethods(Cursor, cursors && { getHandle: lender(cursors) }, members?.cursor);
  addMethods(IconBundle, members?.bundle);
  return {
    Icon: Object.assign(nameClass(Icon, 'Icon'), factoriesOf(Icon)),
    Cursor: Object.assign(nameClass(Cursor, 'Cursor'), cursorFactoriesOf(Cursor)),
    IconBundle,
  };
}

/** The methods of `Made` that a port must bring in `members`. */
type OwnMembers<Made, Base> = Omit<Made, keyof Base | 'getHandle' | 'createFromHandle'> & ThisType<Made>;

/** Everything that an entry point exports for a port. It starts nothing, so importing one never throws. */
export function makePort<
  Icon extends IconBase<string>,
  Cursor extends CursorBase<string>,
  Window = Pointer | Uint8Array,
  Target = Pointer,
>(
  port: PortDriver & {
    members?: { icon: OwnMembers<Icon, IconBase>; cursor: OwnMembers<Cursor, CursorBase> };
  },
): PortApi<Icon, Cursor, Window, Target> {
  return apiOf(port) as unknown as PortApi<Icon, Cursor, Window, Target>;
}

/** As a class's methods are, `releaseHandles` is not enumerable, so the rest prints and clones as plain data. */
function infoOf(port: PortDriver, releaseHandles: () => void): PortInfo<string> {
  const info = { name: port.name, skipped: [] };
  if (port.route) Object.defineProperty(info, 'route', { get: () => port.route?.(), enumerable: true });
  return Object.freeze(Object.defineProperty(info, 'releaseHandles', { value: releaseHandles })) as never;
}

function apiOf(port: PortDriver): PortApi<IconBase<string>, CursorBase<string>, unknown, unknown> {
  const { Icon, Cursor, IconBundle } = classesOf(port);
  const windowIcons = port.windows && new WindowIcons(port.windows);
  const notOnThisPort = (what: string): IconError =>
    unsupportedOn(port.name, `${what} is unsupported on the ${port.name} port`);

  // A toolkit may call back while it works on handles.
  let callsWithHandles = 0;
  const usingHandles = (call: () => void): void => {
    callsWithHandles++;
    try {
      call();
    } finally {
      callsWithHandles--;
    }
  };
  let isReleasing = false;
  const releaseHandles = (): void => {
    if (callsWithHandles > 0) throw notOnThisPort('releaseHandles during setWindowIcon or drawIcon');
    if (port.icons && isBeingRead(port.icons.space))
      throw notOnThisPort('releaseHandles while a handle is read');
    const wasReleasing = isReleasing;
    isReleasing = true;
    try {
      usingHandles(() => windowIcons?.clearAll());
      for (const driver of [port.cursors, port.icons])
        for (const owned of driver ? liveHandlesOf(driver.space) : []) owned.destroy();
    } finally {
      isReleasing = wasReleasing;
    }
  };

  return {
    Icon,
    IconBundle,
    NullIcon: Object.freeze(new Icon(AS_NULL_ICON)),
    Cursor,
    NullCursor: Object.freeze(new Cursor(AS_NULL_CURSOR)),
    ICON_DEFAULT_TYPE: port.defaultType,
    port: infoOf(port, releaseHandles),

    portableIcon(name, xpm) {
      expectString('name', name);
      expectArray('xpm', xpm);
      const resource =
        port.defaultType === 'ico-resource' ? attempt(() => Icon.fromResource(name)) : undefined;
      return resource && !(resource instanceof IconError) ? resource : new Icon(xpm);
    },

    setWindowIcon(window, icon) {
      if (!windowIcons) throw notOnThisPort('setWindowIcon');
      // The window would be left with a handle that is about to go.
      if (isReleasing && icon !== null) throw notOnThisPort('setWindowIcon during releaseHandles');
      port.start();
      usingHandles(() => windowIcons.set(window, icon));
    },

    getWindowIcon(window) {
      if (!port.readWindow) throw notOnThisPort('getWindowIcon');
      port.start();
      const sizes = appPlans().sizesOfWindow(port, port.readWindow(window));
      const bundle = new IconBundle();
      if (bundle instanceof CoreBundle && sizes.length > 0) bundle[SIZES].addSizes(sizes);
      return bundle;
    },

    drawIcon(target, icon, x = 0, y = 0) {
      const data = stateOf('icon', icon).okData();
      const [left, top] = [expectInteger('x', x), expectInteger('y', y)];
      if (target instanceof Bitmap) {
        target.draw(data.frame, left, top);
        return;
      }
      if (!port.definition && target !== null && typeof target === 'object')
        throw wrongType('target', 'a Bitmap or a native handle', target);
      if (!port.draw) throw notOnThisPort('drawing on anything but a Bitmap');
      port.start();
      // The icon may be disposed in mid-call.
      const reference = new Reference(data);
      try {
        usingHandles(() => port.draw?.(target, data, left, top));
      } finally {
        reference.hold(undefined);
      }
    },
  };
}
