#pragma once

#include <vector>

#include "native/raster/strike.h"

namespace punchcut {

// Glyphs and boxes whose coverage is merged, and then painted once.
class Shapes {
 public:
  [[gnu::always_inline]] void AddGlyph(Strike& strike, Strike::Entry& entry, const Spot& spot, const Rect& box) {
    if (entry.kind == Strike::Kind::kLargeOutline) [[unlikely]]
      return AddLarge(strike, entry, spot);
    if (stamps_.size() % kGroupSize == 0) [[unlikely]]
      StartGroup();
    stamps_.push_back({&strike.MaskOf(entry, spot.phase), spot.x, spot.y});
    open_group_ = {std::min(open_group_.left, box.left), std::min(open_group_.top, box.top),
                   std::max(open_group_.right, box.right), std::max(open_group_.bottom, box.bottom)};
  }
  // A box that stays square to the pixels is moved to their edges, so that it is sharp. It keeps at least one pixel.
  void AddBox(const Box& box, const Matrix& matrix, bool keep_thickness);

  Rect bounds() const {
    Rect all = bounds_;
    all.Include(open_group_);
    return all;
  }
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

  static constexpr Rect kNothing = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};

  void StartGroup();
  void AddLarge(const Strike& strike, const Strike::Entry& entry, const Spot& spot);

  Rect bounds_;
  std::vector<Stamp> stamps_;
  // The bounds of each kGroupSize stamps, by which they are skipped together. The last group is not in `bounds_` yet.
  std::vector<Rect> groups_;
  std::vector<Rect> blocks_;  // The same for each kGroupSize groups, or every band of a long text would visit them all.
  Rect open_group_ = kNothing;
  std::vector<PlacedOutline> outlines_;
  std::vector<Rect> rects_;
  std::vector<Polygon> polygons_;
};

}  // namespace punchcut
