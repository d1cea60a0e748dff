#include "native/atlas/field.h"

#include "native/atlas/correction.h"
#include "native/atlas/silhouette.h"
#include "native/atlas/spread.h"
#include "native/core/limits.h"
#include "native/core/work.h"

namespace punchcut {
namespace {

// In pixels; finer than a level of the usual range.
constexpr double kTolerance = 0.01;

// Layers change at each corner, so that the two sides of one never share both channels.
void ColorLoop(const Loop& loop, std::span<Stick> sticks) {
  const size_t count = loop.size();
  std::vector<size_t> corners;
  for (size_t i = 0; i < count; ++i) {
    if (IsCorner(loop[i == 0 ? count - 1 : i - 1], loop[i])) corners.push_back(i);
  }
  if (corners.empty()) return;
  if (corners.size() == 1) corners.push_back(corners[0] + count / 2);
  const size_t sides = corners.size();
  corners.push_back(corners[0] + count);
  for (size_t side = 0; side < sides; ++side) {
    const uint8_t color = side + 1 == sides && side % 3 == 0 ? 1 : side % 3;
    for (size_t i = corners[side]; i < corners[side + 1]; ++i) sticks[i < count ? i : i - count].color = color;
  }
}

Point FirstCenter(const Rect& box) { return {box.left + 0.5, box.top + 0.5}; }

std::vector<Stick> SticksOf(const std::vector<Loop>& loops, const Rect& box) {
  const Point origin = FirstCenter(box);
  const auto narrow = [](double value) { return static_cast<float>(value); };
  std::vector<Stick> sticks;
  for (const Loop& loop : loops) {
    for (const Edge& edge : loop) {
      const double length = Length(edge.step());
      const Point from = edge.from - origin, unit = edge.step() * (1 / length);
      const Box b = edge.box().Moved(-origin.x, -origin.y);
      sticks.push_back({narrow(from.x), narrow(from.y), narrow(unit.x), narrow(unit.y), narrow(length), 0,
                        Bounds<float>{narrow(b.left), narrow(b.top), narrow(b.right), narrow(b.bottom)}});
    }
    ColorLoop(loop, std::span(sticks).last(loop.size()));
  }
  return sticks;
}

Grid GridOf(const Rect& box) {
  CheckImageSize(box.width(), box.height());
  return {box.width(), box.height()};
}

}  // namespace

DistanceField::DistanceField(const Path& path, double range)
    : range_(range), loops_(SilhouetteOf(ToLoops(path, kTolerance))) {
  Box bounds;
  for (const Loop& loop : loops_) bounds.Include(BoundsOf(loop).Grown(range / 2));
  if (!bounds.empty()) box_ = Enclosing(bounds);
}

// Each edge notes where it crosses a row of centres; a running sum along the row then gives the winding.
std::vector<float> DistanceField::Signs() const {
  const Grid grid = GridOf(box_);
  const Point origin = FirstCenter(box_);
  std::vector<float> signs(grid.size() + kFieldSlack);
  for (const Loop& loop : loops_) {
    for (const Edge& edge : loop) {
      const Box box = edge.box().Moved(-origin.x, -origin.y);
      const Point from = edge.from - origin, step = edge.step();
      const int end = std::min(CeilToPixel(box.bottom), grid.height);
      for (int row = std::max(CeilToPixel(box.top), 0); row < end; ++row) {
        const int column = std::max(CeilToPixel(from.x + (row - from.y) * step.x / step.y), 0);
        if (column < grid.width) signs[static_cast<size_t>(row) * grid.width + column] += step.y > 0 ? 1 : -1;
      }
    }
  }
  for (size_t row = 0; row < grid.size(); row += grid.width) {
    int winding = 0;
    for (float& sign : std::span(signs).subspan(row, grid.width)) {
      winding += static_cast<int>(sign);
      sign = winding != 0 ? 1 : -1;
    }
  }
  return signs;
}

GlyphBitmap DistanceField::Plain() const {
  const Grid grid = GridOf(box_);
  AddWork(10.0 * static_cast<double>(grid.size()));
  const auto reach = static_cast<float>(range_ / 2);
  std::vector<float> squared(grid.size() + kFieldSlack, reach * reach);
  // A little further, so that rounding cannot let a vector's spare lanes win.
  SpreadSticks(SticksOf(loops_, box_), {Layer{squared.data(), nullptr}}, grid, reach + 0.1F);
  GlyphBitmap bitmap{box_, 1, std::vector<uint8_t>(grid.size() + kFieldSlack)};
  ResolvePlain(squared.data(), Signs().data(), grid.size(), static_cast<float>(255 / range_), bitmap.data.data());
  bitmap.data.resize(grid.size());
  return bitmap;
}

GlyphBitmap DistanceField::MultiChannel() const {
  const Grid grid = GridOf(box_);
  AddWork(30.0 * static_cast<double>(grid.size()));
  const size_t stride = grid.size() + kFieldSlack;
  // A texel must know of the edges that are nearest to its neighbours.
  const auto reach = static_cast<float>(std::max(range_ / 2, 1.5) + 1.5), gain = static_cast<float>(255 / range_);
  std::vector<float> squared(3 * stride, reach * reach), to_line(3 * stride);
  std::vector<uint8_t> planes(4 * stride);
  std::array<Layer, 3> layers;
  std::array<uint8_t*, 3> channels;
  for (size_t i = 0; i < 3; ++i) {
    layers[i] = {&squared[i * stride], &to_line[i * stride]};
    channels[i] = &planes[i * stride];
  }
  uint8_t* nearest = &planes[3 * stride];
  const std::vector<Stick> sticks = SticksOf(loops_, box_);
  SpreadSticks(sticks, layers, grid, reach + 0.1F);
  const std::vector<float> signs = Signs();
  CheckCancelled();
  ResolveChannels(layers, signs.data(), grid.size(), reach, gain, channels, nearest);
  CheckCancelled();
  CorrectErrors({grid, channels, nearest, sticks, gain});

  GlyphBitmap bitmap = GlyphBitmap::Blank(box_, 3);
  uint8_t* out = bitmap.data.data();
  for (const uint8_t& red : std::span(planes).first(grid.size())) {
    *out++ = red;
    *out++ = (&red)[stride];
    *out++ = (&red)[2 * stride];
  }
  return bitmap;
}

}  // namespace punchcut
