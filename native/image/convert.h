#pragma once

#include <optional>

#include "native/image/image.h"

namespace punchcut {

// Copies to an image of the same size and any format, over the background if there is one.
void Convert(const ImageView& source, const ImageView& target, std::optional<Color> background = std::nullopt);

// The same, to a new image of a format without a palette.
Image Converted(const ImageView& source, Format format, std::optional<Color> background = std::nullopt);

// Copies the part of `source` that starts at (left, top) to all of `target`, which has the same format.
void CopyPart(const ImageView& source, int left, int top, const ImageView& target);

}  // namespace punchcut
