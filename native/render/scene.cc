#include "native/render/scene.h"

#include "native/render/frame.h"

namespace punchcut {
namespace {

using enum Layer::Role;

bool IsSolid(const TextPaint& style) {
  if (!style.gradient) return style.color.a == 255;
  return std::ranges::all_of(style.gradient->stops, [](const Gradient::Stop& stop) { return stop.color.a == 255; });
}

}  // namespace

Scene::Scene(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible, bool gray)
    : layout_(layout), paint_(paint), placement_(matrix), visible_(visible), gray_(gray) {
  for (const Line& line : layout.lines) {
    for (const Segment& segment : layout.SegmentsOf(line)) {
      const uint32_t index = paint.style_of_span[segment.span];
      const TextPaint& style = paint.styles[index];
      AddFill(segment, index);
      if (style.has_stroke()) AddStroke(segment, index);
      if (style.background.a > 0 || style.has_decoration()) AddBoxes(line, segment, index);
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

void Scene::AddFill(const Segment& segment, uint32_t style) {
  const Color color = paint_.styles[style].color;
  const GlyphEffect effect{.gray = gray_, .foreground = {color.r, color.g, color.b, 255}};
  Shapes* shapes = nullptr;
  const Rect visible = visible_;
  WalkGlyphs(layout_, segment, placement_, visible_, effect,
             [&](Strike& strike, Strike::Entry& entry, const Glyph& glyph, const Spot& spot) {
               const Rect box = entry.BoxAt(spot);
               if (box.right <= visible.left || box.left >= visible.right || box.bottom <= visible.top ||
                   box.top >= visible.bottom)
                 return;
               if (entry.is_picture()) [[unlikely]] {
                 pictures.push_back({segment.face, &strike, &entry, glyph.index, spot, color.a});
                 ink_bounds.Include(box);
                 return;
               }
               if (shapes == nullptr) shapes = &LayerOf(strike.channels() == 1 ? kFill : kSubpixelFill, style).shapes;
               shapes->AddGlyph(strike, entry, spot, box);
             });
}

// The stroke is the glyph together with the band around it, so the fill's soft edge lies on solid colour.
void Scene::AddStroke(const Segment& segment, uint32_t index) {
  const TextPaint& style = paint_.styles[index];
  Layer& layer = LayerOf(kStroke, index);
  const bool shows_through = !IsSolid(style);
  for (const double radius : {0.0, style.stroke_width}) {
    const GlyphEffect effect{.stroke = radius, .join = style.join, .gray = true};
    WalkGlyphs(layout_, segment, placement_, visible_, effect,
               [&](Strike& strike, Strike::Entry& entry, const Glyph&, const Spot& spot) {
                 const Rect box = entry.BoxAt(spot);
                 if (entry.is_picture() || box.Intersection(visible_).empty()) return;
                 layer.shapes.AddGlyph(strike, entry, spot, box);
                 if (shows_through && radius == 0) layer.holes.AddGlyph(strike, entry, spot, box);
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
