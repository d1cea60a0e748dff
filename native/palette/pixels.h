// Walking over an image's pixels, for the quantizer.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "native/core/cancel.h"
#include "native/image/rows.h"

namespace punchcut {

using Colors = std::span<const Color>;

// Calls visit(x, y, pixels) for each span of straight RGBA, until it returns false. Says whether it reached the end.
template <typename Visit>
bool WhileSpans(const ImageView& image, Visit visit) {
  SpanBuffer buffer;
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; x += kSpanPixels) {
      CheckCancelled();
      const int count = std::min(kSpanPixels, image.width - x);
      if (!visit(x, y, Colors(BorrowRow(image, x, y, count, buffer.data()), count))) return false;
    }
  }
  return true;
}

template <typename Visit>
void ForEachSpanOf(const ImageView& image, Visit visit) {
  WhileSpans(image, [&](int x, int y, Colors pixels) { return visit(x, y, pixels), true; });
}

inline Colors Premultiply(Colors pixels, Color* buffer) {
  const int count = static_cast<int>(pixels.size());
  const ImageView row{reinterpret_cast<uint8_t*>(buffer), count, 1, pixels.size_bytes(), Format::kRgbaPremultiplied};
  WriteRow(row, 0, 0, count, pixels.data());
  return {buffer, pixels.size()};
}

inline std::vector<Color> Premultiplied(Colors pixels) {
  std::vector<Color> result(pixels.size());
  if (!pixels.empty()) Premultiply(pixels, result.data());
  return result;
}

// Which kinds of alpha an image has.
struct AlphaSurvey {
  bool opaque = true;
  bool has_clear = false;
  std::optional<Color> a_solid_pixel;
};
AlphaSurvey SurveyAlpha(std::span<const ImageView> images);

// The number of leading pixels that equal the first.
size_t RunLength(Colors pixels);

inline int SquaredDistance(Color p, Color q) {
  return (p.r - q.r) * (p.r - q.r) + (p.g - q.g) * (p.g - q.g) + (p.b - q.b) * (p.b - q.b) + (p.a - q.a) * (p.a - q.a);
}

// The sum over all four channels of the squared difference between each pixel of a span and its palette entry.
uint32_t SquaredError(Colors pixels, const uint8_t* indices, const Color* palette);

}  // namespace punchcut
