#pragma once

#include <algorithm>

#include "native/image/view.h"

namespace punchcut {

// Pixels of any format to and from straight RGBA. The span must lie inside the image.
// A format without alpha drops it; an indexed one takes the nearest entry of its palette.
void ReadRow(const ImageView& image, int x, int y, int count, Color* out);
void WriteRow(const ImageView& image, int x, int y, int count, const Color* in);

// As ReadRow, but an 'rgba' image lends its own pixels and leaves `buffer` alone.
inline const Color* BorrowRow(const ImageView& image, int x, int y, int count, Color* buffer) {
  if (image.format == Format::kRgba) return reinterpret_cast<const Color*>(image.Row(y)) + x;
  ReadRow(image, x, y, count, buffer);
  return buffer;
}

// Rows go through buffers of this many pixels, which stay in the first cache.
inline constexpr int kSpanPixels = 1024;

// Calls visit(x, count) for each piece of the columns from `left` to `right`.
template <typename Visit>
void ForEachSpan(int left, int right, Visit visit) {
  for (int x = left; x < right; x += kSpanPixels) visit(x, std::min(kSpanPixels, right - x));
}

// Room for one span. Unlike an array of Color, it costs nothing to make.
class SpanBuffer {
 public:
  Color* data() { return reinterpret_cast<Color*>(bytes_); }

 private:
  alignas(64) uint8_t bytes_[kSpanPixels * sizeof(Color)];
};

}  // namespace punchcut
