#include "native/image/rows.h"

#include <array>
#include <limits>

#include "native/image/bits.h"
#include "native/image/channels.h"

namespace punchcut {
namespace {

using Values = std::array<uint8_t, kSpanPixels>;

Color EntryOf(std::span<const Color> palette, size_t index) {
  return index < palette.size() ? palette[index] : Color{};
}

// Colours are compared premultiplied, so that all clear ones are alike; an exact entry always wins.
uint8_t NearestEntry(std::span<const Color> palette, Color color) {
  const auto square = [](int64_t value) { return value * value; };
  int64_t least = std::numeric_limits<int64_t>::max();
  size_t nearest = 0;
  for (size_t index = 0; index < palette.size(); ++index) {
    const Color entry = palette[index];
    if (entry == color) return index;
    const int64_t distance = square(entry.r * entry.a - color.r * color.a) +
                             square(entry.g * entry.a - color.g * color.a) +
                             square(entry.b * entry.a - color.b * color.a) + square(255 * (entry.a - color.a));
    if (distance < least) {
      least = distance;
      nearest = index;
    }
  }
  return nearest;
}

// An index that already gives the colour stays, so drawing leaves the rest of a row as it was.
void UpdateIndices(std::span<const Color> palette, const Color* colors, int count, uint8_t* indices) {
  for (int i = 0; i < count; ++i) {
    if (indices[i] < palette.size() && palette[indices[i]] == colors[i]) continue;
    indices[i] = i > 0 && colors[i] == colors[i - 1] ? indices[i - 1] : NearestEntry(palette, colors[i]);
  }
}

}  // namespace

void ReadRow(const ImageView& image, int x, int y, int count, Color* out) {
  if (count <= 0) return;
  const int bits = BitsPerPixel(image.format);
  const bool indexed = IsIndexed(image.format);
  if (bits >= 8 && !indexed) return UnpackChannels(image.format, image.Row(y) + RowBytes(image.format, x), count, out);
  ForEachSpan(0, count, [&, palette = image.palette](int start, int length) {
    Values values{};
    UnpackBits(image.Row(y), bits, x + start, length, values.data());
    Color* colors = out + start;
    if (indexed) {
      for (int i = 0; i < length; ++i) colors[i] = EntryOf(palette, values[i]);
    } else {
      const uint8_t step = 255 / ((1 << bits) - 1);
      for (uint8_t& value : values) value *= step;
      UnpackChannels(Format::kGray, values.data(), length, colors);
    }
  });
}

void WriteRow(const ImageView& image, int x, int y, int count, const Color* in) {
  if (count <= 0) return;
  const int bits = BitsPerPixel(image.format);
  const bool indexed = IsIndexed(image.format);
  if (bits >= 8 && !indexed) return PackChannels(image.format, in, count, image.Row(y) + RowBytes(image.format, x));
  const auto palette = image.palette.first(std::min(image.palette.size(), size_t{1} << bits));
  ForEachSpan(0, count, [&](int start, int length) {
    Values values{};
    if (indexed) {
      UnpackBits(image.Row(y), bits, x + start, length, values.data());
      UpdateIndices(palette, in + start, length, values.data());
    } else {
      PackChannels(Format::kGray, in + start, length, values.data());
      const uint8_t top = (1 << bits) - 1;
      for (uint8_t& value : values) value = Div255(value * top);
    }
    PackBits(values.data(), bits, x + start, length, image.Row(y));
  });
}

}  // namespace punchcut
