#pragma once

// From outlines to coverage, through FreeType's rasterizers.
#include <vector>

#include "native/font/outline.h"
#include "native/font/settings.h"
#include "native/image/coverage.h"

namespace punchcut {

// A shift in 64ths of a pixel.
struct Shift {
  int x = 0, y = 0;
};

// Rows have no padding. With three channels, they are the coverage of red, green and blue.
struct GlyphBitmap {
  Rect box;
  int channels = 1;
  std::vector<uint8_t> data;

  uint8_t* At(int x, int y) {
    return data.data() + (static_cast<size_t>(y - box.top) * box.width() + (x - box.left)) * channels;
  }
  // To the pixels that are not zero in the last `tested` channels.
  void Crop(int tested);
};

// What FT_Render_Glyph gives for these settings, or for a panel, its own filter.
GlyphBitmap ScanGlyph(const Outline& outline, const RasterSettings& settings, Shift shift);

// How far outside the outline those settings can spread coverage, in 64ths of a pixel.
Shift FilterReach(const RasterSettings& settings);

// Adds the part of an outline that lies in the target, with its origin at the pixel (x, y) plus `shift`. Any size will
// do.
void AddOutline(const Outline& outline, int x, int y, Shift shift, bool antialias, const CoverageView& target);

}  // namespace punchcut
