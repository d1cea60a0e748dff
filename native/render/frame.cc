#include "native/render/frame.h"

#include <numbers>

#include "native/render/glyph_walk.h"

namespace punchcut {
namespace {

Box BasisOf(const Layout& layout, const Paint& paint) {
  if (paint.anchor.basis == Anchor::Basis::kInk) return Padded(ToBox(InkOf(layout)), paint.padding);
  Box box = LinesBox(layout, paint);
  if (paint.anchor.basis == Anchor::Basis::kCap && !layout.request.style.vertical()) {
    double cap_height = 0;
    for (const Segment& segment : layout.SegmentsOf(layout.lines.front())) {
      cap_height = std::max(cap_height, layout.request.spans[segment.span].font->primary().metrics().cap_height);
    }
    box.top = -(cap_height > 0 ? cap_height : layout.request.font->primary().metrics().cap_height);
    box.bottom = layout.lines.back().baseline;
  }
  return Padded(box, paint.padding);
}

double Locate(const Layout& layout, const Anchor::Place& place, double low, double high) {
  const Line &first = layout.lines.front(), &last = layout.lines.back();
  switch (place.from) {
    case Anchor::From::kBox:
      return low + (high - low) * place.share;
    case Anchor::From::kLineStart:
      return std::lerp(layout.request.style.vertical() ? 0 : layout.TextBox().left, layout.extent,
                       first.level != 0 ? 1 - place.share : place.share);
    case Anchor::From::kFirstBaseline:
      return -place.share * (place.share > 0 ? first.before : first.after);
    case Anchor::From::kLastBaseline:
      return layout.request.style.vertical() ? high : last.baseline;
    default:
      return 0;
  }
}

std::pair<double, double> EndsOf(const Layout& layout, const Segment& segment) {
  const std::span<const Glyph> glyphs = layout.GlyphsOf(segment);
  return std::minmax({glyphs.front().pen, glyphs.back().pen + glyphs.back().advance});
}

}  // namespace

std::pair<Point, Point> Gradient::EndsIn(const Box& box) const {
  if (ends) return *ends;
  const double radians = angle * std::numbers::pi / 180;
  const Point direction{std::sin(radians), -std::cos(radians)},
      middle{(box.left + box.right) / 2, (box.top + box.bottom) / 2};
  // Long enough for the ends to reach two corners.
  const Point half = direction * ((std::abs(box.width() * direction.x) + std::abs(box.height() * direction.y)) / 2);
  return {middle - half, middle + half};
}

Rect InkOf(const Layout& layout) {
  Rect ink;
  const Placement at_origin({});
  for (const Segment& segment : layout.segments) {
    if (segment.hangs) continue;
    GlyphWalk walk(segment, at_origin, kEverywhere, {});
    const std::span<const Glyph> glyphs = layout.GlyphsOf(segment);
    if (const std::optional<Rect> box = walk.ForEachMask(glyphs, [](const Strike::Entry&, const Spot&) {})) {
      ink.Include(*box);
    } else {
      walk.ForEach(glyphs,
                   [&](const Strike::Entry& entry, const Glyph&, const Spot& spot) { ink.Include(entry.BoxAt(spot)); });
    }
  }
  return ink;
}

Box LinesBox(const Layout& layout, const Paint& paint) {
  return paint.anchor.x.from == Anchor::From::kOrigin ? layout.box() : layout.TextBox();
}

Box Padded(const Box& box, const Box& padding) {
  return {box.left - padding.left, box.top - padding.top, box.right + padding.right, box.bottom + padding.bottom};
}

Matrix AnchorMatrix(const Layout& layout, const Paint& paint) {
  const Anchor& anchor = paint.anchor;
  const bool scales = paint.scale_to != Point{};
  if (!scales && anchor.x.from == Anchor::From::kOrigin && anchor.y.from == Anchor::From::kOrigin)
    return paint.transform;
  const Box box = BasisOf(layout, paint);
  Point scale{box.width() > 0 ? paint.scale_to.x / box.width() : 0,
              box.height() > 0 ? paint.scale_to.y / box.height() : 0};
  if (scale.x == 0) scale.x = scale.y > 0 ? scale.y : 1;
  if (scale.y == 0) scale.y = scale.x;
  return paint.transform * Matrix::Scaling(scale.x, scale.y) *
         Matrix::Translation(-Locate(layout, anchor.x, box.left, box.right),
                             -Locate(layout, anchor.y, box.top, box.bottom));
}

Box BackgroundOf(const Layout& layout, const Line& line, const Segment& segment) {
  const auto [left, right] = EndsOf(layout, segment);
  // Trailing spaces count as far as they do in the layout's width.
  const Box box{left, -line.before, right, line.after};
  return segment.hangs && line.wraps
             ? Box{}
             : box.Intersection({0, box.top, segment.hangs ? layout.extent : right, box.bottom});
}

std::vector<Box> DecorationsOf(const Layout& layout, const Segment& segment, const TextPaint& style) {
  std::vector<Box> boxes;
  if (segment.hangs) return boxes;
  const Metrics& metrics = layout.request.spans[segment.span].font->primary().metrics();
  const auto add = [&, ends = EndsOf(layout, segment)](double offset, double thickness) {
    boxes.push_back(
        Box{ends.first, offset, ends.second, offset + thickness}.Moved(0, layout.BaselineShift(segment.span)));
  };
  // Some fonts put the underline so high that it would run into the letters.
  if (style.underline)
    add(std::max(metrics.underline_offset, std::min(metrics.underline_thickness, metrics.descent / 2)),
        metrics.underline_thickness);
  if (style.strikethrough) add(metrics.strikethrough_offset, metrics.strikethrough_thickness);
  if (style.overline) add(-metrics.ascent, metrics.underline_thickness);
  return boxes;
}

}  // namespace punchcut
