#pragma once

#include "native/font/scaled_face.h"

namespace punchcut {

// In pixels, y down.
struct GlyphMetrics {
  Box bounds;
  double advance;  // As layout uses it.
  double linear_advance, hinted_advance;
  double vertical_advance;
  Point vertical_offset;  // From the pen of vertical text to the glyph's origin.
};
// With `compute`, the hinted advance comes from the outline's own hints rather than from the font's table of them.
GlyphMetrics MeasureGlyph(const ScaledFace& face, uint32_t glyph, bool compute);

// Unhinted and unrounded, with what synthetic bold adds.
double LinearAdvance(const ScaledFace& face, uint32_t glyph);

// A distance that the pen moves, as layout takes it: in whole pixels, unless the font has subpixel positioning.
double Placed(const ScaledFace& face, double distance);

}  // namespace punchcut
