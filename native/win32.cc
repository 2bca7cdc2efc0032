#include "win32.h"

#include <cwctype>

namespace iconport {
namespace {

std::string Describe(const char* call, DWORD code, Fault fault) {
  wchar_t wide[256];
  DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, code, 0,
                                wide, ARRAYSIZE(wide), nullptr);
  while (length > 0 && std::iswspace(wide[length - 1])) length--;
  char text[1024];
  const int size =
      WideCharToMultiByte(CP_UTF8, 0, wide, static_cast<int>(length), text, sizeof text, nullptr, nullptr);

  std::string message = fault == Fault::kBadHandle ? "the handle is null, dead or of another kind: " : "";
  message += std::string(call) + " failed with error " + std::to_string(code);
  return code != ERROR_SUCCESS && size > 0 ? message + " (" + std::string(text, size) + ")" : message;
}

}  // namespace

Failure::Failure(const char* call, DWORD code, Fault fault)
    : std::runtime_error(Describe(call, code, fault)), fault(fault) {}

}  // namespace iconport
