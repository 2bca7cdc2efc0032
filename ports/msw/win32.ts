// The Win32 calls that the port makes. The addon and koffi each offer just these, and hold no logic of their own.
// A new one needs a line here, and one in native/addon.cc.
import type { FunctionOf } from '../../src/host/ffi/signature.js';

/** What each letter of a signature is in JavaScript. A pointer is a handle, a structure's bytes or wide text. */
interface Types {
  i: number;
  u: number;
  /** An integer as wide as a pointer. */
  w: number | bigint;
  p: bigint | ArrayBufferView | null;
  s: string;
}

interface Results extends Omit<Types, 'p'> {
  p: bigint | null;
  v: undefined;
}

/** By library. */
export const FUNCTIONS = {
  kernel32: {
    CloseHandle: 'i:p',
    CreateMutexW: 'p:pis',
    FormatMessageW: 'u:upuupup',
    GetCurrentThreadId: 'u:',
    GetExitCodeProcess: 'i:pp',
    GetLastError: 'u:',
    OpenProcess: 'p:uiu',
    QueryFullProcessImageNameW: 'i:pupp',
    ReleaseMutex: 'i:p',
    RtlMoveMemory: 'v:ppw',
    SetLastError: 'v:u',
    WaitForSingleObject: 'u:pu',
    lstrlenW: 'i:p',
  },
  gdi32: {
    CreateBitmap: 'p:iiuup',
    CreateDIBSection: 'p:ppuppu',
    DeleteObject: 'i:p',
    GetCurrentObject: 'p:pu',
    GetDIBits: 'i:ppuuppu',
    GetDeviceCaps: 'i:pi',
    GetObjectW: 'i:pip',
  },
  user32: {
    CopyIcon: 'p:p',
    CopyImage: 'p:puiiu',
    CreateIconFromResourceEx: 'p:puiuiiu',
    CreateIconIndirect: 'p:p',
    DestroyIcon: 'i:p',
    DrawIconEx: 'i:piipiiupu',
    FindWindowExW: 'p:ppsp',
    GetDC: 'p:p',
    GetIconInfo: 'i:pp',
    GetSystemMetrics: 'i:i',
    GetWindowThreadProcessId: 'u:pp',
    IsWindow: 'i:p',
    LoadCursorW: 'p:pw',
    LoadIconW: 'p:pw',
    ReleaseDC: 'i:pp',
    RemovePropW: 'p:ps',
    SendMessageTimeoutW: 'w:puwpuup',
    SetPropW: 'i:psp',
  },
  advapi32: { RegGetValueW: 'i:pssuppp' },
  ole32: { CoInitializeEx: 'i:pu', CoUninitialize: 'v:', PropVariantClear: 'i:p' },
  shell32: {
    SHGetFileInfoW: 'w:supuu',
    SHGetImageList: 'i:ipp',
    SHGetPropertyStoreForWindow: 'i:ppp',
    SHGetStockIconInfo: 'i:uup',
  },
} as const;

/** What may be missing: Wine lacks it, or it is undocumented, is for 64 or 32 bits alone, or came with Windows 10 1607. */
export const OPTIONAL_FUNCTIONS = {
  kernel32: { FindPackagesByPackageFamily: 'i:suppppp', GetPackagePathByFullName: 'i:spp' },
  user32: {
    GetCursorFrameInfo: 'p:pwupp',
    GetClassLongPtrW: 'p:pi',
    GetClassLongW: 'p:pi',
    GetDpiForWindow: 'u:p',
    GetSystemMetricsForDpi: 'i:iu',
  },
} as const;

/** COM methods, with their place in the object's table. The object is the first parameter. */
export const METHODS = {
  IImageList_Release: [2, 'u:p'],
  IImageList_GetIcon: [10, 'i:piup'],
  IPropertyStore_Release: [2, 'u:p'],
  IPropertyStore_GetValue: [5, 'i:ppp'],
} as const;

type Bound<Table> = { [Name in keyof Table]: FunctionOf<Table[Name], Types, Results> };
type In<Library extends keyof typeof FUNCTIONS> = Bound<(typeof FUNCTIONS)[Library]>;

export type Calls = In<'kernel32'> &
  In<'gdi32'> &
  In<'user32'> &
  In<'advapi32'> &
  In<'ole32'> &
  In<'shell32'> &
  Partial<Bound<typeof OPTIONAL_FUNCTIONS.kernel32 & typeof OPTIONAL_FUNCTIONS.user32>> & {
    [Name in keyof typeof METHODS]: FunctionOf<(typeof METHODS)[Name][1], Types, Results>;
  };

export interface Win32 extends Calls {
  /** Says whether the icon goes with this thread, as it must where a terminated worker runs no more JavaScript. */
  destroyAtThreadEnd(icon: bigint, isOwned: boolean): void;
}
