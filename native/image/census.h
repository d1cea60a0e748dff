#pragma once

#include <optional>
#include <vector>

#include "native/image/view.h"

namespace punchcut {

// Gives each distinct colour an index, in order of appearance, and writes one for each pixel to rows `stride` bytes
// apart. Returns the palette, or nothing as soon as there are more than `most` colours (at most 256).
std::optional<std::vector<Color>> IndexColors(const ImageView& image, size_t most, uint8_t* indices, size_t stride);

// The channels that an image could do without.
struct Traits {
  bool gray = true, solid = true;
};

Traits FindTraits(const ImageView& image);
Traits FindTraits(std::span<const Color> colors);

}  // namespace punchcut
