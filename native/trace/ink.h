#pragma once

#include <cstdint>

#include "native/image/view.h"

namespace punchcut {

// What is held against the threshold. src/trace/trace.ts lists these in the same order.
enum class InkMeasure : uint8_t {
  kAuto,  // kAlpha, or kDark if every pixel is solid.
  kAlpha,
  kDark,   // 255 less the grey level, over white.
  kLight,  // The grey level, over black.
  kCount,
};

// Reads an image as one bit a pixel: set where the measure is at least the threshold.
class InkReader {
 public:
  InkReader(const ImageView& image, InkMeasure measure, uint8_t threshold);

  int width() const { return image_.width; }
  int height() const { return image_.height; }

  // Pixel x goes to bit x % 64 of word x / 64. The rest of the last word is cleared.
  void Read(int y, uint64_t* words) const;

 private:
  ImageView image_;
  InkMeasure measure_;
  uint8_t threshold_;
};

}  // namespace punchcut
