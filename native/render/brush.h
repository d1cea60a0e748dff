#pragma once

#include <array>
#include <memory>

#include "native/image/coverage.h"
#include "native/render/paint.h"

namespace punchcut {

// Lays a colour or a gradient on an image, through coverage.
class Brush {
 public:
  Brush(Color color, bool linear_light) : color_(color), linear_light_(linear_light) {}
  // `matrix` leads from the space of `box` to the image's pixels.
  Brush(const Gradient& gradient, const Box& box, const Matrix& matrix, bool linear_light);

  // Paints `area`, which lies in both the coverage and the image.
  void Paint(const CoverageView& coverage, const Rect& area, const ImageView& target) const;

 private:
  void PaintSpan(const uint8_t* coverage, int channels, int x, int y, int count, const ImageView& target) const;

  Color color_;
  bool linear_light_;
  std::unique_ptr<std::array<Color, 1024>> ramp_;
  Matrix to_ramp_;  // Its x is the position in the ramp.
};

}  // namespace punchcut
