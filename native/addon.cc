// The Win32 calls of the msw port, as they are. ports/msw/win32.ts lists them, and the port holds all the logic.
#include "export.h"
// These need windows.h first.
#include <commctrl.h>
#include <commoncontrols.h>
#include <objbase.h>
#include <propsys.h>
#include <shellapi.h>

#include <cstring>
#include <unordered_set>

namespace iconport {
namespace {

using Call = const Napi::CallbackInfo&;

// One for each thread. Node deletes it when the thread ends, even if that was terminated.
struct OwnedIcons {
  std::unordered_set<HICON> handles;
  ~OwnedIcons() {
    for (const HICON icon : handles) DestroyIcon(icon);
  }
};

void DestroyAtThreadEnd(Call call) {
  auto& handles = call.Env().GetInstanceData<OwnedIcons>()->handles;
  const auto icon = Argument(call[0]).As<HICON>();
  if (call[1].ToBoolean()) handles.insert(icon);
  else handles.erase(icon);
}

// The SDK has these as macros and methods, or with a reference for a parameter.
void WINAPI CopyBytes(void* to, const void* from, size_t length) { std::memcpy(to, from, length); }
HRESULT WINAPI OpenImageList(int list, const GUID* id, void** found) { return SHGetImageList(list, *id, found); }
ULONG WINAPI ReleaseImageList(IImageList* list) { return list->Release(); }
HRESULT WINAPI GetListedIcon(IImageList* list, int index, UINT flags, HICON* icon) {
  return list->GetIcon(index, flags, icon);
}
HRESULT WINAPI OpenWindowProperties(HWND window, const GUID* id, void** found) {
  return SHGetPropertyStoreForWindow(window, *id, found);
}
ULONG WINAPI ReleaseProperties(IPropertyStore* store) { return store->Release(); }
HRESULT WINAPI GetProperty(IPropertyStore* store, const PROPERTYKEY* key, PROPVARIANT* value) {
  return store->GetValue(*key, value);
}

// For what some Windows lacks. Linking to it would keep the addon from loading there.
template <typename Function>
void ExportIfPresent(Napi::Object exports, const char* name, const wchar_t* library = L"user32.dll") {
  const auto address = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(library), name));
  if (address) Export(exports, name, reinterpret_cast<Function>(address));
}

// Node unloads an addon with the last worker that used it. The shell would go too, while its threads still run.
void StayLoaded() {
  HMODULE self;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     reinterpret_cast<LPCWSTR>(&StayLoaded), &self);
}

#define EXPORT(name) Export(exports, #name, name)

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  StayLoaded();
  env.SetInstanceData(new OwnedIcons());
  exports.Set("destroyAtThreadEnd", Napi::Function::New(env, DestroyAtThreadEnd));

  // kernel32
  EXPORT(CloseHandle);
  EXPORT(CreateMutexW);
  ExportIfPresent<LONG(WINAPI*)(PCWSTR, UINT32, UINT32*, PWSTR*, UINT32*, WCHAR*, UINT32*)>(
      exports, "FindPackagesByPackageFamily", L"kernel32.dll");
  EXPORT(FormatMessageW);
  EXPORT(GetCurrentThreadId);
  EXPORT(GetExitCodeProcess);
  EXPORT(GetLastError);
  ExportIfPresent<LONG(WINAPI*)(PCWSTR, UINT32*, PWSTR)>(exports, "GetPackagePathByFullName", L"kernel32.dll");
  EXPORT(lstrlenW);
  EXPORT(OpenProcess);
  EXPORT(QueryFullProcessImageNameW);
  EXPORT(ReleaseMutex);
  Export(exports, "RtlMoveMemory", CopyBytes);
  EXPORT(SetLastError);
  EXPORT(WaitForSingleObject);

  // gdi32
  EXPORT(CreateBitmap);
  EXPORT(CreateDIBSection);
  EXPORT(DeleteObject);
  EXPORT(GetCurrentObject);
  EXPORT(GetDIBits);
  EXPORT(GetDeviceCaps);
  EXPORT(GetObjectW);

  // user32
  EXPORT(CopyIcon);
  EXPORT(CopyImage);
  EXPORT(CreateIconFromResourceEx);
  EXPORT(CreateIconIndirect);
  EXPORT(DestroyIcon);
  EXPORT(DrawIconEx);
  EXPORT(FindWindowExW);
  ExportIfPresent<HICON(WINAPI*)(HWND, int)>(exports, "GetClassLongPtrW");
  ExportIfPresent<HICON(WINAPI*)(HWND, int)>(exports, "GetClassLongW");
  ExportIfPresent<HCURSOR(WINAPI*)(HCURSOR, UINT_PTR, DWORD, DWORD*, DWORD*)>(exports, "GetCursorFrameInfo");
  EXPORT(GetDC);
  ExportIfPresent<UINT(WINAPI*)(HWND)>(exports, "GetDpiForWindow");
  EXPORT(GetIconInfo);
  EXPORT(GetSystemMetrics);
  ExportIfPresent<int(WINAPI*)(int, UINT)>(exports, "GetSystemMetricsForDpi");
  EXPORT(GetWindowThreadProcessId);
  EXPORT(IsWindow);
  EXPORT(LoadCursorW);
  EXPORT(LoadIconW);
  EXPORT(ReleaseDC);
  EXPORT(RemovePropW);
  EXPORT(SendMessageTimeoutW);
  EXPORT(SetPropW);

  // advapi32, ole32 and shell32
  EXPORT(RegGetValueW);
  EXPORT(CoInitializeEx);
  EXPORT(CoUninitialize);
  EXPORT(PropVariantClear);
  EXPORT(SHGetFileInfoW);
  Export(exports, "SHGetImageList", OpenImageList);
  Export(exports, "SHGetPropertyStoreForWindow", OpenWindowProperties);
  EXPORT(SHGetStockIconInfo);
  Export(exports, "IImageList_GetIcon", GetListedIcon);
  Export(exports, "IImageList_Release", ReleaseImageList);
  Export(exports, "IPropertyStore_GetValue", GetProperty);
  Export(exports, "IPropertyStore_Release", ReleaseProperties);
  return exports;
}

}  // namespace
}  // namespace iconport

using iconport::Init;
NODE_API_MODULE(iconport, Init)
