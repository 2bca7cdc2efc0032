// System libraries through koffi. No koffi type gets a name here: names are global, and the user's own.
import type { LibraryHandle } from 'koffi';
import { allocate } from '../../support/bytes.js';
import { reasonOf } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { checkDescriptors } from '../optional.js';
import { type Koffi, koffi, ownKoffi, perKoffi } from './koffi.js';

export { koffi, ownKoffi, perKoffi };

export type Library = LibraryHandle;

export const RTLD_LAZY = 1;
const EFAULT = 14;

/** Gives each function of `library` from its C declaration, typed as the caller says. */
export function declare<Functions>(
  library: Library,
  declarations: Record<keyof Functions, string>,
): Functions {
  const functions = Object.entries<string>(declarations).map(([name, text]) => [name, library.func(text)]);
  return Object.fromEntries(functions) as Functions;
}

interface Host {
  dlopen(name: string, flags: number): bigint | null;
  memcpy(to: bigint | Uint8Array, from: bigint | Uint8Array, length: number): void;
  free(memory: bigint): void;
  faccessat(folder: number, name: bigint, mode: number, flags: number): number;
}

/** The C library. Not on Windows. */
export const host = once(() =>
  declare<Host>(ownKoffi().load(null), {
    dlopen: 'void *dlopen(const char *, int)',
    memcpy: 'void memcpy(void *, const void *, size_t)',
    free: 'void free(void *)',
    faccessat: 'int faccessat(int, const void *, int, int)',
  }),
);

type CleanupCall = (env: unknown, hook: unknown, argument: bigint) => number;

const nodeApi = once(() =>
  declare<Record<'addCleanup' | 'removeCleanup', CleanupCall>>(ownKoffi().load(null), {
    addCleanup: 'int napi_add_env_cleanup_hook(void *, void *, void *)',
    removeCleanup: 'int napi_remove_env_cleanup_hook(void *, void *, void *)',
  }),
);

/** Whether the process has the library already. It is not loaded by asking. */
export function isLoaded(name: string): boolean {
  const noLoad = { freebsd: 0x2000, netbsd: 0x2000 }[process.platform as string] ?? 4;
  return host().dlopen(fileOf(name), RTLD_LAZY | noLoad) !== null;
}

/** OpenBSD numbers its libraries by itself. */
export function fileOf(name: string): string {
  return process.platform === 'openbsd' ? name.replace(/(\.\d+)+$/, '') : name;
}

/** `name` is like `libxcb.so.1`. `fix` says how to get it. */
export function openLibrary(
  name: string,
  fix: string,
  { global = false, through = koffi() }: { global?: boolean; through?: Koffi } = {},
): Library {
  const file = fileOf(name);
  checkDescriptors();
  try {
    const library = through.load(file, { global });
    // koffi closes a library when its thread ends, and GObject types don't survive that. This keeps it open.
    host().dlopen(file, RTLD_LAZY);
    return library;
  } catch (cause) {
    throw new Error(`${file} does not load (${reasonOf(cause)}). ${fix}`, { cause });
  }
}

/** A copy. Electron forbids a view of outside memory. */
export function readMemory(address: bigint, length: number): Uint8Array {
  const bytes = allocate(length);
  host().memcpy(bytes, address, length);
  return bytes;
}

/** Has the kernel read the address as a file name, since it reports a fault where we would crash. */
export function isReadable(address: bigint): boolean {
  return address % 4n === 0n && (host().faccessat(-1, address, 0, 0) === 0 || ownKoffi().errno() !== EFAULT);
}

/** The pointer that is stored at `address`, or null where nothing can be read. */
export function readPointer(address: bigint): bigint | null {
  return isReadable(address) ? (ownKoffi().decode(address, 'void *') as bigint | null) : null;
}

/**
 * Has Node call the C function at `hook` with `argument` when this thread ends. That happens even for a
 * terminated worker, which runs no more JavaScript. Returns a function that cancels it.
 */
export function atThreadEnd(hook: unknown, argument: bigint): () => void {
  const { env } = ownKoffi().node;
  nodeApi().addCleanup(env, hook, argument);
  return () => void nodeApi().removeCleanup(env, hook, argument);
}
