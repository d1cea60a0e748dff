#pragma once

#include "native/core/geometry.h"

namespace punchcut {

// A Bézier curve from a to d.
struct Cubic {
  Point a, b, c, d;

  static Cubic OfQuadratic(Point from, Point control, Point to) {
    return {from, (from + control * 2) * (1.0 / 3), (to + control * 2) * (1.0 / 3), to};
  }

  Point At(double t) const {
    const double u = 1 - t;
    return a * (u * u * u) + b * (3 * u * u * t) + c * (3 * u * t * t) + d * (t * t * t);
  }

  Point DirectionAt(double t) const {
    const double u = 1 - t;
    return (b - a) * (u * u) + (c - b) * (2 * u * t) + (d - c) * (t * t);
  }

  // Wang's bound: the number of even steps, up to `most`, whose chords keep within the tolerance.
  int Steps(double tolerance, double most) const {
    const auto length = [](Point p) { return std::sqrt(p.x * p.x + p.y * p.y); };
    const double bend = std::max(length(a - b * 2 + c), length(b - c * 2 + d));
    return CeilToPixel(std::min(std::sqrt(0.75 * bend / tolerance), most));
  }
};

}  // namespace punchcut
