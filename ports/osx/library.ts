// Objective-C from JavaScript. An exception would end the process, so callers check before they send.
import { declare, isReadable, koffi, readPointer, perKoffi } from '../../src/host/ffi/libraries.js';
import { POINTER_BYTES, hasUnixDesktop } from '../../src/host/platform.js';
import { cTypesOf } from '../../src/host/ffi/signature.js';
import { starting } from '../../src/port/start.js';
import { once } from '../../src/support/once.js';
import { METHODS, type Method, type Selector } from './methods.js';
import { runtime } from './runtime.js';

type Implementation = (object: bigint, selector: bigint, ...args: unknown[]) => unknown;

const MOST_ANCESTORS = 64;

/** It loads no AppKit: a program that only uses pixels pays nothing for it, and can't be stopped by it. */
export const start = once(() =>
  starting('osx', () => {
    if (process.platform !== 'darwin' && !hasUnixDesktop())
      throw new Error(`it runs on macOS and on GNUstep, and this is ${process.platform}`);
    koffi();
  }),
);

const objc = once(() =>
  declare<Record<'findClass' | 'findSelector', (name: string) => bigint>>(runtime().library, {
    findClass: 'void *objc_getClass(const char *)',
    findSelector: 'void *sel_registerName(const char *)',
  }),
);

const cTypes = perKoffi(() => {
  const f = POINTER_BYTES === 8 ? 'double' : 'float';
  const size = { width: f, height: f };
  const structures = {
    P: koffi().struct({ x: f, y: f }),
    S: koffi().struct(size),
    R: koffi().struct({ x: f, y: f, ...size }),
  };
  return {
    v: 'void',
    o: 'void *',
    n: 'void *',
    i: 'long',
    b: 'bool',
    f,
    s: 'str',
    a: koffi().out('void **'),
    ...structures,
  };
});

/** Each selector that has been sent, with the functions that have taken it. */
const bound = perKoffi(
  () => new Map<Selector, { selector: bigint; functions: Map<bigint, Implementation> }>(),
);

/** `target` is an object, or the name of a class. */
export function send<Name extends Selector>(
  target: bigint | string,
  name: Name,
  ...args: Parameters<Method<Name>>
): ReturnType<Method<Name>> {
  const object = typeof target === 'string' ? objc().findClass(target) : target;
  let method = bound().get(name);
  if (!method) bound().set(name, (method = { selector: objc().findSelector(name), functions: new Map() }));
  const address = runtime().implementationOf(object, method.selector);
  let call = method.functions.get(address);
  if (!call) {
    const [result, parameters] = cTypesOf(METHODS[name], cTypes());
    call = koffi().decode(
      address,
      koffi().proto(result, ['void *', 'void *', ...parameters]),
    ) as Implementation;
    method.functions.set(address, call);
  }
  return call(object, method.selector, ...args) as ReturnType<Method<Name>>;
}

export function responds(object: bigint, name: Selector): boolean {
  return send(object, 'respondsToSelector:', objc().findSelector(name));
}

/** Node's threads have no autorelease pool. What `work` gives back must not be autoreleased. */
export function inPool<T>(work: () => T): T {
  const pool = send('NSAutoreleasePool', 'new');
  try {
    return work();
  } finally {
    send(pool, 'drain');
  }
}

/** As `isKindOfClass:`, but safe on any address. */
export function isKindOf(object: bigint, className: string): boolean {
  const wanted = objc().findClass(className);
  let Class = object && isReadable(object) ? runtime().classOf(object) : null;
  for (let left = MOST_ANCESTORS; Class && left > 0; left--) {
    if (Class === wanted) return true;
    Class = isReadable(Class + BigInt(POINTER_BYTES)) ? runtime().superclassOf(Class) : null;
  }
  return false;
}

export function itemsOf(array: bigint | null): bigint[] {
  if (!array) return [];
  return Array.from({ length: send(array, 'count') }, (_, index) => send(array, 'objectAtIndex:', index));
}

/** Autoreleased. */
export function stringOf(text: string): bigint {
  return send('NSString', 'stringWithUTF8String:', text);
}

/** The value of one of AppKit's global variables. */
export function globalOf(name: string): bigint | null {
  return readPointer(runtime().library.symbol(name) as bigint);
}
