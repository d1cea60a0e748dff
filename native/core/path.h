#pragma once

#include <cstdint>
#include <vector>

#include "native/core/geometry.h"

namespace punchcut {

using Polygon = std::vector<Point>;

// Closed contours, filled by the nonzero rule.
struct Path {
  // src/font/path.ts lists these in the same order. They take 1, 1, 2, 3 and 0 points.
  enum class Verb : uint8_t { kMove, kLine, kQuadratic, kCubic, kClose };

  std::vector<Verb> verbs;
  std::vector<Point> points;

  void Add(Verb verb, std::initializer_list<Point> its_points = {}) {
    verbs.push_back(verb);
    points.insert(points.end(), its_points);
  }
  void AddPolygon(const Polygon& corners);
  void AddBox(const Box& box);
  void Append(const Path& other, const Matrix& matrix);

  bool empty() const { return verbs.empty(); }
  Path Transformed(const Matrix& matrix) const;
  // Takes in control points too, so it may be loose.
  Box ControlBox() const;
  // Each contour as corners, with none repeated, that stray from it by at most `tolerance`.
  std::vector<Polygon> Flatten(double tolerance) const;
};

}  // namespace punchcut
