#pragma once

#include <type_traits>
#include <vector>

#include "native/core/path.h"
#include "native/font/freetype.h"

namespace punchcut {

// An outline in the form that FreeType's rasterizer takes: 64ths of a pixel, y up. All that crosses its interface is in
// pixels with y down.
class Outline {
 public:
  Outline() = default;
  explicit Outline(const FT_Outline& outline);
  explicit Outline(const Path& path);
  // A box for each run of a bitmap glyph's pixels, made `widening` longer. A grey pixel's box is as tall as it is dark.
  static Outline OfBitmap(const FT_GlyphSlotRec& slot, int widening);

  bool empty() const { return points_.empty(); }
  size_t bytes() const { return points_.size() * (sizeof(FT_Vector) + 2); }

  // The view lasts until the outline changes. Whoever moves its points must put them back.
  FT_Outline View() const;
  // The curves' own bounds, in 64ths of a pixel.
  Rect ExactBounds() const;
  Path ToPath() const;

  void Embolden(Point by);
  void MoveRight(double distance);
  void Magnify(int across, int down);
  // Moves each point right by `shear` times its height.
  void Slant(double shear);

 private:
  std::vector<FT_Vector> points_;
  std::vector<std::remove_pointer_t<decltype(FT_Outline::tags)>> tags_;
  std::vector<std::remove_pointer_t<decltype(FT_Outline::contours)>> contour_ends_;
  int flags_ = 0;
};

}  // namespace punchcut
