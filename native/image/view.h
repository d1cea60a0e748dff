#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "native/core/color.h"
#include "native/core/geometry.h"

namespace punchcut {

// src/image/formats.ts lists these in the same order.
enum class Format : uint8_t { kRgba, kGray, kAlpha, kIndexed, kCount };

constexpr int BitsPerPixel(Format format) { return format == Format::kRgba ? 32 : 8; }

constexpr size_t RowBytes(Format format, int width) {
  return (static_cast<size_t>(width) * BitsPerPixel(format) + 7) / 8;
}

// Borrowed pixels.
struct ImageView {
  uint8_t* data = nullptr;
  int width = 0, height = 0;
  size_t stride = 0;  // Bytes from one row to the next.
  Format format = Format::kRgba;
  std::span<const Color> palette;

  uint8_t* Row(int y) const { return data + static_cast<size_t>(y) * stride; }
  Rect bounds() const { return {0, 0, width, height}; }
};

}  // namespace punchcut
