// Hands each call of iconport.h to the tests. It builds with C++ exceptions and without.
#include <iconport.h>

#include <thread>

namespace {

using Info = const Napi::CallbackInfo&;

iconport::Library LibraryOf(Info info) { return iconport::Library(info[0]); }
iconport::Icon IconOf(Info info) { return LibraryOf(info).Take(info[1]); }
std::string TextOf(Napi::Value value) { return value.As<Napi::String>().Utf8Value(); }
iconport::Order OrderOf(Napi::Value value) { return static_cast<iconport::Order>(value.As<Napi::Number>().Int32Value()); }
iconport::Alpha AlphaOf(Napi::Value value) { return static_cast<iconport::Alpha>(value.As<Napi::Number>().Int32Value()); }

Napi::Value FromAddress(Info info, const void* address) {
  return Napi::BigInt::New(info.Env(), static_cast<uint64_t>(reinterpret_cast<uintptr_t>(address)));
}

template <typename T> T AddressOf(Napi::Value value) {
  bool is_exact;
  return reinterpret_cast<T>(static_cast<uintptr_t>(value.As<Napi::BigInt>().Uint64Value(&is_exact)));
}

Napi::Value FromImage(Napi::Env env, const iconport::Image& image) {
  if (env.IsExceptionPending()) return {};
  Napi::Object object = Napi::Object::New(env);
  object.Set("width", image.width);
  object.Set("height", image.height);
  object.Set("data", Napi::Buffer<uint8_t>::Copy(env, image.data.data(), image.data.size()));
  return object;
}

/** Keeps an icon until it is collected. */
class Keeper : public Napi::ObjectWrap<Keeper> {
 public:
  explicit Keeper(Info info) : ObjectWrap(info), icon_(IconOf(info)) {}
  Napi::Value Get(Info) { return icon_.Value(); }
  Napi::Value Pixbuf(Info info) { return FromAddress(info, icon_.Handle<_GdkPixbuf*>()); }
  void Reset(Info) { icon_ = {}; }

  /** Gives whether a method there gave an empty result. */
  Napi::Value ResetOnAnotherThread(Info info) {
    bool was_empty = false;
    std::thread([&] { was_empty = std::exchange(icon_, {}).Pixels().data.empty(); }).join();
    return Napi::Boolean::New(info.Env(), was_empty);
  }

 private:
  iconport::Icon icon_;
};

/** These are destroyed after the engine is, and by the main thread whichever thread filled them. */
std::vector<iconport::Icon> for_ever;
std::mutex for_ever_mutex;

Napi::Object Init(Napi::Env env, Napi::Object exports) {
  auto add = [&](const char* name, Napi::Value (*call)(Info)) { exports.Set(name, Napi::Function::New(env, call)); };
  exports.Set("Keeper", Keeper::DefineClass(env, "Keeper", {
      Keeper::InstanceMethod("get", &Keeper::Get),
      Keeper::InstanceMethod("pixbuf", &Keeper::Pixbuf),
      Keeper::InstanceMethod("reset", &Keeper::Reset),
      Keeper::InstanceMethod("resetOnAnotherThread", &Keeper::ResetOnAnotherThread),
  }));
  add("keepForEver", [](Info info) {
    static iconport::Icon first = IconOf(info);
    iconport::Icon icon = IconOf(info);
    std::lock_guard<std::mutex> lock(for_ever_mutex);
    for_ever.push_back(icon);
    return info.Env().Undefined();
  });
  add("throwWhileHolding", [](Info info) {
    iconport::Icon icon = IconOf(info);
    napi_throw_range_error(info.Env(), nullptr, "the binding's own");
    return Napi::Value();
  });

  add("hicon", [](Info info) { return FromAddress(info, IconOf(info).Handle<HICON__*>()); });
  add("texture", [](Info info) { return FromAddress(info, IconOf(info).Handle<_GdkTexture*>()); });
  add("named", [](Info info) { return FromAddress(info, IconOf(info).Handle<void*>(TextOf(info[2]).c_str())); });
  add("id", [](Info info) -> Napi::Value { return Napi::Number::New(info.Env(), IconOf(info).Handle<uint32_t>("toy")); });
  add("external", [](Info info) -> Napi::Value { return Napi::External<void>::New(info.Env(), AddressOf<void*>(info[0])); });
  add("addressOf", [](Info info) { return FromAddress(info, info[0].As<Napi::External<void>>().Data()); });
  add("pixels", [](Info info) { return FromImage(info.Env(), IconOf(info).Pixels(OrderOf(info[2]), AlphaOf(info[3]))); });
  add("throughPixels", [](Info info) {
    iconport::Image image = IconOf(info).Pixels(OrderOf(info[2]));
    return LibraryOf(info).FromPixels(image, OrderOf(info[2]));
  });
  add("fromTooFewPixels", [](Info info) { return LibraryOf(info).FromPixels({2, 2, {1, 2, 3}}); });

  add("adopt", [](Info info) { return LibraryOf(info).Adopt(AddressOf<_GdkPixbuf*>(info[1])); });
  add("copy", [](Info info) { return LibraryOf(info).Copy(AddressOf<_GdkPixbuf*>(info[1])); });
  add("adoptNamed", [](Info info) { return LibraryOf(info).Adopt(AddressOf<void*>(info[1]), "toy"); });
  add("adoptUnnamed", [](Info info) { return LibraryOf(info).Adopt(AddressOf<void*>(info[1])); });

  add("bundle", [](Info info) { return LibraryOf(info).TakeBundle(info[1]).Value(); });
  add("forSize", [](Info info) {
    return LibraryOf(info).TakeBundle(info[1]).ForSize(info[2].As<Napi::Number>().Int32Value(), 1.5).Value();
  });
  add("icons", [](Info info) -> Napi::Value {
    Napi::Array array = Napi::Array::New(info.Env());
    for (const auto& icon : LibraryOf(info).TakeBundle(info[1]).Icons()) array.Set(array.Length(), icon.Value());
    return array;
  });

  add("cursor", [](Info info) { return LibraryOf(info).TakeCursor(info[1]).Value(); });
  add("hcursor", [](Info info) { return FromAddress(info, LibraryOf(info).TakeCursor(info[1]).Handle<HICON__*>()); });
  add("namedCursor", [](Info info) { return FromAddress(info, LibraryOf(info).TakeCursor(info[1]).Handle<void*>("toy")); });
  add("frames", [](Info info) -> Napi::Value {
    Napi::Array array = Napi::Array::New(info.Env());
    for (const auto& frame : LibraryOf(info).TakeCursor(info[1]).Frames(iconport::Order::BGRA)) {
      Napi::Object object = FromImage(info.Env(), frame).As<Napi::Object>();
      object.Set("x", frame.hotspot_x);
      object.Set("y", frame.hotspot_y);
      object.Set("delay", frame.delay);
      array.Set(array.Length(), object);
    }
    return array;
  });
  return exports;
}

}  // namespace

NODE_API_MODULE(addon, Init)
