#include "icon.h"

#include <cstring>

namespace iconport {
namespace {

constexpr WORD kFirstSystemIcon = 32512;  // IDI_APPLICATION
constexpr WORD kLastSystemIcon = 32518;   // IDI_SHIELD

BITMAPINFO TopDownBgra(int width, int height) {
  BITMAPINFO info{};
  info.bmiHeader.biSize = sizeof info.bmiHeader;
  info.bmiHeader.biWidth = width;
  info.bmiHeader.biHeight = -height;
  info.bmiHeader.biPlanes = 1;
  info.bmiHeader.biBitCount = 32;
  return info;
}

BITMAP Measure(HBITMAP bitmap) {
  BITMAP about{};
  Check("GetObjectW", GetObjectW(bitmap, sizeof about, &about));
  return about;
}

std::vector<uint8_t> ReadBitmap(HBITMAP bitmap, int width, int height) {
  const ScreenDc screen(Check("GetDC", GetDC(nullptr)));
  BITMAPINFO info = TopDownBgra(width, height);
  std::vector<uint8_t> pixels(size_t{4} * width * height);
  Check("GetDIBits", GetDIBits(screen.get(), bitmap, 0, height, pixels.data(), &info, DIB_RGB_COLORS));
  return pixels;
}

}  // namespace

OwnedIcon MakeIcon(int width, int height, const uint8_t* colour, const uint8_t* mask) {
  const OwnedBitmap maskBitmap(Check("CreateBitmap", CreateBitmap(width, colour ? height : 2 * height, 1, 1, mask)));
  OwnedBitmap colourBitmap;
  if (colour) {
    // A DIB section keeps its alpha whatever the display's depth.
    const BITMAPINFO info = TopDownBgra(width, height);
    void* pixels = nullptr;
    colourBitmap.reset(Check("CreateDIBSection", CreateDIBSection(nullptr, &info, DIB_RGB_COLORS, &pixels, nullptr, 0)));
    std::memcpy(pixels, colour, size_t{4} * width * height);
  }
  ICONINFO parts{TRUE, 0, 0, maskBitmap.get(), colourBitmap.get()};
  return OwnedIcon(Check("CreateIconIndirect", CreateIconIndirect(&parts)));
}

IconBitmaps ReadIcon(HICON icon) {
  ICONINFO parts{};
  Check("GetIconInfo", GetIconInfo(icon, &parts), Fault::kBadHandle);
  const OwnedBitmap mask(parts.hbmMask);
  const OwnedBitmap colour(parts.hbmColor);

  const BITMAP about = Measure(colour ? colour.get() : mask.get());
  const int width = about.bmWidth;
  const int rows = about.bmHeight;
  IconBitmaps bitmaps{width, colour ? rows : rows / 2, about.bmBitsPixel, {}, ReadBitmap(mask.get(), width, rows)};
  if (colour) bitmaps.colour = ReadBitmap(colour.get(), width, rows);
  return bitmaps;
}

bool IsSystemIcon(HICON icon) {
  for (WORD id = kFirstSystemIcon; id <= kLastSystemIcon; id++) {
    if (icon == LoadIconW(nullptr, MAKEINTRESOURCEW(id))) return true;
  }
  return false;
}

void DrawIconOn(HDC target, HICON icon, int x, int y) {
  Check("GetCurrentObject", GetCurrentObject(target, OBJ_PEN), Fault::kBadHandle);
  Check("DrawIconEx", DrawIconEx(target, x, y, icon, 0, 0, 0, nullptr, DI_NORMAL));
}

int DisplayDepth() {
  const ScreenDc screen(GetDC(nullptr));
  const int depth = screen ? GetDeviceCaps(screen.get(), BITSPIXEL) : 0;
  return depth > 0 ? depth : 32;
}

}  // namespace iconport
