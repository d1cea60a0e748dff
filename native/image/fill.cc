#include "native/image/fill.h"

#include <cstring>

#include "native/core/cancel.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

void FillBySpans(const ImageView& image, const Rect& area, Color color, Blend blend) {
  SpanBuffer colors;
  FillColors(color, std::min(area.width(), kSpanPixels), colors.data());
  for (int y = area.top; y < area.bottom; ++y) {
    CheckCancelled();
    ForEachSpan(area.left, area.right, [&](int x, int count) { BlendSpan(blend, colors.data(), image, x, y, count); });
  }
}

}  // namespace

void Fill(const ImageView& image, Rect area, Color color) {
  area = area.Intersection(image.bounds());
  if (area.empty()) return;
  const int bits = BitsPerPixel(image.format);
  if (bits < 8) return FillBySpans(image, area, color, Blend::kCopy);

  const size_t start = RowBytes(image.format, area.left), size = RowBytes(image.format, area.width());
  const uint8_t* first = image.Row(area.top) + start;
  if (bits == 32) {
    WriteRow(image, area.left, area.top, 1, &color);
    const Color stored = {first[0], first[1], first[2], first[3]};
    // Whole rows lie end to end, and are filled many at a time.
    constexpr int kMostRows = 64;
    const int step = size == image.stride ? kMostRows : 1;
    for (int y = area.top; y < area.bottom; y += step) {
      if ((y - area.top) % kMostRows == 0) CheckCancelled();
      FillColors(stored, size / sizeof(Color) * std::min(step, area.bottom - y),
                 reinterpret_cast<Color*>(image.Row(y) + start));
    }
    return;
  }
  FillBySpans(image, {area.left, area.top, area.right, area.top + 1}, color, Blend::kCopy);
  for (int y = area.top + 1; y < area.bottom; ++y) std::memcpy(image.Row(y) + start, first, size);
}

void Fill(const ImageView& image, Rect area, Color color, Blend blend) {
  if (blend == Blend::kCopy || (blend == Blend::kOver && color.a == 255)) return Fill(image, area, color);
  area = area.Intersection(image.bounds());
  if (!area.empty() && color.a > 0) FillBySpans(image, area, color, blend);
}

}  // namespace punchcut
