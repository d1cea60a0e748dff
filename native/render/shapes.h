#pragma once

#include <vector>

#include "native/raster/strike.h"

namespace punchcut {

inline double PixelCount(const Rect& box) { return box.empty() ? 0 : 1.0 * box.width() * box.height(); }

// Glyphs and boxes whose coverage is merged, and then painted once.
class Shapes {
 public:
  // Neighbouring stamps are skipped together, about this many at a time.
  static constexpr size_t kGroupSize = 64;

  // `box` holds the pixels of what is added.
  void AddGlyph(Strike& strike, Strike::Entry& entry, const Spot& spot, const Rect& box);
  void AddStamps(std::span<const Stamp> stamps, const Rect& box);
  // A box that stays square to the pixels is moved to their edges, so that it is sharp. It keeps at least one pixel.
  void AddBox(const Box& box, const Matrix& matrix, bool keep_thickness);

  const Rect& bounds() const { return bounds_; }
  size_t stamp_count() const { return stamps_.size(); }
  // The steps that drawing takes, in bands of so many rows. Stamps cost little beside their making.
  double Work(const Rect& clip, int band_rows) const;
  // Adds the part that lies in `target`, once moved by (x, y).
  void Draw(const CoverageView& target, int x, int y) const;

 private:
  struct Group {
    size_t begin = 0, end = 0;
    Rect box;
  };
  struct PlacedOutline {
    const Outline* outline;
    Spot spot;
    bool antialias;
    Rect box;
    double scan_work;
  };

  void CloseGroup();

  Rect bounds_;
  std::vector<Stamp> stamps_;
  std::vector<Group> groups_;
  Group open_group_;
  std::vector<Rect> blocks_;  // The box of each kGroupSize groups, or every band of a long text would visit them all.
  std::vector<PlacedOutline> outlines_;
  std::vector<Rect> rects_;
  std::vector<Polygon> polygons_;
};

}  // namespace punchcut
