#pragma once

#include "native/image/blend.h"
#include "native/image/view.h"

namespace punchcut {

// Replaces the pixels of the area, as far as it lies in the image.
void Fill(const ImageView& image, Rect area, Color color);

// Blends the colour onto them instead.
void Fill(const ImageView& image, Rect area, Color color, Blend blend);

}  // namespace punchcut
