#pragma once

#include "native/palette/pixels.h"

namespace punchcut {

// Both take a premultiplied palette and a strength from 0 to 1, and write an index for each pixel. Clear pixels and
// flat areas get their nearest entry, and solid pixels stay solid.
void DitherFloydSteinberg(const ImageView& image, Colors palette, double strength, uint8_t* indices);
void DitherOrdered(const ImageView& image, Colors palette, double strength, uint8_t* indices);

}  // namespace punchcut
