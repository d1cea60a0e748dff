#include "native/core/path.h"

#include "native/core/cubic.h"

namespace punchcut {
namespace {

constexpr double kMaxSteps = 1024;

void AddCorner(Polygon& polygon, Point corner) {
  if (polygon.empty() || polygon.back() != corner) polygon.push_back(corner);
}

void AddCurve(Polygon& polygon, const Cubic& curve, double tolerance) {
  const int steps = curve.Steps(tolerance, kMaxSteps);
  for (int step = 1; step < steps; ++step) AddCorner(polygon, curve.At(1.0 * step / steps));
  AddCorner(polygon, curve.d);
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
        AddCurve(polygon, Cubic::OfQuadratic(polygon.back(), p[0], p[1]), tolerance);
        p += 2;
        break;
      case Verb::kCubic:
        AddCurve(polygon, {polygon.back(), p[0], p[1], p[2]}, tolerance);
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
