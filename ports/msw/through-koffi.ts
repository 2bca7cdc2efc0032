import { type Library, atThreadEnd, koffi, perKoffi } from '../../src/host/ffi/libraries.js';
import { POINTER_BYTES } from '../../src/host/platform.js';
import { cTypesOf } from '../../src/host/ffi/signature.js';
import { FUNCTIONS, METHODS, OPTIONAL_FUNCTIONS, type Win32 } from './win32.js';

const C_TYPES: Record<string, string> = {
  v: 'void',
  i: 'int',
  u: 'uint',
  w: 'uintptr',
  p: 'void *',
  s: 'str16',
};
const LOAD_LIBRARY_SEARCH_SYSTEM32 = 0x800;

function bind(library: Library, name: string, signature: string): (...args: unknown[]) => unknown {
  return library.func('__stdcall', name, ...cTypesOf(signature, C_TYPES));
}

function bindMethod(slot: number, signature: string): unknown {
  const { call, decode, proto } = koffi();
  const type = proto('__stdcall', null, ...cTypesOf(signature, C_TYPES));
  return (object: bigint, ...args: unknown[]): unknown =>
    call(decode(decode(object, 'void *'), slot * POINTER_BYTES, 'void *'), type, object, ...args);
}

const cancels = new Map<bigint, () => void>();

function threadEndHooks(user32: Library): Win32['destroyAtThreadEnd'] {
  // On x86 DestroyIcon pops its own argument, so Node can't call it as a hook.
  if (process.arch === 'ia32') return () => undefined;
  const destroyIcon: unknown = user32.symbol('DestroyIcon');
  return (icon, isOwned) => {
    // Node aborts on a hook that it has already, as it would if a caller destroyed ours and its value came again.
    cancels.get(icon)?.();
    if (isOwned) cancels.set(icon, atThreadEnd(destroyIcon, icon));
    else cancels.delete(icon);
  };
}

export const throughKoffi = perKoffi((): Win32 => {
  const { load } = koffi();
  const keepLoaded = bind(load('kernel32.dll'), 'LoadLibraryExW', 'p:spu');
  const functions: Record<string, unknown> = {};
  for (const [file, table] of Object.entries(FUNCTIONS)) {
    // koffi frees a library when its thread ends. The shell would go while its own threads still run.
    keepLoaded(`${file}.dll`, null, LOAD_LIBRARY_SEARCH_SYSTEM32);
    const library = load(`${file}.dll`);
    for (const [name, signature] of Object.entries(table)) functions[name] = bind(library, name, signature);
  }
  for (const [file, table] of Object.entries(OPTIONAL_FUNCTIONS)) {
    const library = load(`${file}.dll`);
    for (const [name, signature] of Object.entries(table)) {
      try {
        functions[name] = bind(library, name, signature);
      } catch {
        // This Windows lacks it.
      }
    }
  }
  for (const [name, [slot, signature]] of Object.entries(METHODS))
    functions[name] = bindMethod(slot, signature);
  return { ...functions, destroyAtThreadEnd: threadEndHooks(load('user32.dll')) } as Win32;
});
