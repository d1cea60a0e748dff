#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "native/core/limits.h"
#include "native/image/view.h"

namespace punchcut {

// Pixels that own their memory, in rows without padding.
class Image : public ImageView {
 public:
  Image() = default;
  // The pixels are not cleared. Throws LIMIT_EXCEEDED before it takes memory.
  Image(int64_t columns, int64_t rows, Format pixel_format = Format::kRgba) {
    CheckImageSize(static_cast<double>(columns), static_cast<double>(rows));
    width = static_cast<int>(columns);
    height = static_cast<int>(rows);
    format = pixel_format;
    stride = RowBytes(format, width);
    pixels_ = std::make_unique_for_overwrite<uint8_t[]>(stride * height);
    data = pixels_.get();
  }

  void SetPalette(std::vector<Color> colors) {
    colors_ = std::move(colors);
    palette = colors_;
  }

  std::span<uint8_t> bytes() const { return {data, stride * height}; }
  // A row of an 'rgba' image.
  Color* Colors(int y) const { return reinterpret_cast<Color*>(Row(y)); }

 private:
  std::unique_ptr<uint8_t[]> pixels_;
  std::vector<Color> colors_;
};

}  // namespace punchcut
