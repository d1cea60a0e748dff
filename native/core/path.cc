#include "native/core/path.h"

namespace punchcut {
namespace {

constexpr double kMaxSteps = 1024;

double Bend(Point a, Point b, Point c) {
  const Point second_difference = a - b * 2 + c;
  return std::hypot(second_difference.x, second_difference.y);
}

void AddCorner(Polygon& polygon, Point corner) {
  if (polygon.empty() || polygon.back() != corner) polygon.push_back(corner);
}

// Wang's bound gives the number of even steps that keeps a cubic within the tolerance.
void FlattenCubic(Polygon& polygon, Point b, Point c, Point d, double tolerance) {
  const Point a = polygon.back();
  const double bend = std::max(Bend(a, b, c), Bend(b, c, d));
  const int steps = CeilToPixel(std::min(std::sqrt(0.75 * bend / tolerance), kMaxSteps));
  for (int step = 1; step < steps; ++step) {
    const double t = 1.0 * step / steps, u = 1 - t;
    AddCorner(polygon, a * (u * u * u) + b * (3 * u * u * t) + c * (3 * u * t * t) + d * (t * t * t));
  }
  AddCorner(polygon, d);
}

}  // namespace

void Path::AddPolygon(const Polygon& corners) {
  if (corners.empty()) return;
  for (const Point& corner : corners) Add(&corner == corners.data() ? Verb::kMove : Verb::kLine, {corner});
  Add(Verb::kClose);
}

void Path::AddBox(const Box& box) {
  AddPolygon({{box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}});
}

void Path::Append(const Path& other, const Matrix& matrix) {
  verbs.insert(verbs.end(), other.verbs.begin(), other.verbs.end());
  for (const Point& point : other.points) points.push_back(matrix(point));
}

Path Path::Transformed(const Matrix& matrix) const {
  Path result;
  result.points.reserve(points.size());
  result.Append(*this, matrix);
  return result;
}

Box Path::ControlBox() const {
  if (points.empty()) return {};
  Box box{points[0].x, points[0].y, points[0].x, points[0].y};
  for (const auto& [x, y] : points) {
    box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), std::max(box.bottom, y)};
  }
  return box;
}

std::vector<Polygon> Path::Flatten(double tolerance) const {
  std::vector<Polygon> polygons;
  const Point* p = points.data();
  for (const Verb verb : verbs) {
    if (verb == Verb::kMove) polygons.emplace_back();
    Polygon& polygon = polygons.back();
    switch (verb) {
      case Verb::kMove:
      case Verb::kLine:
        AddCorner(polygon, *p++);
        break;
      case Verb::kQuadratic:
        FlattenCubic(polygon, (polygon.back() + p[0] * 2) * (1.0 / 3), (p[1] + p[0] * 2) * (1.0 / 3), p[1], tolerance);
        p += 2;
        break;
      case Verb::kCubic:
        FlattenCubic(polygon, p[0], p[1], p[2], tolerance);
        p += 3;
        break;
      case Verb::kClose:
        if (polygon.size() > 1 && polygon.front() == polygon.back()) polygon.pop_back();
    }
  }
  std::erase_if(polygons, [](const Polygon& polygon) { return polygon.size() < 2; });
  return polygons;
}

}  // namespace punchcut
