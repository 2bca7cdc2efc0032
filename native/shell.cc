#include "shell.h"

#include <commctrl.h>
#include <commoncontrols.h>
#include <objbase.h>
#include <shellapi.h>

namespace iconport {
namespace {

// IID_IImageList, which MinGW's libraries lack.
constexpr GUID kImageListId = {0x46eb5926, 0x582e, 0x4017, {0x9f, 0xdf, 0xe8, 0x99, 0x8d, 0xaa, 0x09, 0x50}};

// The shell needs COM. A thread that already has it, in either mode, is left as it was.
class ComScope {
 public:
  ComScope() : entered_(SUCCEEDED(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED))) {}
  ComScope(const ComScope&) = delete;
  ~ComScope() {
    if (entered_) CoUninitialize();
  }

 private:
  const bool entered_;
};

void ReleaseImageList(IImageList* list) { list->Release(); }

void CheckResult(const char* call, HRESULT result) {
  if (FAILED(result)) throw Failure(call, static_cast<DWORD>(result));
}

}  // namespace

OwnedIcon LoadSystemIcon(WORD id, int side) {
  const HICON shared = Check("LoadIconW", LoadIconW(nullptr, MAKEINTRESOURCEW(id)));
  const HANDLE copy = Check("CopyImage", CopyImage(shared, IMAGE_ICON, side, side, LR_COPYFROMRESOURCE));
  return OwnedIcon(static_cast<HICON>(copy));
}

OwnedIcon LoadShellIcon(const wchar_t* file, DWORD attributes, int list) {
  const ComScope com;
  SHFILEINFOW info{};
  const UINT flags = SHGFI_SYSICONINDEX | (attributes ? SHGFI_USEFILEATTRIBUTES : 0);
  Check("SHGetFileInfoW", SHGetFileInfoW(file, attributes, &info, sizeof info, flags));

  void* found = nullptr;
  CheckResult("SHGetImageList", SHGetImageList(list, kImageListId, &found));
  const Owned<IImageList*, ReleaseImageList> images(static_cast<IImageList*>(found));
  HICON icon = nullptr;
  CheckResult("IImageList::GetIcon", images->GetIcon(info.iIcon, ILD_TRANSPARENT, &icon));
  return OwnedIcon(icon);
}

}  // namespace iconport
