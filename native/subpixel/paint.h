#pragma once

#include <span>

#include "native/core/color.h"
#include "native/core/plane.h"

namespace punchcut {

struct PaintStyle {
  static constexpr double kSrgb = 0;

  Color ink, paper;
  double gamma = kSrgb;  // The exponent from stored values to light, or kSrgb for that curve.
};

// Mixes ink and paper in linear light by the coverage in three planes, and writes opaque RGBA without row padding.
// Floats are clamped to 0-1; an integer covers fully at its type's largest value.
void PaintPlanes(std::span<const Plane, 3> planes, const PaintStyle& style, Extent extent, Color* pixels);

}  // namespace punchcut
