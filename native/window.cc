#include "window.h"

namespace iconport {
namespace {

constexpr UINT kPatienceMs = 5000;

template <typename Function>
Function FindInUser32(const char* name) {
  return reinterpret_cast<Function>(reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"user32.dll"), name)));
}

// The window may belong to a thread that is waiting for this one.
void SendIcon(HWND window, WPARAM which, HICON icon) {
  Check("SendMessageTimeoutW(WM_SETICON)",
        SendMessageTimeoutW(window, WM_SETICON, which, reinterpret_cast<LPARAM>(icon), SMTO_ABORTIFHUNG,
                            kPatienceMs, nullptr));
}

}  // namespace

int IconSideFor(HWND window, int metric) {
  // Both came with Windows 10 1607.
  const auto dpiFor = FindInUser32<UINT(WINAPI*)(HWND)>("GetDpiForWindow");
  const auto metricAt = FindInUser32<int(WINAPI*)(int, UINT)>("GetSystemMetricsForDpi");
  if (!dpiFor || !metricAt) return Check("GetSystemMetrics", GetSystemMetrics(metric));
  const UINT dpi = Check("GetDpiForWindow", dpiFor(window), Fault::kBadHandle);
  return Check("GetSystemMetricsForDpi", metricAt(metric, dpi));
}

void SetWindowIcons(HWND window, HICON smallIcon, HICON bigIcon) {
  SendIcon(window, ICON_SMALL, smallIcon);
  SendIcon(window, ICON_BIG, bigIcon);
}

}  // namespace iconport
