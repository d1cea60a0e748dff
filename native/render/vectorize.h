#pragma once

#include <vector>

#include "native/raster/scan.h"
#include "native/render/paint.h"
#include "native/text/layout.h"

namespace punchcut {

// A layout as unhinted paths in its own space, for SVG.
struct VectorText {
  // src/render/svg.ts lists these in the same order.
  enum class Part : uint8_t { kBackground, kGlyphs, kDecoration };
  struct Figure {
    Part part;
    uint32_t style;
    Path path;
  };
  // Colour glyphs are pictures. Each is kept once, however often it is used.
  struct Use {
    uint32_t picture, style;
    Matrix matrix;
  };

  std::vector<Figure> figures;
  std::vector<GlyphBitmap> pictures;
  std::vector<Use> uses;
};

VectorText Vectorize(const Layout& layout, const Paint& paint, double magnification);

}  // namespace punchcut
