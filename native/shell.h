#pragma once

#include "win32.h"

namespace iconport {

OwnedIcon LoadSystemIcon(WORD id, int side);
// With attributes other than 0, the icon for such a file: it need not exist. `list` is an SHIL_ value.
OwnedIcon LoadShellIcon(const wchar_t* file, DWORD attributes, int list);

}  // namespace iconport
