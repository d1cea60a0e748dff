#include "native/atlas/spread.h"

#include <vector>

#include "native/atlas/edges.h"
#include "native/core/cache.h"

namespace punchcut {
namespace {

// With a shorter reach, a stick touches too few texels to be worth ruling out.
constexpr float kLongReach = 16;
constexpr int kLeastTileSide = 24;

// How a stick looks from a point.
struct Bearing {
  double distance;
  Point away;  // A unit vector, or zero on the stick.
};

Bearing BearingOf(const Stick& stick, Point point) {
  const Point from = point - Point{stick.x, stick.y}, unit{stick.dx, stick.dy};
  const Point offset = from - unit * std::clamp<double>(Dot(from, unit), 0, stick.length);
  const double distance = Length(offset);
  return {distance, distance > 1e-6 ? offset * (1 / distance) : Point{}};
}

// Those that can be the nearest of their layer to some texel of the area, in the same order. The distance to a stick is
// convex, so it stays above its tangent at the middle; that to the nearest one exceeds its tangent by r²/2d at most.
std::vector<Stick> Contenders(std::span<const Stick> sticks, bool layered, const Rect& area, double reach) {
  const Point middle{(area.left + area.right - 1) / 2.0, (area.top + area.bottom - 1) / 2.0};
  const double radius = std::hypot(area.width(), area.height()) / 2;
  std::vector<Bearing> bearings;
  bearings.reserve(sticks.size());
  std::array<Bearing, 3> nearest;
  nearest.fill({1e30, {}});
  for (const Stick& stick : sticks) {
    const Bearing& bearing = bearings.emplace_back(BearingOf(stick, middle));
    Bearing& best = nearest[layered ? stick.color : 0];
    if (bearing.distance < best.distance) best = bearing;
  }
  std::vector<Stick> kept;
  for (size_t i = 0; i < sticks.size(); ++i) {
    const Bearing &own = bearings[i], &best = nearest[layered ? sticks[i].color : 0];
    const double gain =
        std::min(2 * radius, Length(own.away - best.away) * radius + radius * radius / (2 * best.distance + 1e-9));
    // The kernel rounds, and counts the way past a stick's end for a little more.
    const double slack = 0.05 + 0.0006 * (best.distance + radius) + 1e-6 * (middle.x + middle.y);
    if (own.distance - slack <= std::min(reach + radius, best.distance + gain)) kept.push_back(sticks[i]);
  }
  return kept;
}

// Halves the area until it is small, each time with fewer sticks.
void SpreadByTiles(std::span<const Stick> given, const std::array<Layer, 3>& layers, Grid grid, const Rect& area,
                   float reach) {
  AddWork(200 + 25.0 * static_cast<double>(given.size()));
  const std::vector<Stick> sticks = Contenders(given, layers[0].to_line != nullptr, area, reach);
  if (sticks.empty()) return;
  if (std::max(area.width(), area.height()) < 2 * kLeastTileSide) {
    AddWork(0.5 * static_cast<double>(sticks.size()) * area.width() * area.height());
    return SpreadInArea(sticks, layers, grid, area, reach);
  }
  Rect first = area, second = area;
  if (area.width() > area.height()) {
    first.right = second.left = area.left + area.width() / 2;
  } else {
    first.bottom = second.top = area.top + area.height() / 2;
  }
  SpreadByTiles(sticks, layers, grid, first, reach);
  SpreadByTiles(sticks, layers, grid, second, reach);
}

}  // namespace

void SpreadSticks(std::span<const Stick> sticks, const std::array<Layer, 3>& layers, Grid grid, float reach) {
  const Rect whole{0, 0, grid.width, grid.height};
  if (reach > kLongReach && FastPaths()) return SpreadByTiles(sticks, layers, grid, whole, reach);
  double texels = 0;
  for (const Stick& stick : sticks) texels += (stick.box.width() + 2 * reach + 8) * (stick.box.height() + 2 * reach);
  AddWork(0.5 * texels);
  SpreadInArea(sticks, layers, grid, whole, reach);
}

}  // namespace punchcut
