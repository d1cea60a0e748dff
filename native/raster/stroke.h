#pragma once

#include "native/core/path.h"

namespace punchcut {

// src/render/options.ts lists these in the same order.
enum class Join : uint8_t { kRound, kMiter, kBevel, kCount };

// As in SVG, a miter that would be longer than this many radii is cut off.
inline constexpr double kMiterLimit = 4;

// All that lies within `radius` of the path's contours, to be filled by the nonzero rule.
// Every part winds the same way, so no hole opens where the radius is larger than a counter or a dot. FT_Stroker leaves
// such holes: at size 48 and radius 16, in 14 of DejaVu Sans's 94 ASCII glyphs (FreeType 2.13.3).
Path StrokePath(const Path& path, double radius, Join join, double tolerance);

}  // namespace punchcut
