#pragma once

#include "win32.h"

namespace iconport {

// `metric` is SM_CXSMICON or SM_CXICON.
int IconSideFor(HWND window, int metric);
void SetWindowIcons(HWND window, HICON smallIcon, HICON bigIcon);

}  // namespace iconport
