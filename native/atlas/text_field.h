#pragma once

#include "native/raster/glyph_bitmap.h"
#include "native/text/layout.h"

namespace punchcut {

// The plain distance field of a whole layout, over its lines' box and all that the distances reach.
GlyphBitmap DrawTextField(const Layout& layout, double range);

}  // namespace punchcut
