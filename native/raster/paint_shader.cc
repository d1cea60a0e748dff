// The gradients of COLR version 1.
#include <numbers>
#include <optional>

#include "native/raster/paint_graph.h"

namespace punchcut {
namespace {

using Geometry = std::array<double, 6>;

// The colour is constant along lines parallel to p0-p2.
std::optional<double> LinearOffset(const Geometry& geometry, Point point) {
  const auto [x0, y0, x1, y1, x2, y2] = geometry;
  const auto across = [&, x0 = x0, y0 = y0, x2 = x2, y2 = y2](double x, double y) {
    return (x - x0) * (y2 - y0) - (y - y0) * (x2 - x0);
  };
  const double length = across(x1, y1);
  return length != 0 ? std::optional(across(point.x, point.y) / length) : std::nullopt;
}

// The last circle between the two that passes through the point, among those whose radius is not negative.
std::optional<double> RadialOffset(const Geometry& geometry, Point point) {
  const auto [x0, y0, r0, x1, y1, r1] = geometry;
  const double dx = x1 - x0, dy = y1 - y0, dr = r1 - r0, px = point.x - x0, py = point.y - y0;
  const double a = dx * dx + dy * dy - dr * dr, b = px * dx + py * dy + r0 * dr, c = px * px + py * py - r0 * r0;
  if (std::abs(a) < 1e-9) return b != 0 && r0 + c / (2 * b) * dr >= 0 ? std::optional(c / (2 * b)) : std::nullopt;
  if (b * b < a * c) return std::nullopt;
  const double root = std::sqrt(b * b - a * c) * (a > 0 ? 1 : -1);
  for (const double offset : {(b + root) / a, (b - root) / a}) {
    if (r0 + offset * dr >= 0) return offset;
  }
  return std::nullopt;
}

std::optional<double> SweepOffset(const Geometry& geometry, Point point, hb_paint_extend_t extend) {
  const double start = geometry[2], end = geometry[3];
  double angle = std::atan2(point.y - geometry[1], point.x - geometry[0]);
  if (angle < 0) angle += 2 * std::numbers::pi;
  if (start != end) return (angle - start) / (end - start);
  return extend == HB_PAINT_EXTEND_PAD ? std::optional(angle < start ? -1e9 : 1e9) : std::nullopt;
}

}  // namespace

Pigment Shader::At(Point point) const {
  if (kind == Kind::kSolid) return stops[0].pigment;
  const std::optional<double> found = kind == Kind::kLinear   ? LinearOffset(geometry, point)
                                      : kind == Kind::kRadial ? RadialOffset(geometry, point)
                                                              : SweepOffset(geometry, point, extend);
  if (!found || !std::isfinite(*found)) return {};
  double offset = *found;
  if (extend != HB_PAINT_EXTEND_PAD && stops.size() > 1) {
    const double first = stops.front().offset, period = stops.back().offset - first;
    if (period <= 0) return {};
    const double turns = (offset - first) / period, whole = std::floor(turns);
    const bool mirrored = extend == HB_PAINT_EXTEND_REFLECT && std::fmod(whole, 2) != 0;
    offset = first + period * (mirrored ? 1 - (turns - whole) : turns - whole);
  }
  const auto after = std::ranges::upper_bound(stops, offset, {}, &Stop::offset);
  if (after == stops.begin() || after == stops.end())
    return after == stops.begin() ? after->pigment : stops.back().pigment;
  const Stop& before = *(after - 1);
  const auto share = static_cast<float>((offset - before.offset) / (after->offset - before.offset));
  Pigment mixed;
  for (size_t i = 0; i < mixed.size(); ++i)
    mixed[i] = before.pigment[i] + (after->pigment[i] - before.pigment[i]) * share;
  return mixed;
}

}  // namespace punchcut
