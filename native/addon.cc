// The JavaScript face of the addon. ports/msw/library.ts has its types.
#include <napi.h>

#include <cstring>
#include <unordered_map>

#include "icon.h"
#include "shell.h"
#include "window.h"

namespace iconport {
namespace {

using Call = const Napi::CallbackInfo&;

// One for each thread. Node deletes it when the thread ends, which frees the icons that are left.
using OwnedIcons = std::unordered_map<HICON, OwnedIcon>;

OwnedIcons& IconsOf(Call call) { return *call.Env().GetInstanceData<OwnedIcons>(); }

int ToInt(Napi::Value value) { return value.As<Napi::Number>().Int32Value(); }

template <typename Handle>
Handle ToHandle(Napi::Value value) {
  bool lossless;
  return reinterpret_cast<Handle>(static_cast<uintptr_t>(value.As<Napi::BigInt>().Uint64Value(&lossless)));
}

const uint8_t* ToBytes(Napi::Value value, size_t length) {
  const auto bytes = value.As<Napi::Uint8Array>();
  if (bytes.ByteLength() != length) throw Napi::RangeError::New(value.Env(), "the pixels don't match the size");
  return bytes.Data();
}

// A copy: Electron forbids outside memory in an ArrayBuffer.
Napi::Value FromBytes(Napi::Env env, const std::vector<uint8_t>& bytes) {
  if (bytes.empty()) return env.Undefined();
  auto array = Napi::Uint8Array::New(env, bytes.size());
  std::memcpy(array.Data(), bytes.data(), bytes.size());
  return array;
}

Napi::Value BitmapsOf(Napi::Env env, HICON icon) {
  const IconBitmaps bitmaps = ReadIcon(icon);
  auto result = Napi::Object::New(env);
  result.Set("width", bitmaps.width);
  result.Set("height", bitmaps.height);
  result.Set("depth", bitmaps.depth);
  result.Set("colour", FromBytes(env, bitmaps.colour));
  result.Set("mask", FromBytes(env, bitmaps.mask));
  return result;
}

Napi::Value CreateOwnedIcon(Call call) {
  const int width = ToInt(call[0]);
  const int height = ToInt(call[1]);
  const uint8_t* colour = call[2].IsUndefined() ? nullptr : ToBytes(call[2], size_t{4} * width * height);
  const size_t maskLength = (size_t{15} + width) / 16 * 2 * height * (colour ? 1 : 2);
  OwnedIcon icon = MakeIcon(width, height, colour, ToBytes(call[3], maskLength));
  const HICON handle = icon.get();
  // If a caller destroyed one of ours, Windows may have given its value out again.
  OwnedIcon& slot = IconsOf(call)[handle];
  slot.release();
  slot = std::move(icon);
  return Napi::BigInt::New(call.Env(), static_cast<uint64_t>(reinterpret_cast<uintptr_t>(handle)));
}

void AdoptIcon(Call call) {
  const auto icon = ToHandle<HICON>(call[0]);
  if (!IsSystemIcon(icon)) IconsOf(call).try_emplace(icon, icon);
}

Napi::Value WindowIconSides(Call call) {
  const auto window = ToHandle<HWND>(call[0]);
  auto sides = Napi::Array::New(call.Env());
  sides.Set(0u, IconSideFor(window, SM_CXSMICON));
  sides.Set(1u, IconSideFor(window, SM_CXICON));
  return sides;
}

Napi::Value ShellIcon(Call call) {
  const std::u16string file = call[0].As<Napi::String>().Utf16Value();
  const auto* wide = reinterpret_cast<const wchar_t*>(file.c_str());
  return BitmapsOf(call.Env(), LoadShellIcon(wide, ToInt(call[1]), ToInt(call[2])).get());
}

// Exports `function`, with its C++ exceptions as JavaScript errors.
template <typename Function>
void Export(Napi::Object exports, const char* name, Function function) {
  const auto guarded = [function](Call call) {
    // Not every call that fails sets it.
    SetLastError(ERROR_SUCCESS);
    try {
      return function(call);
    } catch (const Failure& failure) {
      auto error = Napi::Error::New(call.Env(), failure.what());
      if (failure.fault == Fault::kBadHandle) error.Set("code", "BAD_HANDLE");
      throw error;
    } catch (const std::bad_alloc&) {
      throw Napi::Error::New(call.Env(), "out of memory");
    }
  };
  exports.Set(name, Napi::Function::New(exports.Env(), guarded, name));
}

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new OwnedIcons());
  Export(exports, "createIcon", CreateOwnedIcon);
  Export(exports, "adoptIcon", AdoptIcon);
  Export(exports, "destroyIcon", [](Call call) { IconsOf(call).erase(ToHandle<HICON>(call[0])); });
  Export(exports, "readIcon", [](Call call) { return BitmapsOf(call.Env(), ToHandle<HICON>(call[0])); });
  Export(exports, "drawIcon", [](Call call) {
    DrawIconOn(ToHandle<HDC>(call[0]), ToHandle<HICON>(call[1]), ToInt(call[2]), ToInt(call[3]));
  });
  Export(exports, "displayDepth", [](Call call) -> Napi::Value { return Napi::Number::New(call.Env(), DisplayDepth()); });
  Export(exports, "isWindow", [](Call call) -> Napi::Value {
    return Napi::Boolean::New(call.Env(), IsWindow(ToHandle<HWND>(call[0])) != FALSE);
  });
  Export(exports, "windowIconSides", WindowIconSides);
  Export(exports, "setWindowIcons", [](Call call) {
    SetWindowIcons(ToHandle<HWND>(call[0]), ToHandle<HICON>(call[1]), ToHandle<HICON>(call[2]));
  });
  Export(exports, "systemIcon", [](Call call) {
    return BitmapsOf(call.Env(), LoadSystemIcon(static_cast<WORD>(ToInt(call[0])), ToInt(call[1])).get());
  });
  Export(exports, "shellIcon", ShellIcon);
  return exports;
}

}  // namespace
}  // namespace iconport

using iconport::Init;
NODE_API_MODULE(iconport, Init)
