// iconport for a binding in C++17 on node-addon-api. See docs/native-addon.md.
//
// It links to nothing, and calls only iconport's public JavaScript. A failure is reported as node-addon-api reports
// its own: it throws a Napi::Error, or without C++ exceptions it leaves a JavaScript exception pending and gives an
// empty result.
//
// Objects may be copied and destroyed on any thread, at any time. Their methods are for the JavaScript thread that
// made them. Elsewhere, or on an empty object, a method does nothing and gives an empty result.
#pragma once

#include <type_traits>

#include "iconport/javascript.h"

// The structs behind HICON, GdkPixbuf, GdkTexture and GdkCursor, so that no toolkit's header is needed.
struct HICON__;
struct _GdkPixbuf;
struct _GdkTexture;
struct _GdkCursor;

namespace iconport {
inline namespace v1 {

/** The order of a pixel's four bytes. */
enum class Order { RGBA, BGRA, ARGB };
enum class Alpha { Straight, Premultiplied };

/** Four bytes a pixel, top row first, with no padding. */
struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> data;
};

struct CursorFrame : Image {
  int hotspot_x = 0;
  int hotspot_y = 0;
  /** How long it shows, in milliseconds. */
  int delay = 0;
};

namespace detail {

/** The port that has a kind of handle, and its methods for that kind. */
struct Route {
  const char* port = nullptr;
  const char* lend = "getHandle";
  const char* adopt = "createFromHandle";
};

template <typename T> inline constexpr Route kIconRoute{};
template <> inline constexpr Route kIconRoute<HICON__*>{"msw"};
template <> inline constexpr Route kIconRoute<_GdkPixbuf*>{"gtk"};
template <> inline constexpr Route kIconRoute<_GdkTexture*>{"gtk", "getTexture", "createFromTexture"};
template <typename T> inline constexpr Route kCursorRoute{};
template <> inline constexpr Route kCursorRoute<HICON__*>{"msw"};
template <> inline constexpr Route kCursorRoute<_GdkCursor*>{"gtk"};
template <typename T> inline constexpr bool kIsKnown = kIconRoute<T>.port != nullptr || kCursorRoute<T>.port != nullptr;

inline napi_value Layout(Call& js, Order order, Alpha alpha) {
  const char* name = order == Order::BGRA ? "bgra" : order == Order::ARGB ? "argb" : "rgba";
  return js.Object({{"order", js.String(name)}, {"premultiplied", js.Boolean(alpha == Alpha::Premultiplied)}});
}

inline Image PixelsOf(Call& js, napi_value icon, Order order, Alpha alpha) {
  napi_value image = js.Invoke(icon, "toImage", {Layout(js, order, alpha)});
  return {js.Int(js.Get(image, "width")), js.Int(js.Get(image, "height")), js.Bytes(js.Get(image, "data"))};
}

inline void Refuse(Call& js, napi_value library, const char* code, const std::string& message) {
  js.Throw(js.New(js.Get(library, "IconError"), {js.String(code), js.String(message)}));
}

inline void ExpectPort(Call& js, napi_value library, const std::string& wanted) {
  std::string port = js.Text(js.Get(js.Get(library, "port"), "name"));
  if (port != wanted)
    Refuse(js, library, "UNSUPPORTED", "the addon needs a handle of the " + wanted + " port, but was given iconport's " + port + " port");
}

inline void ExpectOk(Call& js, napi_value library, napi_value holder, const std::string& what) {
  if (js.IsTrue(js.Invoke(holder, "isOk"))) return;
  napi_value error = js.Get(holder, "lastError");
  std::string why = js.Is(error, napi_object) ? js.Text(js.Get(error, "message")) : "it is empty, or was disposed";
  Refuse(js, library, "NOT_OK", "the " + what + " is not ok: " + why);
}

/** One counted reference in JavaScript. Copies share it, and the last to go disposes it. */
class Holder {
 public:
  Holder() = default;
  Holder(Call& js, std::shared_ptr<Kept> library, napi_value value)
      : library_(std::move(library)), value_(js.Keep(value, /* disposes */ true)) {}

  bool IsEmpty() const { return !value_; }

