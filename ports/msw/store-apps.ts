// Store apps, which go by an application user model id: the family of their package, `!`, and their id in it.
import { POINTER_BYTES } from '../../src/host/platform.js';
import { IconError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { decodeUtf16 } from '../../src/support/text.js';
import { inShell } from './image-list.js';
import { win32 } from './library.js';
import { Struct } from './struct.js';

export const STORE_ID = /^([\w.-]+)!([^!\\/]+)$/;
/** `PACKAGE_FILTER_HEAD` and `PACKAGE_FILTER_DIRECT`, which leave out bundles and packages of resources. */
const MAIN_PACKAGES = 0x30;
const MOST_PACKAGES = 16;
const LONGEST_NAME = 128;
const LONGEST_PATH = 32_768;
/** `IID_IPropertyStore`, 886d8eeb-8cf2-4446-8d02-cdba1dbdcf99, as it lies in memory. */
const PROPERTY_STORE_ID = [0x886d8eeb, 0x44468cf2, 0xbacd028d, 0x99cfbd1d];
/** `PKEY_AppUserModel_ID`: 9f4c2855-9f79-4b39-a8d0-e1d42de1d5f3, and 5. */
const APP_ID_KEY = [0x9f4c2855, 0x4b399f79, 0xd4e1d0a8, 0xf3d5e12d, 5];
const VT_LPWSTR = 31;

function firstText(wide: Uint8Array): string {
  return decodeUtf16(wide).split('\0', 1)[0];
}

/** Where the package of that family is installed for this user. */
export function packageFolder(family: string): string {
  const calls = win32();
  const [count, pointers] = [Uint32Array.of(MOST_PACKAGES), new Struct(MOST_PACKAGES * POINTER_BYTES).bytes];
  const [room, names] = [
    Uint32Array.of(MOST_PACKAGES * LONGEST_NAME),
    new Uint8Array(2 * MOST_PACKAGES * LONGEST_NAME),
  ];
  const folder = new Uint8Array(2 * LONGEST_PATH);
  const isFound =
    calls.FindPackagesByPackageFamily?.(family, MAIN_PACKAGES, count, pointers, room, names, null) === 0 &&
    count[0] > 0 &&
    calls.GetPackagePathByFullName?.(firstText(names), Uint32Array.of(LONGEST_PATH), folder) === 0;
  if (isFound) return firstText(folder);
  throw new IconError(
    'ICON_NOT_FOUND',
    `no package of the family ${quote(family)} is installed for this user`,
  );
}

/** The id of the Store app that the taskbar shows a window as, if any. */
export function storeIdOf(window: bigint): string | undefined {
  const calls = win32();
  // A PROPVARIANT has its type, and from byte 8 its value.
  const [store, value] = [new Struct(), new Struct(8 + 2 * POINTER_BYTES)];
  return inShell(() => {
    if (calls.SHGetPropertyStoreForWindow(window, Uint32Array.from(PROPERTY_STORE_ID), store.bytes) < 0)
      return undefined;
    const result = calls.IPropertyStore_GetValue(
      store.pointerAt(),
      Uint32Array.from(APP_ID_KEY),
      value.bytes,
    );
    calls.IPropertyStore_Release(store.pointerAt());
    if (result < 0) return undefined;
    const text = value.view.getUint16(0, true) === VT_LPWSTR ? value.pointerAt(8) : null;
    const wide = new Uint8Array(2 * calls.lstrlenW(text));
    if (wide.length > 0) calls.RtlMoveMemory(wide, text, wide.length);
    calls.PropVariantClear(value.bytes);
    return STORE_ID.exec(decodeUtf16(wide))?.[0];
  });
}
