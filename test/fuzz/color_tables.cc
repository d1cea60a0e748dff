#include "native/font/glyph_metrics.h"
#include "native/font/inspect.h"
#include "native/raster/rasterize.h"
#include "test/fuzz/font_input.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return punchcut::WithFont(data, size, [](const punchcut::Font& font) {
    constexpr uint32_t kMostGlyphs = 8;
    const punchcut::ScaledFace& face = font.primary();
    punchcut::PalettesOf(face.face());
    for (uint32_t glyph = 0; glyph < std::min(face.face().info().glyph_count, kMostGlyphs); ++glyph) {
      punchcut::MeasureGlyph(face, glyph, false);
      punchcut::Rasterize(face, glyph, {}, {0, 0, 0, 255});
    }
  });
}
