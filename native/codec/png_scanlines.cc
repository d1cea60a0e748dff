#include "native/codec/png_scanlines.h"

#include <algorithm>
#include <cstring>

#include "native/codec/flat_matcher.h"
#include "native/codec/png_filter.h"
#include "native/image/bits.h"
#include "native/image/census.h"
#include "native/image/convert.h"

namespace punchcut {
namespace {

void Allocate(Scanlines& lines, size_t row_bytes, int height) {
  lines.stride = 1 + row_bytes;
  lines.size = lines.stride * height;
  lines.data = std::make_unique_for_overwrite<uint8_t[]>(lines.size + FlatMatcher::kMargin);
  std::memset(lines.Row(height), 0, FlatMatcher::kMargin);
}

// Keeps the image's own indices, so that the order of its palette survives.
bool CopyIndices(const ImageView& image, Scanlines& lines) {
  uint8_t highest = 0;
  for (int y = 0; y < image.height; ++y) {
    uint8_t* indices = lines.Row(y) + 1;
    UnpackBits(image.Row(y), BitsPerPixel(image.format), 0, image.width, indices);
    highest = std::max(highest, *std::max_element(indices, indices + image.width));
  }
  if (highest >= image.palette.size()) return false;
  lines.palette.assign(image.palette.begin(), image.palette.begin() + highest + 1);
  return true;
}

bool FindIndices(const ImageView& image, Scanlines& lines) {
  auto palette = IndexColors(image, 256, lines.Row(0) + 1, lines.stride);
  if (!palette) return false;
  // At 8 bits, grey needs no palette and can be filtered.
  const Traits traits = FindTraits(*palette);
  if (palette->size() > 16 && traits.gray && traits.solid) return false;
  lines.palette = std::move(*palette);
  return true;
}

// Rows of indices stay unfiltered, as their differences mean nothing. Packing shrinks them in place.
void FinishIndices(const ImageView& image, Scanlines& lines) {
  const size_t colors = lines.palette.size(), wide_stride = lines.stride;
  lines.depth = colors <= 2 ? 1 : colors <= 4 ? 2 : colors <= 16 ? 4 : 8;
  std::vector<uint8_t> packed((static_cast<size_t>(image.width) * lines.depth + 7) / 8);
  lines.stride = 1 + packed.size();
  lines.size = lines.stride * image.height;
  for (int y = 0; y < image.height; ++y) {
    if (lines.depth < 8) {
      PackBits(lines.data.get() + y * wide_stride + 1, lines.depth, 0, image.width, packed.data());
      std::ranges::copy(packed, lines.Row(y) + 1);
    }
    *lines.Row(y) = 0;
  }
}

Scanlines ToChannels(const ImageView& image) {
  const auto [gray, solid] = FindTraits(image);
  const Format format = gray ? (solid ? Format::kGray : Format::kGrayAlpha) : (solid ? Format::kRgb : Format::kRgba);
  const size_t size = RowBytes(format, image.width);
  Scanlines lines;
  lines.color_type =
      gray ? (solid ? Scanlines::kGray : Scanlines::kGrayAlpha) : (solid ? Scanlines::kRgb : Scanlines::kRgba);
  lines.pixel_bytes = BitsPerPixel(format) / 8;
  Allocate(lines, size, image.height);

  std::vector<uint8_t> two_rows(2 * size + 3 * kFilterMargin);
  uint8_t* row = &two_rows[kFilterMargin];
  uint8_t* above = row + size + kFilterMargin;
  for (int y = 0; y < image.height; ++y, std::swap(row, above)) {
    Convert(image.Rows(y, 1), {row, image.width, 1, size, format});
    FilterRow(row, above, size, lines.pixel_bytes, lines.Row(y));
  }
  return lines;
}

std::optional<Scanlines> ToIndices(const ImageView& image) {
  Scanlines lines;
  Allocate(lines, image.width, image.height);
  if (!(IsIndexed(image.format) && CopyIndices(image, lines)) && !FindIndices(image, lines)) return std::nullopt;
  FinishIndices(image, lines);
  return lines;
}

}  // namespace

Scanlines ToScanlines(const ImageView& image) {
  if (auto indexed = ToIndices(image)) return std::move(*indexed);
  return ToChannels(image);
}

}  // namespace punchcut
