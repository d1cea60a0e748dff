#include "native/render/shapes.h"

namespace punchcut {
namespace {

constexpr int kPieceSide = 1 << 14;

// Keeps the part of a convex polygon where `depth` is not negative.
template <typename Depth>
Polygon Trim(const Polygon& polygon, Depth depth) {
  Polygon kept;
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Point from = polygon[i], to = polygon[(i + 1) % polygon.size()];
    if (depth(from) >= 0) kept.push_back(from);
    if ((depth(from) >= 0) != (depth(to) >= 0))
      kept.push_back(from + (to - from) * (depth(from) / (depth(from) - depth(to))));
  }
  return kept;
}

// A line's underline can be far longer than FreeType's coordinates reach, so it is handed over in pieces.
void AddPolygon(const Polygon& whole, const CoverageView& target) {
  // Cut at fixed places, so that the rounding of the cuts does not depend on what is in view.
  const Point start{std::floor(whole[0].x), std::floor(whole[0].y)};
  const auto piece_at = [](double from, int position) {
    return FloorToPixel(from + (std::floor((position - from) / kPieceSide + 0.5) - 0.5) * kPieceSide);
  };
  for (int top = piece_at(start.y, target.area.top); top < target.area.bottom; top += kPieceSide) {
    for (int left = piece_at(start.x, target.area.left); left < target.area.right; left += kPieceSide) {
      CheckCancelled();
      Polygon part = Trim(whole, [&](Point p) { return p.y - top; });
      part = Trim(part, [&](Point p) { return top + kPieceSide - p.y; });
      part = Trim(part, [&](Point p) { return p.x - left; });
      part = Trim(part, [&](Point p) { return left + kPieceSide - p.x; });
      if (part.size() < 3) continue;
      Path path;
      path.AddPolygon(part);
      AddOutline(Outline(path.Transformed(Matrix::Translation(-left, -top))), left, top, {}, true, target);
    }
  }
}

std::pair<int, int> Snap(double low, double high, bool keep_size) {
  if (!keep_size) return {FloorToPixel(low + 0.5), FloorToPixel(high + 0.5)};
  const int size = std::max(FloorToPixel(high - low + 0.5), 1), start = FloorToPixel((low + high - size) / 2 + 0.5);
  return {start, start + size};
}

}  // namespace

void Shapes::CloseGroup() {
  if (groups_.size() % kGroupSize == 0) blocks_.emplace_back();
  blocks_.back().Include(open_group_.box);
  groups_.push_back(open_group_);
  open_group_ = {stamps_.size(), stamps_.size()};
}

void Shapes::AddStamps(std::span<const Stamp> stamps, const Rect& box) {
  if (stamps_.size() - open_group_.begin + stamps.size() > kGroupSize) CloseGroup();
  if (stamps_.empty()) stamps_.reserve(kGroupSize);
  stamps_.insert(stamps_.end(), stamps.begin(), stamps.end());
  open_group_.end = stamps_.size();
  open_group_.box.Include(box);
  bounds_.Include(box);
}

void Shapes::AddGlyph(Strike& strike, Strike::Entry& entry, const Spot& spot, const Rect& box) {
  if (entry.kind == Strike::Kind::kLargeOutline) {
    outlines_.push_back({&entry.outline, spot, strike.antialias(), box, entry.scan_work});
    bounds_.Include(box);
  } else {
    const Stamp stamp{&strike.MaskOf(entry, spot.phase), spot.x, spot.y};
    AddStamps({&stamp, 1}, box);
  }
}

void Shapes::AddBox(const Box& box, const Matrix& matrix, bool keep_thickness) {
  if (box.empty()) return;
  const Box mapped = matrix(box);
  const bool level = matrix.b == 0 && matrix.c == 0, turned = matrix.a == 0 && matrix.d == 0;
  if (level || turned) {
    const auto [left, right] = Snap(mapped.left, mapped.right, keep_thickness && turned);
    const auto [top, bottom] = Snap(mapped.top, mapped.bottom, keep_thickness && level);
    bounds_.Include(rects_.emplace_back(Rect{left, top, right, bottom}));
    return;
  }
  polygons_.push_back({matrix(Point{box.left, box.top}), matrix(Point{box.right, box.top}),
                       matrix(Point{box.right, box.bottom}), matrix(Point{box.left, box.bottom})});
  bounds_.Include(Enclosing(mapped));
}

double Shapes::Work(const Rect& clip, int band_rows) const {
  double steps = 0;
  const auto add = [&](const Rect& box, double each_pixel, double each_band) {
    const Rect part = box.Intersection(clip);
    if (!part.empty()) steps += each_pixel * PixelCount(part) + each_band * (1 + 1.0 * part.height() / band_rows);
  };
  for (const PlacedOutline& placed : outlines_) {
    add(placed.box, 0.5 + placed.scan_work / PixelCount(placed.box),
        5.0 * static_cast<double>(placed.outline->bytes()));
  }
  for (const Rect& rect : rects_) add(rect, 0.1, 100);
  for (const Polygon& polygon : polygons_) {
    const auto [left, right] = std::ranges::minmax(polygon, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(polygon, {}, &Point::y);
    add(Enclosing({left.x, top.y, right.x, bottom.y}), 0.2, 5000);
  }
  return steps;
}

void Shapes::Draw(const CoverageView& target, int x, int y) const {
  CoverageView view = target;
  view.area = target.area.Moved(-x, -y);
  for (size_t group = 0; group <= groups_.size(); ++group) {
    while (group % kGroupSize == 0 && group + kGroupSize <= groups_.size() &&
           blocks_[group / kGroupSize].Intersection(view.area).empty())
      group += kGroupSize;
    const auto& [begin, end, box] = group < groups_.size() ? groups_[group] : open_group_;
    if (!box.Intersection(view.area).empty()) DrawStamps(std::span(stamps_).subspan(begin, end - begin), view);
  }
  for (const auto& [outline, spot, antialias, box, scan_work] : outlines_) {
    if (box.Intersection(view.area).empty()) continue;
    CheckCancelled();
    AddOutline(*outline, spot.x, spot.y, spot.shift(), antialias, view);
  }
  for (const Rect& rect : rects_) {
    CheckCancelled();
    const Rect part = rect.Intersection(view.area);
    for (int row = part.top; row < part.bottom && !part.empty(); ++row)
      std::fill(view.At(part.left, row), view.At(part.right, row), 255);
  }
  for (const Polygon& polygon : polygons_) {
    const auto [highest, lowest] = std::ranges::minmax(polygon, {}, &Point::y);
    if (highest.y < view.area.bottom && lowest.y > view.area.top) AddPolygon(polygon, view);
  }
}

}  // namespace punchcut
