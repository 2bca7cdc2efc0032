#pragma once

#include <cstdint>
#include <vector>

#include "win32.h"

namespace iconport {

// Both bitmaps are BGRA, top row first.
struct IconBitmaps {
  int width;
  int height;
  int depth;
  std::vector<uint8_t> colour;  // Empty for a monochrome icon.
  std::vector<uint8_t> mask;    // Twice as tall for a monochrome icon.
};

// `colour` is straight BGRA, or null for a monochrome icon. `mask` is 1-bit rows padded to 16 bits.
OwnedIcon MakeIcon(int width, int height, const uint8_t* colour, const uint8_t* mask);
IconBitmaps ReadIcon(HICON icon);
bool IsSystemIcon(HICON icon);
void DrawIconOn(HDC target, HICON icon, int x, int y);
int DisplayDepth();

}  // namespace iconport
