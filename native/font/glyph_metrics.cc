#include "native/font/glyph_metrics.h"

#include "native/font/glyph_loader.h"

namespace punchcut {
namespace {

double Widened(const ScaledFace& face, double advance) { return advance != 0 ? advance + face.added_advance() : 0; }

}  // namespace

double LinearAdvance(const ScaledFace& face, uint32_t glyph) {
  return Widened(face, hb_font_get_glyph_h_advance(face.instance().font(), glyph) * face.scale().x);
}

double Placed(const ScaledFace& face, double distance) {
  return face.settings().subpixel_positioning ? distance : std::round(distance);
}

GlyphMetrics MeasureGlyph(const ScaledFace& face, uint32_t glyph, bool compute) {
  hb_font_t* font = face.instance().font();
  const Point scale = face.scale();
  GlyphMetrics metrics{.bounds = Matrix::Scaling(1.0 / 64, 1.0 / 64)(ToBox(face.LoadOutline(glyph).ExactBounds()))};
  hb_glyph_extents_t extents{};
  if (face.face().info().has_color() && (face.settings().raster.color || !face.face().info().has_outlines) &&
      hb_font_get_glyph_extents(font, glyph, &extents) != 0) {
    metrics.bounds = Matrix::Scaling(scale.x, -scale.y)(
        Box{0, 0, 1.0 * extents.width, 1.0 * extents.height}.Moved(extents.x_bearing, extents.y_bearing));
  }
  metrics.linear_advance = LinearAdvance(face, glyph);
  metrics.advance = Placed(face, metrics.linear_advance);
  FT_GlyphSlot slot = GlyphLoader::Of(face.instance())
                          .Load(glyph, face.size(), face.load_flags() | (compute ? FT_LOAD_COMPUTE_METRICS : 0));
  metrics.hinted_advance = slot != nullptr && face.face().info().has_outlines
                               ? Widened(face, static_cast<double>(slot->advance.x) / 64)
                               : metrics.advance;

  hb_position_t x = 0, y = 0;
  hb_font_get_glyph_origin_for_direction(font, glyph, HB_DIRECTION_TTB, &x, &y);
  metrics.vertical_advance = Placed(face, Widened(face, -hb_font_get_glyph_v_advance(font, glyph) * scale.y));
  metrics.vertical_offset = {-x * scale.x, y * scale.y};
  return metrics;
}

}  // namespace punchcut
