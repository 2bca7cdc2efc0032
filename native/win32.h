// Owning wrappers for Win32 handles, and failures as exceptions.
#pragma once

#include <windows.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace iconport {

template <typename Handle, auto Release>
struct Releaser {
  void operator()(Handle handle) const { Release(handle); }
};

template <typename Handle, auto Release>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Releaser<Handle, Release>>;

// Wrapped, since the address of an imported function is no constant.
inline void ReleaseBitmap(HBITMAP bitmap) { DeleteObject(bitmap); }
inline void ReleaseIcon(HICON icon) { DestroyIcon(icon); }
inline void ReleaseScreen(HDC screen) { ReleaseDC(nullptr, screen); }

using OwnedBitmap = Owned<HBITMAP, ReleaseBitmap>;
using OwnedIcon = Owned<HICON, ReleaseIcon>;
using ScreenDc = Owned<HDC, ReleaseScreen>;

enum class Fault { kSystem, kBadHandle };

class Failure : public std::runtime_error {
 public:
  Failure(const char* call, DWORD code, Fault fault = Fault::kSystem);
  const Fault fault;
};

// Gives the result of a call back, or throws with GetLastError if it is null or zero.
template <typename Result>
Result Check(const char* call, Result result, Fault fault = Fault::kSystem) {
  if (!result) throw Failure(call, GetLastError(), fault);
  return result;
}

}  // namespace iconport
