#include "native/atlas/edges.h"

#include <array>

#include "native/core/cubic.h"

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

  // The curve starts at the pen.
  void AddCurve(const Cubic& curve) {
    const auto [a, b, c, d] = curve;
    const int steps = curve.Steps(tolerance_, kMaxSteps);
    Point tangent = FirstStep({b - a, c - a, d - a});
    for (int step = 1; step < steps; ++step) {
      const double t = 1.0 * step / steps;
      const Point next_tangent = curve.DirectionAt(t);
      if (Add(curve.At(t), tangent, next_tangent)) tangent = next_tangent;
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
        builder.AddCurve(Cubic::OfQuadratic(builder.pen(), p[0], p[1]));
        p += 2;
        break;
      case Path::Verb::kCubic:
        builder.AddCurve({builder.pen(), p[0], p[1], p[2]});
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
