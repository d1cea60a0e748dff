#pragma once

// From outlines to coverage, through FreeType's rasterizers.

#include "native/font/outline.h"
#include "native/font/settings.h"
#include "native/raster/glyph_bitmap.h"

namespace punchcut {

// A shift in 64ths of a pixel.
struct Shift {
  int x = 0, y = 0;
};

// What FT_Render_Glyph gives for these settings, or for a panel, its own filter.
GlyphBitmap ScanGlyph(const Outline& outline, const RasterSettings& settings, Shift shift);

// How far outside the outline those settings can spread coverage, in 64ths of a pixel.
Shift FilterReach(const RasterSettings& settings);

// Adds the part of an outline, of any size, that lies in the target. Its origin is the pixel (x, y) plus `shift`.
void AddOutline(const Outline& outline, int x, int y, Shift shift, bool antialias, const CoverageView& target);

// The steps that scanning all of it takes; see core/work.h.
double ScanWork(const Outline& outline);

}  // namespace punchcut