 protected:
  template <typename T> T Lend(Route route) const {
    static_assert(std::is_pointer_v<T> || std::is_integral_v<T>, "A handle is a pointer or an id");
    Call js(value_);
    ExpectPort(js, js.Value(library_), route.port);
    std::uintptr_t handle = js.Address(js.Invoke(js.Value(value_), route.lend));
    if constexpr (std::is_pointer_v<T>) return reinterpret_cast<T>(js.Finish(handle));
    else return static_cast<T>(js.Finish(handle));
  }

  Napi::Value Share(const char* type) const {
    Call js(value_);
    return js.Finish(js.New(js.Get(js.Value(library_), type), {js.Value(value_)}));
  }

  std::shared_ptr<Kept> library_, value_;
};

}  // namespace detail

/** One picture. It and its handle live for as long as this or a copy does, whatever JavaScript disposes. */
class Icon : public detail::Holder {
 public:
  using Holder::Holder;

  /** Lends an HICON, a GdkPixbuf* or a GdkTexture*. It fails if the library's port is not the one for that type. */
  template <typename T> T Handle() const {
    static_assert(detail::kIconRoute<T>.port != nullptr, "Name this type's port, as in Handle<Pixmap>(\"motif\")");
    return Lend<T>(detail::kIconRoute<T>);
  }

  /** Lends any other kind of handle. It fails if the library's port has another name. */
  template <typename T> T Handle(const char* port, const char* method = "getHandle") const {
    static_assert(!detail::kIsKnown<T>, "This type says what its port is, so name none");
    return Lend<T>({port, method});
  }

  /** A copy of the pixels, which needs no port. */
  Image Pixels(Order order = Order::RGBA, Alpha alpha = Alpha::Straight) const {
    detail::Call js(value_);
    return js.Finish(detail::PixelsOf(js, js.Value(value_), order, alpha));
  }

  /** A new JavaScript Icon that shares the picture. */
  Napi::Value Value() const { return Share("Icon"); }
};

/** One icon in several sizes. */
class Bundle : public detail::Holder {
 public:
  using Holder::Holder;

  /** Each size that it holds, smallest first. An SVG counts as one, so ask ForSize for the sizes that you need. */
  std::vector<Icon> Icons() const {
    detail::Call js(value_);
    std::vector<Icon> icons;
    for (napi_value icon : js.Items(js.Value(value_))) icons.emplace_back(js, library_, icon);
    return js.Finish(std::move(icons));
  }

  /** A square of exactly `side * scale` pixels, from the best size. */
  Icon ForSize(int side, double scale = 1) const {
    detail::Call js(value_);
    napi_value value = js.Invoke(js.Value(value_), "getIconForScale", {js.Number(side), js.Number(scale)});
    detail::ExpectOk(js, js.Value(library_), value, "icon");
    return js.Finish(Icon(js, library_, value));
  }

  /** A new JavaScript IconBundle that shares the pictures. */
  Napi::Value Value() const { return Share("IconBundle"); }
};

/** A mouse pointer. */
class Cursor : public detail::Holder {
 public:
  using Holder::Holder;

  /** Lends an HCURSOR or a GdkCursor*. It fails if the library's port is not the one for that type. */
  template <typename T> T Handle() const {
    static_assert(detail::kCursorRoute<T>.port != nullptr, "Name this type's port, as in Handle<XID>(\"motif\")");
    return Lend<T>(detail::kCursorRoute<T>);
  }

  /** Lends any other kind of handle. It fails if the library's port has another name. */
  template <typename T> T Handle(const char* port) const {
    static_assert(!detail::kIsKnown<T>, "This type says what its port is, so name none");
    return Lend<T>({port});
  }

  /** A copy of each frame, in the order that they show. */
  std::vector<CursorFrame> Frames(Order order = Order::RGBA, Alpha alpha = Alpha::Straight) const {
    detail::Call js(value_);
    std::vector<CursorFrame> frames;
    for (napi_value frame : js.Items(js.Invoke(js.Value(value_), "getFrames"))) {
      napi_value icon = js.Invoke(js.Get(js.Value(library_), "Icon"), "fromImage", {frame});
      napi_value hotspot = js.Get(frame, "hotspot");
      frames.push_back({detail::PixelsOf(js, icon, order, alpha), js.Int(js.Get(hotspot, "x")),
                        js.Int(js.Get(hotspot, "y")), js.Int(js.Get(frame, "delay"))});
    }
    return js.Finish(std::move(frames));
  }

