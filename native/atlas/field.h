#pragma once

#include "native/atlas/edges.h"
#include "native/raster/glyph_bitmap.h"

namespace punchcut {

// The signed distance field of a path. Distances span `range` pixels, with 127.5 on the outline and more inside.
class DistanceField {
 public:
  DistanceField(const Path& path, double range);

  // The outline's pixels, and half the range around them. Empty if the path fills nothing.
  const Rect& box() const { return box_; }

  GlyphBitmap Plain() const;
  // Three channels, whose median keeps corners sharp.
  GlyphBitmap MultiChannel() const;

 private:
  std::vector<float> Signs() const;

  double range_;
  std::vector<Loop> loops_;
  Rect box_;
};

}  // namespace punchcut
