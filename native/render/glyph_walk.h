#pragma once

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

// Calls visit(strike, entry, glyph, spot) for each glyph of the segment that has ink and may reach `visible`.
// The others are not even loaded.
template <typename Visit>
void WalkGlyphs(const Layout& layout, const Segment& segment, const Placement& placement, const Rect& visible,
                GlyphEffect effect, Visit visit) {
  if (segment.hangs) return;
  const bool moves_only = placement.rest.OnlyTranslates();
  if (!moves_only || segment.turn != Turn::kNone) effect.matrix = placement.rest.Linear() * TurnOf(segment);
  const double reach =
      (segment.face->reach() + kMiterLimit * effect.stroke) * (moves_only ? 1 : placement.rest.MaxStretch());
  const Box near =
      ToBox(visible).Moved(-placement.x, -placement.y).Grown(reach).Intersection(Box{}.Grown(Strike::kFarthest));
  const Placement place = placement;
  Strike* strike = nullptr;
  for (const Glyph& glyph : layout.GlyphsOf(segment)) {
    const Point origin = moves_only ? glyph.origin + Point{place.rest.e, place.rest.f} : place.rest(glyph.origin);
    if (!(origin.x > near.left && origin.x < near.right && origin.y > near.top && origin.y < near.bottom)) continue;
    if (strike == nullptr) [[unlikely]]
      strike = &Strike::Of(*segment.face, effect);
    Strike::Entry& entry = strike->Find(glyph.index);
    if (entry.kind == Strike::Kind::kBlank) continue;
    const Spot spot = strike->SpotOf(entry, origin);
    visit(*strike, entry, glyph, Spot{spot.x + place.x, spot.y + place.y, spot.phase});
  }
}

}  // namespace punchcut
