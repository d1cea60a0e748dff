#include "native/atlas/edges.h"

#include <array>

namespace punchcut {
namespace {

constexpr double kMaxSteps = 256;
// The cosines of the turn that makes a corner, about 8 degrees, and of one that no flattened curve makes but at a cusp.
constexpr double kCornerCosine = 0.99, kCuspCosine = 0.3;
constexpr double kShortest = 1e-4;

bool Turns(Point before, Point after, double cosine) {
  return Dot(before, after) < cosine * std::sqrt(Dot(before, before) * Dot(after, after));
}

class LoopBuilder {
 public:
  explicit LoopBuilder(double tolerance) : tolerance_(tolerance) {}

  Point pen() const { return pen_; }
  void MoveTo(Point point) {
    Close();
    start_ = pen_ = point;
  }
  void LineTo(Point to) { Add(to, to - pen_, to - pen_); }

  // Wang's bound gives the number of even steps.
  void CubicTo(Point b, Point c, Point d) {
    const Point a = pen_;
    const double bend = std::max(Length(a - b * 2 + c), Length(b - c * 2 + d));
    const int steps = std::max(1, CeilToPixel(std::min(std::sqrt(0.75 * bend / tolerance_), kMaxSteps)));
    Point tangent = FirstStep({b - a, c - a, d - a});
    for (int step = 1; step < steps; ++step) {
      const double t = 1.0 * step / steps, u = 1 - t;
      const Point next_tangent = (b - a) * (u * u) + (c - b) * (2 * u * t) + (d - c) * (t * t);
      if (Add(a * (u * u * u) + b * (3 * u * u * t) + c * (3 * u * t * t) + d * (t * t * t), tangent, next_tangent)) {
        tangent = next_tangent;
      }
    }
    Add(d, tangent, FirstStep({d - c, d - b, d - a}));
  }

  std::vector<Loop> Finish() && {
    Close();
    return std::move(loops_);
  }

 private:
  // A control point may lie on its end point, and then says nothing of the direction there.
  static Point FirstStep(const std::array<Point, 3>& steps) {
    for (const Point step : steps) {
      if (Dot(step, step) > kShortest * kShortest) return step;
    }
    return steps.back();
  }

  bool Add(Point to, Point first_tangent, Point last_tangent) {
    if (Dot(to - pen_, to - pen_) < kShortest * kShortest) return false;
    const bool smooth = !loop_.empty() && !Turns(last_tangent_, first_tangent, kCornerCosine);
    if (loop_.empty()) {
      first_tangent_ = first_tangent;
    } else {
      loop_.back().smooth_to = smooth;
    }
    loop_.push_back({pen_, to, smooth});
    pen_ = to;
    last_tangent_ = last_tangent;
    return true;
  }

  void Close() {
    LineTo(start_);
    if (loop_.size() > 2) {
      loop_.back().to = start_;
      loop_.back().smooth_to = loop_.front().smooth_from = !Turns(last_tangent_, first_tangent_, kCornerCosine);
      loops_.push_back(loop_);
    }
    loop_.clear();
  }

  double tolerance_;
  Point start_, pen_, first_tangent_, last_tangent_;
  Loop loop_;
  std::vector<Loop> loops_;
};

}  // namespace

std::vector<Loop> ToLoops(const Path& path, double tolerance) {
  LoopBuilder builder(tolerance);
  const Point* p = path.points.data();
  for (const Path::Verb verb : path.verbs) {
    switch (verb) {
      case Path::Verb::kMove:
        builder.MoveTo(*p++);
        break;
      case Path::Verb::kLine:
        builder.LineTo(*p++);
        break;
      case Path::Verb::kQuadratic:
        builder.CubicTo((builder.pen() + p[0] * 2) * (1.0 / 3), (p[1] + p[0] * 2) * (1.0 / 3), p[1]);
        p += 2;
        break;
      case Path::Verb::kCubic:
        builder.CubicTo(p[0], p[1], p[2]);
        p += 3;
        break;
      case Path::Verb::kClose:
        break;
    }
  }
  return std::move(builder).Finish();
}

bool IsCorner(const Edge& before, const Edge& after) {
  return Turns(before.step(), after.step(), before.smooth_to && after.smooth_from ? kCuspCosine : kCornerCosine);
}

Box BoundsOf(const Loop& loop) {
  Box box = loop.front().box();
  for (const Edge& edge : loop) {
    const auto [x, y] = edge.to;
    box = {std::min(box.left, x), std::min(box.top, y), std::max(box.right, x), std::max(box.bottom, y)};
  }
  return box;
}

}  // namespace punchcut
