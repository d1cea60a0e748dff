#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace punchcut {

// Everywhere: pixels, x to the right, y down.
struct Point {
  double x = 0, y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
  bool operator==(const Point&) const = default;
};

// Edges; the right and bottom ones lie outside.
template <typename T>
struct Bounds {
  T left = 0, top = 0, right = 0, bottom = 0;

  T width() const { return right - left; }
  T height() const { return bottom - top; }
  bool empty() const { return !(left < right && top < bottom); }
  bool operator==(const Bounds&) const = default;

  Bounds Moved(T x, T y) const { return {left + x, top + y, right + x, bottom + y}; }
  Bounds Grown(T by) const { return {left - by, top - by, right + by, bottom + by}; }
  Bounds Intersection(const Bounds& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }
  // Empty bounds add nothing.
  void Include(const Bounds& other) {
    if (other.empty()) return;
    *this = empty() ? other
                    : Bounds{std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                             std::max(bottom, other.bottom)};
  }
};

using Rect = Bounds<int>;
using Box = Bounds<double>;

// Rounds down to a pixel coordinate, clamped so that sums of a few cannot overflow. NaN gives the lowest.
inline int FloorToPixel(double value) {
  constexpr double kFar = 1 << 28;
  const double clamped = value > -kFar ? std::min(value, kFar) : -kFar;
  const int truncated = static_cast<int>(clamped);
  return truncated - static_cast<int>(clamped < truncated);
}
inline int CeilToPixel(double value) { return -FloorToPixel(-value); }

// The pixels that the box touches.
inline Rect Enclosing(const Box& box) {
  return {FloorToPixel(box.left), FloorToPixel(box.top), CeilToPixel(box.right), CeilToPixel(box.bottom)};
}

inline Box ToBox(const Rect& rect) { return {1.0 * rect.left, 1.0 * rect.top, 1.0 * rect.right, 1.0 * rect.bottom}; }

// x' = a x + c y + e and y' = b x + d y + f, as in SVG and canvas.
struct Matrix {
  double a = 1, b = 0, c = 0, d = 1, e = 0, f = 0;

  static Matrix Translation(double x, double y) { return {1, 0, 0, 1, x, y}; }
  static Matrix Scaling(double x, double y) { return {x, 0, 0, y, 0, 0}; }

  bool operator==(const Matrix&) const = default;
  Matrix Linear() const { return {a, b, c, d, 0, 0}; }
  bool OnlyTranslates() const { return Linear() == Matrix{}; }
  double Determinant() const { return a * d - b * c; }
  // No length grows by more than this.
  double MaxStretch() const { return (std::hypot(a + d, b - c) + std::hypot(a - d, b + c)) / 2; }

  Point operator()(Point p) const { return {a * p.x + c * p.y + e, b * p.x + d * p.y + f}; }
  // The bounds of the mapped box.
  Box operator()(const Box& box) const {
    const auto& map = *this;
    const Point p = map(Point{box.left, box.top}), q = map(Point{box.right, box.top});
    const Point r = map(Point{box.left, box.bottom}), s = map(Point{box.right, box.bottom});
    return {std::min({p.x, q.x, r.x, s.x}), std::min({p.y, q.y, r.y, s.y}), std::max({p.x, q.x, r.x, s.x}),
            std::max({p.y, q.y, r.y, s.y})};
  }
  // First `inner`, then this.
  Matrix operator*(const Matrix& inner) const {
    const Point origin = (*this)(Point{inner.e, inner.f});
    return {a * inner.a + c * inner.b,
            b * inner.a + d * inner.b,
            a * inner.c + c * inner.d,
            b * inner.c + d * inner.d,
            origin.x,
            origin.y};
  }
  // The determinant must not be zero.
  Matrix Inverse() const {
    const double k = 1 / Determinant();
    return {d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k};
  }
};

}  // namespace punchcut
