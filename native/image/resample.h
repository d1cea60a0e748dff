#pragma once

#include "native/image/view.h"

namespace punchcut {

// Red, green and blue times alpha, then alpha. Sums of these give clear pixels no say, so edges keep their colour.
using WeightedColor = float __attribute__((vector_size(16)));

// Adds each colour, times the weight, to its sum; the first row of a sum replaces what was there.
void AddWeighted(const Color* colors, size_t count, float weight, bool first, WeightedColor* sums);
void ResolveWeighted(const WeightedColor* sums, size_t count, Color* out);

// Where a row of target pixels lies in the source.
struct SampleLine {
  Point first;      // The centre of the first pixel.
  Point step;       // From one centre to the next.
  Point footprint;  // The size of a target pixel along the source's axes.
};

// The source is 'rgba', aligned to its pixels. `out` has room for kSpanPixels.
void SampleNearest(const ImageView& source, const SampleLine& line, int count, Color* out);
void SampleSmooth(const ImageView& source, const SampleLine& line, int count, Color* out);

}  // namespace punchcut
