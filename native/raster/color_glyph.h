#pragma once

#include <optional>

#include "native/font/scaled_face.h"
#include "native/raster/glyph_bitmap.h"
#include "native/raster/paint_graph.h"

namespace punchcut {

// A glyph with colours of its own: a COLR graph, or a CBDT or sbix bitmap.
class ColorGlyph {
 public:
  // Nothing if the glyph has no colour form that can be drawn, or the font's settings turn colour off.
  static std::optional<ColorGlyph> Load(const ScaledFace& face, uint32_t glyph, Color foreground);

  // In pixels at the face's size.
  Box bounds() const { return bounds_; }
  // The part `box` of the glyph under `matrix`, as straight RGBA.
  GlyphBitmap Paint(const Matrix& matrix, const Rect& box) const;

 private:
  Box bounds_;
  Matrix to_pixels_;  // From the graph's font units, or the bitmap's own pixels.
  PaintGraph graph_;
  GlyphBitmap bitmap_;  // Premultiplied BGRA.
};

}  // namespace punchcut
