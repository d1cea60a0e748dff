#include "native/render/drawing.h"

#include "native/core/cancel.h"
#include "native/image/blit.h"
#include "native/image/blur.h"
#include "native/image/fill.h"
#include "native/image/image.h"
#include "native/image/rows.h"
#include "native/raster/color_glyph.h"

namespace punchcut {
namespace {

using enum Layer::Role;

// Coverage is made and used a band at a time, while it is in the first cache.
constexpr size_t kBandBytes = 24 << 10;
constexpr int kLeastBandRows = 16, kWidestBand = 1 << 15;

// The thread's memory for one band.
uint8_t* ClearBand(size_t bytes) {
  static thread_local std::vector<uint8_t> buffer;
  buffer.assign(bytes, 0);
  return buffer.data();
}

// Calls `use` with the coverage of each band of `area`.
template <typename Use>
void ForEachBand(const Layer& layer, int channels, int x, int y, const Rect& area, Use use) {
  if (area.empty()) return;
  const size_t stride = (static_cast<size_t>(std::min(area.width(), kWidestBand)) * channels + 2 * kMaskPadding - 1) /
                        kMaskPadding * kMaskPadding;
  const int rows = std::max(static_cast<int>(kBandBytes / stride), kLeastBandRows);
  const bool has_holes = !layer.holes.bounds().empty();
  for (int top = area.top; top < area.bottom; top += rows) {
    CheckCancelled();
    for (int left = area.left; left < area.right; left += kWidestBand) {
      const Rect part = Rect{left, top, left + kWidestBand, top + rows}.Intersection(area);
      const size_t bytes = stride * part.height();
      const CoverageView band{ClearBand(has_holes ? 2 * bytes : bytes), stride, part, channels};
      layer.shapes.Draw(band, x, y);
      if (has_holes) {
        layer.holes.Draw({band.data + bytes, stride, part, channels}, x, y);
        SubtractCoverage(band.data + bytes, bytes, band.data);
      }
      use(band);
    }
  }
}

void DrawPicture(const PlacedPicture& placed, const ImageView& target, int x, int y, const Rect& clip,
                 uint8_t opacity) {
  x += placed.spot.x;
  y += placed.spot.y;
  GlyphBitmap large;
  if (placed.entry->kind == Strike::Kind::kLargePicture) {
    const Rect part = placed.entry->BoxAt({}).Intersection(clip.Moved(-x, -y));
    if (part.empty()) return;
    const GlyphEffect& effect = placed.strike->effect();
    large = ColorGlyph::Load(*placed.face, placed.glyph, effect.foreground).value().Paint(effect.matrix, part);
  }
  const GlyphBitmap& picture = large.data.empty() ? placed.entry->picture : large;
  Blit(ViewOf(picture), target,
       {.placement = Matrix::Translation(x + picture.box.left, y + picture.box.top), .clip = clip, .opacity = opacity});
}

int ReachOf(const Shadow& shadow) { return BlurredCoverage::Reach(shadow.sigma); }

}  // namespace

Drawing::Drawing(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible)
    : layout_(layout), paint_(paint), matrix_(matrix), scene_(layout, paint, matrix, visible, false) {
  if (!paint.shadow) return;
  const Matrix moved = Matrix::Translation(paint.shadow->offset.x, paint.shadow->offset.y) * matrix;
  shadow_.emplace(layout, paint, moved, visible.Grown(ReachOf(*paint.shadow)), true);
}

Rect Drawing::bounds() const {
  Rect bounds = scene_.bounds;
  if (shadow_ && !shadow_->ink_bounds.empty()) bounds.Include(shadow_->ink_bounds.Grown(ReachOf(*paint_.shadow)));
  return bounds;
}

void Drawing::CountWork(const Rect& clip) const {
  const auto pictures = [](const Scene& scene, const Rect& visible) {
    double steps = 0;
    for (const PlacedPicture& picture : scene.pictures) {
      const double each = picture.entry->kind == Strike::Kind::kLargePicture ? 40 : 3;
      steps += each * PixelCount(picture.entry->BoxAt(picture.spot).Intersection(visible));
    }
    return steps;
  };
  double steps = pictures(scene_, clip);
  for (const auto& [key, layer] : scene_.layers) {
    const double each = paint_.linear_light ? 12 : layer.style->gradient || key.first == kSubpixelFill ? 4 : 1;
    steps += each * PixelCount(layer.shapes.bounds().Intersection(clip)) + layer.shapes.Work(clip, kLeastBandRows) +
             layer.holes.Work(clip, kLeastBandRows) + (layer.style->gradient ? 4e4 : 0);
  }
  if (shadow_) {
    const Rect visible = clip.Grown(ReachOf(*paint_.shadow));
    steps += pictures(*shadow_, visible) + 15 * PixelCount(bounds().Intersection(visible));
    for (const auto& [key, layer] : shadow_->layers) steps += layer.shapes.Work(visible, visible.height());
  }
  AddWork(steps);
}

Brush Drawing::BrushOf(Layer::Role role, const TextPaint& style, int x, int y) const {
  if (role == kBackground) return {style.background, paint_.linear_light};
  if (role == kStroke) return {style.stroke_color, paint_.linear_light};
  if (role == kDecoration) return {*style.decoration_color, paint_.linear_light};
  if (!style.gradient) return {style.color, paint_.linear_light};
  return {*style.gradient, layout_.box(), Matrix::Translation(x, y) * matrix_, paint_.linear_light};
}

void Drawing::DrawShadow(const ImageView& target, int x, int y, const Rect& clip) const {
  if (!shadow_ || shadow_->ink_bounds.empty()) return;
  const int reach = ReachOf(*paint_.shadow);
  const Rect area = shadow_->ink_bounds.Moved(x, y).Grown(reach).Intersection(clip.Grown(reach));
  if (area.Intersection(clip).empty()) return;
  BlurredCoverage coverage(area);
  const CoverageView& view = coverage.view();
  const ImageView alpha{view.data, area.width(), area.height(), view.stride, Format::kAlpha};
  for (const PlacedPicture& picture : shadow_->pictures)
    DrawPicture(picture, alpha, x - area.left, y - area.top, alpha.bounds(), 255);
  for (const auto& [key, layer] : shadow_->layers) {
    if (key.first != kBackground) layer.shapes.Draw(view, x, y);
  }
  coverage.Blur(paint_.shadow->sigma);
  Brush(paint_.shadow->color, paint_.linear_light).Paint(view, area.Intersection(clip), target);
}

void Drawing::DrawSolidly(const ImageView& target, int x, int y, const Rect& clip) const {
  const auto draw_layers = [&](bool backgrounds) {
    for (const auto& [key, layer] : scene_.layers) {
      if ((key.first == kBackground) != backgrounds) continue;
      const Brush brush = BrushOf(key.first, *layer.style, x, y);
      ForEachBand(layer, key.first == kSubpixelFill ? 4 : 1, x, y, layer.shapes.bounds().Moved(x, y).Intersection(clip),
                  [&](const CoverageView& band) { brush.Paint(band, band.area, target); });
    }
  };
  draw_layers(true);
  DrawShadow(target, x, y, clip);
  draw_layers(false);
  for (const PlacedPicture& picture : scene_.pictures) DrawPicture(picture, target, x, y, clip, picture.opacity);
}

void Drawing::Draw(const ImageView& target, int x, int y, const Rect& clip) const {
  const Rect area = bounds().Moved(x, y).Intersection(clip).Intersection(target.bounds());
  if (area.empty() || paint_.opacity == 0) return;
  if (paint_.opacity == 255) return DrawSolidly(target, x, y, area);
  // The layers fade as one, so a stroke does not show through its fill.
  const Image group(area.width(), area.height());
  Fill(group, group.bounds(), {});
  DrawSolidly(group, x - area.left, y - area.top, group.bounds());
  if (!paint_.linear_light) {
    return Blit(group, target, {.placement = Matrix::Translation(area.left, area.top), .opacity = paint_.opacity});
  }
  std::vector<Color> below(area.width());
  for (int row = 0; row < group.height; ++row) {
    TintColors(group.Colors(row), below.size(), {255, 255, 255, paint_.opacity}, group.Colors(row));
    ReadRow(target, area.left, area.top + row, group.width, below.data());
    BlendInLinearLight(group.Colors(row), below.size(), below.data());
    WriteRow(target, area.left, area.top + row, group.width, below.data());
  }
}

void Drawing::DrawFresh(const ImageView& target, int x, int y, const Rect& clip, Color background) const {
  const bool one_plain_layer = scene_.layers.size() == 1 && scene_.layers.begin()->first.first == kFill &&
                               !scene_.layers.begin()->second.style->gradient;
  if (!FastPaths() || !one_plain_layer || background != Color{} || target.format != Format::kRgba ||
      target.width > kWidestBand || shadow_ || paint_.clip || paint_.opacity != 255) {
    Fill(target, target.bounds(), background);
    return Draw(target, x, y, clip);
  }
  // One colour on nothing needs no blending: the coverage is the alpha.
  const Layer& layer = scene_.layers.begin()->second;
  const Color color = layer.style->color;
  // The image holds every glyph whole, so all that spills past a row's end is zeros, and rows need no gap between them.
  const size_t width = target.width;
  const int rows = std::max(static_cast<int>(kBandBytes / width), kLeastBandRows);
  for (int top = 0; top < target.height; top += rows) {
    if (top > 0) CheckCancelled();
    const Rect area{0, top, target.width, std::min(top + rows, target.height)};
    const size_t count = width * area.height();
    uint8_t* band = ClearBand(count + kMaskPadding);
    layer.shapes.Draw({band, width, area}, x, y);
    InkFromCoverage(band, count, color, reinterpret_cast<Color*>(target.Row(top)));
  }
  for (const PlacedPicture& picture : scene_.pictures)
    DrawPicture(picture, target, x, y, target.bounds(), picture.opacity);
}

}  // namespace punchcut
