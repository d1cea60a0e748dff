#pragma once

#include <optional>

#include "native/raster/strike.h"
#include "native/text/layout.h"

namespace punchcut {

// From the layout's space to pixels. Whole pixels are kept apart, so that moving by them cannot change any rounding.
struct Placement {
  explicit Placement(const Matrix& whole)
      : x(FloorToPixel(whole.e)), y(FloorToPixel(whole.f)), rest(Matrix::Translation(-x, -y) * whole) {}

  Matrix matrix() const { return Matrix::Translation(x, y) * rest; }

  int x, y;
  Matrix rest;
};

inline constexpr Rect kEverywhere = {-(1 << 26), -(1 << 26), 1 << 26, 1 << 26};

inline Matrix TurnOf(const Segment& segment) {
  if (segment.turn == Turn::kNone) return {};
  return segment.turn == Turn::kClockwise ? Matrix{0, 1, -1, 0} : Matrix{0, -1, 1, 0};
}

// Finds each glyph of one segment in its strike, and where it lies.
class GlyphWalk {
 public:
  GlyphWalk(const Segment& segment, const Placement& placement, const Rect& visible, const GlyphEffect& effect)
      : face_(*segment.face), place_(placement), effect_(effect), moves_only_(placement.rest.OnlyTranslates()) {
    if (!moves_only_ || segment.turn != Turn::kNone) effect_.matrix = place_.rest.Linear() * TurnOf(segment);
    const double reach = (face_.reach() + kMiterLimit * effect.stroke) * (moves_only_ ? 1 : place_.rest.MaxStretch());
    near_ = ToBox(visible).Moved(-place_.x, -place_.y).Grown(reach).Intersection(Box{}.Grown(Strike::kFarthest));
  }

  Strike& strike() {
    if (strike_ == nullptr) strike_ = &Strike::Of(face_, effect_);
    return *strike_;
  }

  // Calls visit(entry, glyph, spot) for each glyph that has ink and may be visible. The others are not even loaded.
  template <typename Visit>
  void ForEach(std::span<const Glyph> glyphs, Visit visit) {
    for (const Glyph& glyph : glyphs) {
      const Point origin = moves_only_ ? glyph.origin + Point{place_.rest.e, place_.rest.f} : place_.rest(glyph.origin);
      if (!IsInside(origin, near_)) continue;
      Strike::Entry& entry = strike().Find(glyph.index);
      if (entry.kind == Strike::Kind::kBlank) continue;
      const Spot spot = strike_->SpotOf(entry, origin);
      visit(entry, glyph, Spot{spot.x + place_.x, spot.y + place_.y, spot.phase});
    }
  }

  // The shortcut for glyphs that are all near, and masks or blanks. No processor can predict where the spaces are, so
  // it calls visit(entry, spot) for those too. Returns the box of their pixels, or nothing once a glyph needs ForEach.
  template <typename Visit>
  std::optional<Rect> ForEachMask(std::span<const Glyph> glyphs, Visit visit) {
    const Point shift{place_.rest.e, place_.rest.f};
    const Box near = near_.Intersection(Box{}.Grown(kFarthestInFine));
    if (!FastPaths() || !moves_only_ || glyphs.empty() || !IsInside(glyphs[0].origin + shift, near)) return {};
    Strike& found = strike();
    const Strike::Grid grid = found.grid();
    const int left = place_.x, top = place_.y;
    Rect fine = Strike::kNoBounds;
    // Most glyphs stand level with the one before, and share the work on their y.
    for (auto glyph = glyphs.begin(); glyph != glyphs.end();) {
      const double level = glyph->origin.y;
      if (!IsInside(glyph->origin + shift, near)) return {};
      const int y = grid.QuartersDown(level + shift.y);
      int highest = Strike::kNoBounds.top, lowest = Strike::kNoBounds.bottom;
      do {
        const double across = glyph->origin.x + shift.x;
        if (!(across > near.left && across < near.right)) [[unlikely]]
          return {};
        const int x = grid.QuartersAcross(across);
        Strike::Entry& entry = found.Find(glyph->index);
        if (entry.kind > Strike::Kind::kMask) [[unlikely]]
          return {};
        fine.left = std::min(fine.left, entry.bounds.left + 16 * x);
        fine.right = std::max(fine.right, entry.bounds.right + 16 * x);
        highest = std::min(highest, entry.bounds.top);
        lowest = std::max(lowest, entry.bounds.bottom);
        const Spot spot = Spot::OfQuarters(x, y);
        visit(entry, Spot{spot.x + left, spot.y + top, spot.phase});
      } while (++glyph != glyphs.end() && glyph->origin.y == level);
      fine.top = std::min(fine.top, highest + 16 * y);
      fine.bottom = std::max(fine.bottom, lowest + 16 * y);
    }
    return fine.empty() ? Rect{} : Strike::PixelsOf(fine).Moved(left, top);
  }

 private:
  // Up to here, a position in 64ths of a pixel can be added to any glyph's bounds.
  static constexpr double kFarthestInFine = 1 << 22;

  static bool IsInside(Point point, const Box& box) {
    return point.x > box.left && point.x < box.right && point.y > box.top && point.y < box.bottom;
  }

  const ScaledFace& face_;
  Placement place_;
  GlyphEffect effect_;
  bool moves_only_;
  Box near_;
  Strike* strike_ = nullptr;
};

}  // namespace punchcut
