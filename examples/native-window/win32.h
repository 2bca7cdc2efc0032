// A window of Win32.
#pragma once

#include <iconport.h>
#include <windows.h>

class NativeWindow {
 public:
  explicit NativeWindow(Napi::String title) {
    WNDCLASSW type = {};
    type.lpfnWndProc = OnMessage;
    type.hbrBackground = reinterpret_cast<HBRUSH>(COLOR_WINDOW + 1);
    type.lpszClassName = L"NativeWindow";
    RegisterClassW(&type);
    std::u16string text = title.Utf16Value();
    window_ = CreateWindowW(type.lpszClassName, reinterpret_cast<const wchar_t*>(text.c_str()),
                            WS_OVERLAPPEDWINDOW | WS_VISIBLE, CW_USEDEFAULT, CW_USEDEFAULT, 320, 200, nullptr, nullptr,
                            nullptr, nullptr);
    if (!window_) throw Napi::Error::New(title.Env(), "Windows can't make the window");
  }
  NativeWindow(const NativeWindow&) = delete;
  ~NativeWindow() { DestroyWindow(window_); }

  static void HandleEvents() {
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE);) DispatchMessageW(&message);
  }

  /** In the order of ICON_SMALL and ICON_BIG. */
  static std::vector<int> IconSides() { return {GetSystemMetrics(SM_CXSMICON), GetSystemMetrics(SM_CXICON)}; }

  /** Windows only borrows an HICON, so the caller keeps the icons for as long as they show. */
  void SetIcons(const std::vector<iconport::Icon>& icons) {
    // Handle may throw, so the window gets neither until both are made.
    HICON handles[2] = {};
    for (size_t which = 0; which < icons.size(); which++) handles[which] = icons[which].Handle<HICON>();
    for (WPARAM which : {ICON_SMALL, ICON_BIG})
      SendMessageW(window_, WM_SETICON, which, reinterpret_cast<LPARAM>(handles[which]));
  }

  Napi::Value GetIcon(Napi::Env env, const iconport::Library& library) {
    HICON shown = reinterpret_cast<HICON>(SendMessageW(window_, WM_GETICON, ICON_BIG, 0));
    // This is wxIcon::CreateFromHICON: the new Icon owns the copy, and destroys it.
    return shown ? library.Adopt(CopyIcon(shown)) : env.Null();
  }

 private:
  /** The close button only hides it, so that this object alone destroys it. */
  static LRESULT CALLBACK OnMessage(HWND window, UINT message, WPARAM first, LPARAM second) {
    if (message != WM_CLOSE) return DefWindowProcW(window, message, first, second);
    ShowWindow(window, SW_HIDE);
    return 0;
  }

  HWND window_;
};
