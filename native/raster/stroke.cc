#include "native/raster/stroke.h"

namespace punchcut {
namespace {

struct Edge {
  Point direction;
  double length;

  Edge(Point from, Point to) : length(std::hypot(to.x - from.x, to.y - from.y)) {
    direction = (to - from) * (1 / length);
  }
  Point normal() const { return {direction.y, -direction.x}; }
};

// One side of the band around a polygon; its reverse gives the other.
Polygon Offset(const Polygon& polygon, double radius, Join join, double tolerance) {
  const double arc_step = 2 * std::acos(std::max(1 - tolerance / radius, 0.5));
  Polygon side;
  for (size_t i = 0, count = polygon.size(); i < count; ++i) {
    const Point corner = polygon[i];
    const Edge in(polygon[(i + count - 1) % count], corner), out(corner, polygon[(i + 1) % count]);
    const double sine = in.direction.x * out.direction.y - in.direction.y * out.direction.x;
    const double cosine = in.direction.x * out.direction.x + in.direction.y * out.direction.y;
    const bool outer = sine > 0 || (sine == 0 && cosine < 0);
    const double angle = std::atan2(std::abs(sine), cosine), overshoot = radius * std::tan(angle / 2);

    const bool meets = outer ? angle < arc_step / 2 || (join == Join::kMiter && std::cos(angle / 2) * kMiterLimit >= 1)
                             : 2 * overshoot <= std::min(in.length, out.length);
    if (meets) {
      side.push_back(corner + (in.normal() + out.normal()) * (radius / (1 + cosine)));
      continue;
    }
    side.push_back(corner + in.normal() * radius);
    // Going through the corner keeps both edges' bands whole where they cross.
    if (!outer) side.push_back(corner);
    const int steps = outer && join == Join::kRound ? CeilToPixel(angle / arc_step) : 1;
    for (int step = 1; step < steps; ++step) {
      const double turned = angle * step / steps;
      side.push_back(corner + (in.normal() * std::cos(turned) + in.direction * std::sin(turned)) * radius);
    }
    side.push_back(corner + out.normal() * radius);
  }
  return side;
}

}  // namespace

Path StrokePath(const Path& path, double radius, Join join, double tolerance) {
  Path band;
  for (Polygon& polygon : path.Flatten(tolerance)) {
    band.AddPolygon(Offset(polygon, radius, join, tolerance));
    std::ranges::reverse(polygon);
    band.AddPolygon(Offset(polygon, radius, join, tolerance));
  }
  return band;
}

}  // namespace punchcut
