#include "native/raster/glyph_bitmap.h"

#include "native/core/limits.h"

namespace punchcut {

GlyphBitmap GlyphBitmap::Blank(const Rect& box, int channels) {
  CheckImageSize(box.width(), box.height());
  return {box, channels, std::vector<uint8_t>(static_cast<size_t>(box.width()) * box.height() * channels)};
}

void GlyphBitmap::Crop(int tested) {
  Rect ink;
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = box.left; x < box.right; ++x) {
      const uint8_t* end = At(x, y) + channels;
      if (std::any_of(end - tested, end, [](uint8_t value) { return value != 0; })) ink.Include({x, y, x + 1, y + 1});
    }
  }
  GlyphBitmap cropped = Blank(ink, channels);
  for (int y = ink.top; y < ink.bottom; ++y)
    std::copy_n(At(ink.left, y), ink.width() * channels, cropped.At(ink.left, y));
  *this = std::move(cropped);
}

}  // namespace punchcut
