#include "native/raster/rasterize.h"

#include "native/core/limits.h"
#include "native/raster/color_glyph.h"

namespace punchcut {

RasterGlyph Rasterize(const ScaledFace& face, uint32_t glyph, const Matrix& matrix, Color foreground) {
  CheckLimit(Limit::kFontSize, std::max(face.size().x, face.size().y) * matrix.MaxStretch());
  if (const auto color = ColorGlyph::Load(face, glyph, foreground)) {
    return {GlyphFormat::kColor, color->Paint(matrix, Enclosing(matrix(color->bounds())))};
  }
  RasterSettings settings = face.settings().raster;
  if (face.pixelated()) settings.subpixel = Subpixel::kNone;
  GlyphBitmap bitmap = ScanGlyph(
      matrix == Matrix{} ? face.LoadOutline(glyph) : Outline(face.GlyphPath(glyph).Transformed(matrix)), settings, {});
  const auto is_crisp = [](uint8_t value) { return value == 0 || value == 255; };
  const bool mono = !settings.antialias || (face.pixelated() && std::ranges::all_of(bitmap.data, is_crisp));
  return {mono ? GlyphFormat::kMono : bitmap.channels == 3 ? GlyphFormat::kLcd : GlyphFormat::kGray, std::move(bitmap)};
}

}  // namespace punchcut
