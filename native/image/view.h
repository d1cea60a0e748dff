#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "native/core/color.h"
#include "native/core/geometry.h"

namespace punchcut {

// src/image/formats.ts lists these in the same order. Pixels of under 8 bits fill a byte from its high end.
enum class Format : uint8_t {
  kRgba,
  kBgra,
  kRgbaPremultiplied,
  kBgraPremultiplied,
  kRgb,
  kGray,
  kAlpha,  // Black, with this alpha.
  kIndexed,
  kGrayAlpha,
  kRgb565,  // Low byte first.
  kRgb565BigEndian,
  kGray1,
  kGray2,
  kGray4,
  kIndexed1,
  kIndexed2,
  kIndexed4,
  kCount,
};

constexpr int BitsPerPixel(Format format) {
  using enum Format;
  switch (format) {
    case kGray1:
    case kIndexed1:
      return 1;
    case kGray2:
    case kIndexed2:
      return 2;
    case kGray4:
    case kIndexed4:
      return 4;
    case kGray:
    case kAlpha:
    case kIndexed:
      return 8;
    case kGrayAlpha:
    case kRgb565:
    case kRgb565BigEndian:
      return 16;
    case kRgb:
      return 24;
    default:
      return 32;
  }
}

constexpr bool IsIndexed(Format format) { return format == Format::kIndexed || format >= Format::kIndexed1; }

// Whether its pixels, or its palette, can be less than solid.
constexpr bool HasAlpha(Format format) {
  return BitsPerPixel(format) == 32 || format == Format::kAlpha || format == Format::kGrayAlpha || IsIndexed(format);
}

constexpr size_t RowBytes(Format format, int width) {
  return (static_cast<size_t>(width) * BitsPerPixel(format) + 7) / 8;
}

// Borrowed pixels.
struct ImageView {
  uint8_t* data = nullptr;
  int width = 0, height = 0;
  size_t stride = 0;  // Bytes from one row to the next.
  Format format = Format::kRgba;
  std::span<const Color> palette;  // An index past its end reads as clear.

  uint8_t* Row(int y) const { return data + static_cast<size_t>(y) * stride; }
  Rect bounds() const { return {0, 0, width, height}; }
  ImageView Rows(int top, int count) const { return {Row(top), width, count, stride, format, palette}; }
};

}  // namespace punchcut
