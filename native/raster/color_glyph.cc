#include "native/raster/color_glyph.h"

#include "native/core/work.h"
#include "native/font/glyph_loader.h"
#include "native/image/blit.h"

namespace punchcut {

std::optional<ColorGlyph> ColorGlyph::Load(const ScaledFace& face, uint32_t glyph, Color foreground) {
  const FaceInfo& info = face.face().info();
  // A font of colour bitmaps alone has nothing else to draw.
  if (!info.has_color() || (!face.settings().raster.color && info.has_outlines)) return std::nullopt;
  ColorGlyph result;
  if (info.has_colr) result.graph_ = ReadPaintGraph(face, glyph, foreground);
  if (!result.graph_.empty()) {
    result.to_pixels_ = Matrix::Scaling(face.scale().x, -face.scale().y);
    const double reach = face.reach();
    result.bounds_ = result.to_pixels_(BoundsOf(result.graph_)).Intersection({-reach, -reach, reach, reach});
    return result.bounds_.empty() ? std::nullopt : std::optional(std::move(result));
  }

  double strike_size = 0;
  FT_GlyphSlot slot = info.has_color_bitmaps
                          ? GlyphLoader::Of(face.instance()).LoadColorBitmap(glyph, face.size().y, strike_size)
                          : nullptr;
  if (slot == nullptr) return std::nullopt;
  const FT_Bitmap& bitmap = slot->bitmap;
  AddWork(15.0 * bitmap.width * bitmap.rows);
  result.bitmap_ = {Rect{0, 0, static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)}.Moved(slot->bitmap_left,
                                                                                                    -slot->bitmap_top),
                    4};
  for (unsigned y = 0; y < bitmap.rows; ++y) {
    const uint8_t* row = bitmap.buffer + static_cast<ptrdiff_t>(y) * bitmap.pitch;
    result.bitmap_.data.insert(result.bitmap_.data.end(), row, row + size_t{4} * bitmap.width);
  }
  const Matrix scaling = Matrix::Scaling(face.size().x / strike_size, face.size().y / strike_size);
  result.bounds_ = scaling(ToBox(result.bitmap_.box));
  result.to_pixels_ = scaling * Matrix::Translation(result.bitmap_.box.left, result.bitmap_.box.top);
  return result;
}

GlyphBitmap ColorGlyph::Paint(const Matrix& matrix, const Rect& box) const {
  GlyphBitmap picture = GlyphBitmap::Blank(box, 4);
  const Matrix placement = Matrix::Translation(-box.left, -box.top) * matrix * to_pixels_;
  if (graph_.empty()) {
    Blit(ViewOf(bitmap_, Format::kBgraPremultiplied), ViewOf(picture), {.placement = placement});
  } else {
    DrawPaintGraph(graph_, placement, ViewOf(picture));
  }
  return picture;
}

}  // namespace punchcut
