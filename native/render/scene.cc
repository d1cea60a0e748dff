#include "native/render/scene.h"

#include "native/render/frame.h"

namespace punchcut {
namespace {

using enum Layer::Role;

bool IsSolid(const TextPaint& style) {
  if (!style.gradient) return style.color.a == 255;
  return std::ranges::all_of(style.gradient->stops, [](const Gradient::Stop& stop) { return stop.color.a == 255; });
}

std::span<const Line> LinesInView(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible) {
  if (!FastPaths() || layout.reach == kUnbounded || visible == kEverywhere || !std::isnormal(matrix.Determinant()))
    return layout.lines;
  double stroke = 0;
  for (const TextPaint& style : paint.styles) stroke = std::max(stroke, style.stroke_width);
  // Snapping moves a box by less than two pixels.
  const double margin = (layout.reach + kMiterLimit * stroke) * matrix.MaxStretch() + 2;
  return layout.LinesNear(matrix.Inverse()(ToBox(visible).Grown(margin)));
}

}  // namespace

Scene::Scene(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible, bool gray)
    : layout_(layout), paint_(paint), placement_(matrix), visible_(visible), gray_(gray) {
  for (const Line& line : LinesInView(layout, paint, matrix, visible)) {
    for (const Segment& segment : layout.SegmentsOf(line)) {
      const uint32_t index = paint.style_of_look[layout.request.spans[segment.span].look];
      const TextPaint& style = paint.styles[index];
      if (!segment.hangs) AddFill(segment, index);
      if (!segment.hangs && style.has_stroke()) AddStroke(segment, index);
      if (style.has_boxes()) AddBoxes(line, segment, index);
    }
  }
  for (const auto& [key, layer] : layers) {
    (key.first == kBackground ? bounds : ink_bounds).Include(layer.shapes.bounds());
    ThreadCache::Current().counts.glyphs_drawn += layer.shapes.stamp_count();
  }
  bounds.Include(ink_bounds);
}

Layer& Scene::LayerOf(Layer::Role role, uint32_t style) {
  return layers.try_emplace({role, style}, Layer{&paint_.styles[style]}).first->second;
}

Shapes& Scene::FillOf(const Strike& strike, uint32_t style) {
  return LayerOf(strike.channels() == 1 ? kFill : kSubpixelFill, style).shapes;
}

// Adds the glyphs in one go, if all are masks and lie in view.
bool Scene::AddMasks(GlyphWalk& walk, std::span<const Glyph> glyphs, uint32_t style) {
  std::array<Stamp, Shapes::kGroupSize> stamps;  // NOLINT(*-member-init): each is written before it is read.
  Stamp* next = stamps.data();
  bool unseen = false;  // A glyph out of view is not worth scanning.
  const std::optional<Rect> box = walk.ForEachMask(glyphs, [&](Strike::Entry& entry, const Spot& spot) {
    const Mask* mask = entry.masks[spot.phase];
    if (mask == nullptr) [[unlikely]] {
      unseen = unseen || entry.BoxAt(spot).Intersection(visible_).empty();
      if (!unseen) mask = &walk.strike().MaskOf(entry, spot.phase);
    }
    *next = {mask, spot.x, spot.y};
    next += static_cast<int>(entry.kind == Strike::Kind::kMask);
  });
  if (!box || unseen || box->Intersection(visible_) != *box) return false;
  if (!box->empty()) FillOf(walk.strike(), style).AddStamps({stamps.data(), next}, *box);
  return true;
}

void Scene::AddFill(const Segment& segment, uint32_t style) {
  const Color color = paint_.styles[style].color;
  GlyphWalk walk(segment, placement_, visible_, {.gray = gray_, .foreground = {color.r, color.g, color.b, 255}});
  Shapes* shapes = nullptr;
  const auto add = [&](Strike::Entry& entry, const Glyph& glyph, const Spot& spot) {
    const Rect box = entry.BoxAt(spot);
    if (box.Intersection(visible_).empty()) return;
    if (entry.is_picture()) {
      pictures.push_back({segment.face, &walk.strike(), &entry, glyph.index, spot, color.a});
      ink_bounds.Include(box);
      return;
    }
    if (shapes == nullptr) shapes = &FillOf(walk.strike(), style);
    shapes->AddGlyph(walk.strike(), entry, spot, box);
  };
  for (std::span<const Glyph> rest = layout_.GlyphsOf(segment); !rest.empty();) {
    const std::span<const Glyph> glyphs = rest.first(std::min(rest.size(), Shapes::kGroupSize));
    if (!AddMasks(walk, glyphs, style)) walk.ForEach(glyphs, add);
    rest = rest.subspan(glyphs.size());
  }
}

// The stroke is the glyph together with the band around it, so the fill's soft edge lies on solid colour.
void Scene::AddStroke(const Segment& segment, uint32_t index) {
  const TextPaint& style = paint_.styles[index];
  Layer& layer = LayerOf(kStroke, index);
  const bool shows_through = !IsSolid(style);
  for (const double radius : {0.0, style.stroke_width}) {
    GlyphWalk walk(segment, placement_, visible_, {.stroke = radius, .join = style.join, .gray = true});
    walk.ForEach(layout_.GlyphsOf(segment), [&](Strike::Entry& entry, const Glyph&, const Spot& spot) {
      const Rect box = entry.BoxAt(spot);
      if (entry.is_picture() || box.Intersection(visible_).empty()) return;
      layer.shapes.AddGlyph(walk.strike(), entry, spot, box);
      if (shows_through && radius == 0) layer.holes.AddGlyph(walk.strike(), entry, spot, box);
    });
  }
}

void Scene::AddBoxes(const Line& line, const Segment& segment, uint32_t index) {
  const TextPaint& style = paint_.styles[index];
  Matrix space = placement_.matrix() * layout_.SpaceOf(line);
  if (style.background.a > 0)
    LayerOf(kBackground, index).shapes.AddBox(BackgroundOf(layout_, line, segment), space, false);
  // The glyphs' baseline moves to a pixel's edge, and the lines must keep their distance from it.
  if (space.OnlyTranslates() && layout_.request.spans[segment.span].font->primary().hinted())
    space.f = std::floor(space.f + 0.5);
  for (const Box& box : DecorationsOf(layout_, segment, style)) {
    LayerOf(style.decoration_color ? kDecoration : kFill, index).shapes.AddBox(box, space, true);
    if (!style.has_stroke()) continue;
    Layer& stroke = LayerOf(kStroke, index);
    stroke.shapes.AddBox(box.Grown(style.stroke_width), space, true);
    if (!IsSolid(style)) stroke.holes.AddBox(box, space, true);
  }
}

}  // namespace punchcut
