#include "native/render/render.h"

#include "native/core/limits.h"
#include "native/image/fill.h"
#include "native/render/frame.h"
#include "native/text/choose_face.h"

namespace punchcut {
namespace {

// The rounding error of a sum must not add a row or a column.
Rect Covering(const Box& box) { return Enclosing(box.Grown(-1e-6)); }

Rect ClipOf(const Paint& paint) {
  const auto nearest = [](double edge) { return FloorToPixel(edge + 0.5); };
  return paint.clip ? Rect{nearest(paint.clip->left), nearest(paint.clip->top), nearest(paint.clip->right),
                           nearest(paint.clip->bottom)}
                    : kEverywhere;
}

void DrawBackground(const Box& box, const Matrix& matrix, Color color, const Rect& clip, const ImageView& target) {
  if (matrix.b == 0 && matrix.c == 0)
    return Fill(target, Covering(matrix(box)).Intersection(clip), color, Blend::kOver);
  Shapes shape;
  shape.AddBox(box, matrix, false);
  const Rect area = shape.bounds().Intersection(clip);
  if (area.empty()) return;
  std::vector<uint8_t> row(area.width());
  for (int y = area.top; y < area.bottom; ++y) {
    std::ranges::fill(row, 0);
    const CoverageView coverage{row.data(), row.size(), {area.left, y, area.right, y + 1}};
    shape.Draw(coverage, 0, 0);
    Brush(color, false).Paint(coverage, coverage.area, target);
  }
}

// An image of its own has no point to be put at, so the text origin stays on a pixel's corner.
Matrix OwnMatrix(const Layout& layout, const Paint& paint) {
  return Matrix::Translation(paint.transform.e, paint.transform.f) * AnchorMatrix(layout, paint).Linear();
}

// Checked before any glyph is scanned. It is never empty, as a PNG cannot be.
Rect LinesOf(const Layout& layout, const Paint& paint, const Matrix& matrix) {
  const Box box = matrix(LinesBox(layout, paint));
  CheckImageSize(std::ceil(box.width()), std::ceil(box.height()));
  Rect lines = Covering(box);
  lines.right = std::max(lines.right, lines.left + 1);
  lines.bottom = std::max(lines.bottom, lines.top + 1);
  return lines;
}

// Whole pixels and overhangs can take fitted text past its box. Blank edges of the lines then give way.
Rect TrimmedToRoom(Rect bounds, const Rect& drawn, Point room) {
  bounds.Include(drawn);
  const Rect kept = drawn.empty() ? Rect{bounds.left, bounds.top, bounds.left + 1, bounds.top + 1} : drawn;
  const int width = FloorToPixel(room.x), height = FloorToPixel(room.y);
  bounds.right = std::clamp(bounds.left + width, kept.right, bounds.right);
  bounds.bottom = std::clamp(bounds.top + height, kept.bottom, bounds.bottom);
  bounds.left = std::clamp(bounds.right - width, bounds.left, kept.left);
  bounds.top = std::clamp(bounds.bottom - height, bounds.top, kept.top);
  return bounds;
}

Rect ImageBounds(Rect lines, const Rect& drawn, const Paint& paint) {
  lines.Include(drawn);
  const Box padded = Padded(ToBox(lines), paint.padding);
  CheckImageSize(std::ceil(padded.width()), std::ceil(padded.height()));
  return Enclosing(padded);
}

ImageFrame FrameOf(const Rect& bounds, const Matrix& matrix) {
  return {bounds.width(), bounds.height(), Matrix::Translation(-bounds.left, -bounds.top) * matrix};
}

}  // namespace

Rect DrawLayout(const Layout& layout, const Paint& paint, Point at, const ImageView& target) {
  const Matrix matrix = Matrix::Translation(at.x, at.y) * AnchorMatrix(layout, paint);
  const Rect clip = ClipOf(paint).Intersection(target.bounds());
  const bool on_ink = paint.anchor.basis == Anchor::Basis::kInk;
  const Box box = Padded(on_ink ? ToBox(InkOf(layout)) : LinesBox(layout, paint), paint.padding);
  Rect bounds = Covering(matrix(box));
  bounds = {bounds.left, bounds.top, std::max(bounds.right, bounds.left), std::max(bounds.bottom, bounds.top)};
  if (clip.empty()) return bounds;

  // Whatever can fail does so before the first pixel changes.
  const Drawing drawing(layout, paint, matrix, clip);
  drawing.CountWork(clip);
  if (paint.background.a > 0) DrawBackground(box, matrix, paint.background, clip, target);
  drawing.Draw(target, 0, 0, clip);
  bounds.Include(drawing.bounds());
  return bounds;
}

bool IsQuickToFrame(const TextRequest& request, const Paint& paint) {
  constexpr size_t kMostUnits = 200;
  if (!FastPaths() || request.spans.size() > 1 || request.style.fit) return false;
  if (paint.shadow || paint.scale_to != Point{} || paint.transform != Matrix{}) return false;
  const TextPaint& style = paint.styles[paint.style_of_look[request.spans[0].look]];
  if (style.has_stroke() || style.has_boxes()) return false;
  const Font& font = *request.spans[0].font;
  return request.text.size() + request.style.ellipsis.size() <= kMostUnits &&
         !font.primary().face().info().has_color() && NeedsNoFallback(font, request.text) &&
         NeedsNoFallback(font, request.style.ellipsis);
}

ImageFrame QuickFrame(const Layout& layout, const Paint& paint) {
  const Rect lines = LinesOf(layout, paint, {});
  return FrameOf(ImageBounds(lines, InkOf(layout), paint), {});
}

Rendering::Rendering(const Layout& layout, const Paint& paint)
    : paint_(paint),
      matrix_(OwnMatrix(layout, paint)),
      bounds_(LinesOf(layout, paint, matrix_)),
      drawing_(layout, paint, matrix_, kEverywhere) {
  if (layout.request.style.fit && matrix_.OnlyTranslates())
    bounds_ = TrimmedToRoom(bounds_, drawing_.bounds(), layout.request.style.room());
  bounds_ = ImageBounds(bounds_, drawing_.bounds(), paint);
  drawing_.CountWork(bounds_);
}

ImageFrame Rendering::frame() const { return FrameOf(bounds_, matrix_); }

void Rendering::Draw(const ImageView& target) const {
  drawing_.DrawFresh(target, -bounds_.left, -bounds_.top, ClipOf(paint_).Moved(-bounds_.left, -bounds_.top),
                     paint_.background);
}

void Preload(const ScaledFace& face, uint32_t glyph) {
  Strike& strike = Strike::Of(face, {});
  Strike::Entry& entry = strike.Find(glyph);
  for (int quarter = 0; quarter < 4 && entry.kind == Strike::Kind::kMask; ++quarter)
    strike.MaskOf(entry, strike.SpotOf(entry, {quarter / 4.0, 0}).phase);
}

}  // namespace punchcut
