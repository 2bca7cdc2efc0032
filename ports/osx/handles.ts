import { atThreadEnd, declare, koffi, perKoffi } from '../../src/host/ffi/libraries.js';
import type { Frame } from '../../src/image/image.js';
import type { HandleDriver } from '../../src/port/driver.js';
import { isOwned } from '../../src/port/members.js';
import { IconError } from '../../src/support/errors.js';
import { once } from '../../src/support/once.js';
import { hex } from '../../src/support/printable.js';
import { imageOf, readImage } from './images.js';
import { inPool, isKindOf, responds, send } from './library.js';
import { runtime } from './runtime.js';

const hashTables = perKoffi(() =>
  declare<Record<'insert' | 'remove', (table: bigint, object: bigint) => void>>(runtime().library, {
    insert: 'void NSHashInsert(void *, void *)',
    remove: 'void NSHashRemove(void *, void *)',
  }),
);

/**
 * Holds our reference to each object on the native side, so that a terminated worker still drops them. It is made
 * through the C interface, since GNUstep's other tables retain twice.
 */
const owned = once(() => {
  const { library } = runtime();
  const pointer = 'void *';
  const type = koffi().struct({
    hash: pointer,
    isEqual: pointer,
    retain: pointer,
    release: pointer,
    describe: pointer,
  });
  const callbacks = (name: string): Record<string, unknown> =>
    koffi().decode(library.symbol(name), type) as Record<string, unknown>;
  const { hash, isEqual } = callbacks('NSNonOwnedPointerHashCallBacks');
  const create = library.func('NSCreateHashTable', pointer, [type, 'ulong']);
  const table = create({ ...callbacks('NSObjectHashCallBacks'), hash, isEqual }, 0) as bigint;
  atThreadEnd(library.symbol('NSFreeHashTable'), table);
  return table;
});

/** Takes a reference to the autoreleased object that `make` gives. `destroy` drops it. */
function keep(make: () => bigint): bigint {
  return inPool(() => {
    const object = make();
    hashTables().insert(owned(), object);
    return object;
  });
}

const OBJECTS = { name: 'NSObject' };

/** For any kind of Objective-C object. `make` gives an autoreleased one. */
export function objectDriver(make: HandleDriver<bigint>['create']): HandleDriver<bigint> {
  return {
    create: (frame, frames) => keep(() => make(frame, frames)),
    adopt: (object) => void keep(() => send(object, 'autorelease')),
    destroy: (object) => inPool(() => hashTables().remove(owned(), object)),
    space: OBJECTS,
  };
}

const imageDrivers = new Map<string, HandleDriver<bigint>>();

/** An image's size and template flag are its own, so an icon has one image for each pair that is asked for. */
export function images(scale = 1, isTemplate = false): HandleDriver<bigint> {
  const key = `${scale} ${isTemplate}`;
  const driver =
    imageDrivers.get(key) ??
    objectDriver((frame) =>
      imageOf([frame], { width: frame.width / scale, height: frame.height / scale }, isTemplate),
    );
  imageDrivers.set(key, driver);
  return driver;
}

/** The pixels of a caller's image, and the kind of image that it is. */
export function examineImage(image: bigint): { frame: Frame; driver: HandleDriver<bigint> } {
  if (!isKindOf(image, 'NSImage'))
    throw new IconError('BAD_HANDLE', `${image ? hex(image) : 'a null pointer'} is not an NSImage`);
  return inPool(() => {
    const frame = readImage(image);
    const known = [...imageDrivers.values()].find((driver) => isOwned(driver, image));
    const isTemplate = responds(image, 'isTemplate') && send(image, 'isTemplate');
    return { frame, driver: known ?? images(frame.width / send(image, 'size').width, isTemplate) };
  });
}
