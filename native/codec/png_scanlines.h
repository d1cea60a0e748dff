#pragma once

#include <memory>
#include <vector>

#include "native/image/view.h"

namespace punchcut {

// An image as PNG compresses it: rows in the smallest colour type that holds them, each after its filter's type.
struct Scanlines {
  enum ColorType : uint8_t { kGray = 0, kRgb = 2, kPalette = 3, kGrayAlpha = 4, kRgba = 6 };

  ColorType color_type = kPalette;
  int depth = 8;
  int pixel_bytes = 1;
  std::vector<Color> palette;
  size_t stride = 0, size = 0;
  std::unique_ptr<uint8_t[]> data;

  uint8_t* Row(int y) const { return data.get() + y * stride; }
};

Scanlines ToScanlines(const ImageView& image);

}  // namespace punchcut
