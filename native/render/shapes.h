#pragma once

#include <vector>

#include "native/raster/strike.h"

namespace punchcut {

// Glyphs and boxes whose coverage is merged, and then painted once.
class Shapes {
 public:
  void AddGlyph(Strike& strike, Strike::Entry& entry, const Spot& spot, const Rect& box) {
    bounds_.Include(box);
    if (entry.kind == Strike::Kind::kLargeOutline)
      return outlines_.push_back({&entry.outline, spot, strike.antialias()});
    if (stamps_.size() % kGroupSize == 0) StartGroup();
    stamps_.push_back({&strike.MaskOf(entry, spot.phase), spot.x, spot.y});
    groups_.back() = {std::min(groups_.back().first, box.top), std::max(groups_.back().second, box.bottom)};
  }
  // A box that stays square to the pixels is moved to their edges, so that it is sharp. It keeps at least one pixel.
  void AddBox(const Box& box, const Matrix& matrix, bool keep_thickness);

  const Rect& bounds() const { return bounds_; }
  size_t stamp_count() const { return stamps_.size(); }
  // Adds the part that lies in `target`, once moved by (x, y).
  void Draw(const CoverageView& target, int x, int y) const;

 private:
  static constexpr size_t kGroupSize = 64;
  struct PlacedOutline {
    const Outline* outline;
    Spot spot;
    bool antialias;
  };

  void StartGroup();

  Rect bounds_;
  std::vector<Stamp> stamps_;
  std::vector<std::pair<int, int>> groups_;  // The rows that each kGroupSize stamps reach, to skip them together.
  std::vector<PlacedOutline> outlines_;
  std::vector<Rect> rects_;
  std::vector<Polygon> polygons_;
};

}  // namespace punchcut