  /** A new JavaScript Cursor that shares the picture. */
  Napi::Value Value() const { return Share("Cursor"); }
};

/** One port of iconport. What it takes may be of any port, and of any copy of iconport. */
class Library {
 public:
  Library() = default;

  /** `library` is what require('iconport'), one of its ports' entry points or definePort gave. */
  explicit Library(Napi::Value library) {
    detail::Call js(library.Env());
    if (!js.HasMethod(library, "IconBundle")) js.WrongType("the exports of iconport, or of one of its ports");
    library_ = js.Keep(library, /* disposes */ false);
    js.Finish();
  }

  bool IsEmpty() const { return !library_; }

  /** Anything but an Icon is a TypeError, and one that is not ok is the IconError NOT_OK. */
  Icon Take(Napi::Value icon) const { return TakeOne<Icon>(icon, "Icon", "icon"); }

  Cursor TakeCursor(Napi::Value cursor) const { return TakeOne<Cursor>(cursor, "Cursor", "cursor"); }

  /** Takes an IconBundle, an Icon or an array of them. */
  Bundle TakeBundle(Napi::Value source) const {
    detail::Call js(library_);
    napi_value library = js.Value(library_);
    napi_value type = js.Get(library, "IconBundle");
    // The constructor would also take a file's name or bytes, so it is given only a bundle.
    bool is_bundle = js.HasMethod(source, "getIconCount");
    napi_value value = is_bundle ? js.New(type, {source}) : js.Invoke(type, "fromIcons", {js.AsArray(source)});
    if (is_bundle) detail::ExpectOk(js, library, source, "bundle");
    detail::ExpectOk(js, library, value, "bundle");
    return js.Finish(Bundle(js, library_, value));
  }

  /** A JavaScript Icon that owns the handle, as wxIcon::CreateFromHICON makes. On failure the handle stays yours. */
  template <typename T> Napi::Value Adopt(T handle, const char* port = nullptr) const { return From(handle, port, false); }

  /** A JavaScript Icon with the pixels of a handle that stays yours. */
  template <typename T> Napi::Value Copy(T handle, const char* port = nullptr) const { return From(handle, port, true); }

  /** A JavaScript Icon with a copy of the pixels. */
  Napi::Value FromPixels(const Image& image, Order order = Order::RGBA, Alpha alpha = Alpha::Straight) const {
    detail::Call js(library_);
    napi_value value = js.Object(
        {{"width", js.Number(image.width)}, {"height", js.Number(image.height)}, {"data", js.Buffer(image.data)}});
    return js.Finish(js.Invoke(js.Get(js.Value(library_), "Icon"), "fromImage", {value, detail::Layout(js, order, alpha)}));
  }

 private:
  template <typename Taken> Taken TakeOne(Napi::Value source, const char* type, const char* what) const {
    detail::Call js(library_);
    napi_value library = js.Value(library_);
    // Unlike the constructor, assign takes nothing but its own class.
    Taken taken(js, library_, js.Invoke(js.New(js.Get(library, type)), "assign", {source}));
    detail::ExpectOk(js, library, source, what);
    return js.Finish(std::move(taken));
  }

  template <typename T> Napi::Value From(T handle, const char* port, bool copies) const {
    detail::Route route = detail::kIconRoute<T>;
    if (!route.port) route.port = port;
    detail::Call js(library_);
    napi_value library = js.Value(library_);
    if (route.port) detail::ExpectPort(js, library, route.port);
    else detail::Refuse(js, library, "INVALID_ARGUMENT", "the addon must name the port of this type of handle");
    std::uintptr_t address;
    if constexpr (std::is_pointer_v<T>) address = reinterpret_cast<std::uintptr_t>(handle);
    else address = static_cast<std::uintptr_t>(handle);
    napi_value icon = js.New(js.Get(library, "Icon"));
    if (!js.IsTrue(js.Invoke(icon, route.adopt, {js.BigInt(address), js.Object({{"copy", js.Boolean(copies)}})})))
      js.Throw(js.Get(icon, "lastError"));
    return js.Finish(icon);
  }

  std::shared_ptr<detail::Kept> library_;
};

}  // namespace v1
}  // namespace iconport
