#pragma once

#include <array>
#include <span>

#include "native/image/view.h"

namespace punchcut {

// Coverage is a byte a pixel, or four for subpixel text: red, green, blue, and their mean.
// The rows of a Mask are padded with zeros to a multiple of this, and a target has as much to spare after each row.
inline constexpr int kMaskPadding = 16;

// A Mask of that one width is added kRowsAtOnce rows at a time. It has SpareRows of zeros both above and below.
inline constexpr int kRowsAtOnce = 4;
constexpr int SpareRows(int height) { return -height & (kRowsAtOnce - 1); }

struct Mask {
  Rect box;  // In pixels, from the pen.
  int channels = 1;
  size_t stride = 0;
  const uint8_t* data = nullptr;
};

struct Stamp {
  const Mask* mask;
  int x, y;
};

// The coverage of an area of the plane.
struct CoverageView {
  uint8_t* data;
  size_t stride;
  Rect area;
  int channels = 1;

  uint8_t* At(int x, int y) const {
    return data + (y - area.top) * stride + static_cast<size_t>(x - area.left) * channels;
  }
};

// Coverage adds up, to at most 255. So shapes that meet leave no seam, and a translucent colour is not laid on twice.
void DrawStamps(std::span<const Stamp> stamps, const CoverageView& target);
void SubtractCoverage(const uint8_t* amount, size_t count, uint8_t* from);

// The span from the first byte that is not zero to the last, widened a little at most. Empty if all are zero.
std::span<const uint8_t> TrimClear(std::span<const uint8_t> coverage);

// The colour with its alpha scaled by each coverage; all zero where that leaves none.
void InkFromCoverage(const uint8_t* coverage, size_t count, Color color, Color* out);
// The same for a colour that changes from pixel to pixel, in place.
void ApplyCoverage(const uint8_t* coverage, size_t count, Color* colors);
// Pixel i takes the entry nearest to start + i * step, or the one at that end.
void ReadRamp(const std::array<Color, 1024>& ramp, double start, double step, size_t count, Color* out);

// Blends the colour through coverage for as long as the pixels under it are solid, and returns how many that was.
size_t InkOnSolid(const uint8_t* coverage, size_t count, Color color, Color* target);

// Blends channel by channel where the target is solid. Elsewhere there is nothing behind the text to filter against,
// so it leaves the target alone, and gives `colors` the mean coverage for a plain blend; solid places are cleared
// there.
void BlendSubpixels(const uint8_t* coverage, size_t count, bool linear_light, Color* colors, Color* target);
// Source-over, with the colours mixed in linear light.
void BlendInLinearLight(const Color* source, size_t count, Color* target);

}  // namespace punchcut
