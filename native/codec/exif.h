#pragma once

#include <span>

#include "native/image/image.h"

namespace punchcut {

// The orientation, from 1 (upright) to 8, in a JPEG's APP1 segment. 0 if it gives none, or is damaged.
int ReadOrientation(std::span<const uint8_t> segment);

Image TurnUpright(Image image, int orientation);

}  // namespace punchcut
