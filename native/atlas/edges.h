#pragma once

#include <vector>

#include "native/core/path.h"

namespace punchcut {

// A straight piece of an outline. An end is smooth where the curve that it stands for goes on without a corner.
struct Edge {
  Point from, to;
  bool smooth_from = false, smooth_to = false;

  Point step() const { return to - from; }
  Box box() const {
    return {std::min(from.x, to.x), std::min(from.y, to.y), std::max(from.x, to.x), std::max(from.y, to.y)};
  }
};

// Each edge starts where the one before it ends.
using Loop = std::vector<Edge>;

inline double Dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double Cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double Length(Point a) { return std::sqrt(Dot(a, a)); }

// The path's contours as edges that stray from them by at most `tolerance`.
std::vector<Loop> ToLoops(const Path& path, double tolerance);

bool IsCorner(const Edge& before, const Edge& after);

// Of the edges' ends. Unlike Box::Include, it takes in lines that have no area.
Box BoundsOf(const Loop& loop);

}  // namespace punchcut
