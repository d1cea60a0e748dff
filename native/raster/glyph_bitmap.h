#pragma once

#include <vector>

#include "native/image/coverage.h"
#include "native/image/view.h"

namespace punchcut {

// Rows have no padding. With three channels, they are the coverage of red, green and blue; with four, a picture.
struct GlyphBitmap {
  Rect box;
  int channels = 1;
  std::vector<uint8_t> data;

  // Throws LIMIT_EXCEEDED before it takes memory.
  static GlyphBitmap Blank(const Rect& box, int channels);

  uint8_t* At(int x, int y) { return AsCoverage().At(x, y); }
  CoverageView AsCoverage() { return {data.data(), static_cast<size_t>(box.width()) * channels, box, channels}; }
  // To the pixels that are not zero in the last `tested` channels.
  void Crop(int tested);
};

inline ImageView ViewOf(const GlyphBitmap& picture, Format format = Format::kRgba) {
  return {const_cast<uint8_t*>(picture.data.data()), picture.box.width(), picture.box.height(),
          size_t{4} * picture.box.width(), format};
}

}  // namespace punchcut
