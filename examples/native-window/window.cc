// The Window class that JavaScript sees. gtk.h and win32.h each have the toolkit's half.
#include <iconport.h>

#include <optional>

#ifdef _WIN32
#include "win32.h"
#else
#include "gtk.h"
#endif

class Window : public Napi::ObjectWrap<Window> {
 public:
  /** Takes iconport's port for the toolkit, and gives the class. */
  static Napi::Value Define(const Napi::CallbackInfo& info) {
    // Each worker thread has instance data of its own, as it has an iconport of its own.
    info.Env().SetInstanceData(new iconport::Library(info[0]));
    return DefineClass(info.Env(), "Window",
                       {
                           InstanceMethod<&Window::SetIcon>("setIcon"),
                           InstanceMethod<&Window::GetIcon>("getIcon"),
                           InstanceMethod<&Window::Close>("close"),
                           StaticMethod<&Window::HandleEvents>("handleEvents"),
                       });
  }

  explicit Window(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    if (!info[0].IsString()) throw Napi::TypeError::New(info.Env(), "Expected the title to be a string");
    native_.emplace(info[0].As<Napi::String>());
  }

 private:
  static void HandleEvents(const Napi::CallbackInfo&) { NativeWindow::HandleEvents(); }

  /** Takes an Icon, an array of them or an IconBundle. null takes the icon away. */
  void SetIcon(const Napi::CallbackInfo& info) {
    std::vector<iconport::Icon> icons;
    if (!info[0].IsNull()) {
      iconport::Bundle bundle = Library().TakeBundle(info[0]);
      for (int side : NativeWindow::IconSides()) icons.push_back(bundle.ForSize(side));
    }
    Native().SetIcons(icons);
    // The former icons are freed here, now that the window has stopped using them.
    icons_ = std::move(icons);
  }

  /** Asks the toolkit for the largest size, and gives an Icon or null. */
  Napi::Value GetIcon(const Napi::CallbackInfo&) { return Native().GetIcon(Env(), Library()); }

  void Close(const Napi::CallbackInfo&) {
    native_.reset();
    icons_.clear();
  }

  const iconport::Library& Library() { return *Env().GetInstanceData<iconport::Library>(); }

  NativeWindow& Native() {
    if (!native_) throw Napi::Error::New(Env(), "The window is closed");
    return *native_;
  }

  // In this order, the window is destroyed before its icons are.
  std::vector<iconport::Icon> icons_;
  std::optional<NativeWindow> native_;
};

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports.Set("defineWindow", Napi::Function::New<Window::Define>(env));
  return exports;
}

NODE_API_MODULE(native_window, Init)
