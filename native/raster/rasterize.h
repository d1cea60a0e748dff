#pragma once

#include "native/font/scaled_face.h"
#include "native/raster/scan.h"

namespace punchcut {

// src/font/glyph.ts lists these in the same order.
enum class GlyphFormat : uint8_t { kMono, kGray, kLcd, kColor };

struct RasterGlyph {
  GlyphFormat format;
  GlyphBitmap bitmap;  // One-bit glyphs have a byte a pixel too, 0 or 255.
};

// One glyph with its origin on a pixel's corner. It is hinted only if `matrix` is the identity.
RasterGlyph Rasterize(const ScaledFace& face, uint32_t glyph, const Matrix& matrix, Color foreground);

}  // namespace punchcut
