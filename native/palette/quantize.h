#pragma once

#include <span>
#include <vector>

#include "native/image/view.h"

namespace punchcut {

// src/palette/quantize.ts lists these in the same order.
enum class Dither : uint8_t { kNone, kFloydSteinberg, kOrdered, kCount };

struct QuantizeOptions {
  int colors = 256;  // 1 to 256, `keep` included.
  int effort = 5;    // 1 to 10.
  Dither dither = Dither::kNone;
  double dither_strength = 1;  // 0 to 1.
  std::vector<Color> keep;     // The palette starts with these, in this order.
  std::vector<Color> palette;  // Unless empty, the whole palette.
};

struct IndexedImage {
  std::vector<Color> palette;
  std::vector<uint8_t> indices;  // A byte a pixel, without row padding.
  // For each channel of premultiplied colour; alpha counts as a fourth unless every pixel is solid.
  double mean_squared_error = 0;
};

// Reduces images of any format to one shared palette. The same input always gives the same output.
std::vector<IndexedImage> Quantize(std::span<const ImageView> images, const QuantizeOptions& options);

inline IndexedImage Quantize(const ImageView& image, const QuantizeOptions& options) {
  return std::move(Quantize({&image, 1}, options)[0]);
}

}  // namespace punchcut
