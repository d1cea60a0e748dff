#include "native/image/convert.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "native/core/cancel.h"
#include "native/image/bits.h"
#include "native/image/blend.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

// Values of up to 8 bits move as they are, whatever they stand for.
void CopyValues(const ImageView& source, int left, int top, const ImageView& target) {
  std::array<uint8_t, kSpanPixels> values;
  for (int y = 0; y < target.height; ++y) {
    ForEachSpan(0, target.width, [&](int x, int count) {
      UnpackBits(source.Row(top + y), BitsPerPixel(source.format), left + x, count, values.data());
      PackBits(values.data(), BitsPerPixel(target.format), x, count, target.Row(y));
    });
  }
}

}  // namespace

void CopyPart(const ImageView& source, int left, int top, const ImageView& target) {
  if (target.width == 0) return;
  if (BitsPerPixel(source.format) < 8) return CopyValues(source, left, top, target);
  const size_t start = RowBytes(source.format, left), size = RowBytes(target.format, target.width);
  for (int y = 0; y < target.height; ++y) {
    CheckCancelled();
    std::memcpy(target.Row(y), source.Row(top + y) + start, size);
  }
}

void Convert(const ImageView& source, const ImageView& target, std::optional<Color> background) {
  if (!HasAlpha(source.format)) background.reset();
  if (!background && std::ranges::equal(source.palette, target.palette)) {
    if (source.format == target.format) return CopyPart(source, 0, 0, target);
    if (IsIndexed(source.format) && IsIndexed(target.format)) return CopyValues(source, 0, 0, target);
  }
  SpanBuffer read, flattened;
  for (int y = 0; y < source.height; ++y) {
    CheckCancelled();
    ForEachSpan(0, source.width, [&](int x, int count) {
      if (!background && target.format == Format::kRgba) {
        return ReadRow(source, x, y, count, reinterpret_cast<Color*>(target.Row(y)) + x);
      }
      const Color* colors = BorrowRow(source, x, y, count, read.data());
      if (background) {
        FillColors(*background, count, flattened.data());
        BlendColors(Blend::kOver, colors, count, flattened.data());
      }
      WriteRow(target, x, y, count, background ? flattened.data() : colors);
    });
  }
}

Image Converted(const ImageView& source, Format format, std::optional<Color> background) {
  Image image(source.width, source.height, format);
  if (BitsPerPixel(format) < 8) std::ranges::fill(image.bytes(), 0);
  Convert(source, image, background);
  return image;
}

}  // namespace punchcut
