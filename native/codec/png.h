#pragma once

#include <optional>

#include "native/codec/bytes.h"
#include "native/image/image.h"

namespace punchcut {

Image DecodePng(std::span<const uint8_t> file);

// Lossless, in the smallest colour type that holds the image. `level` is libdeflate's, from 0 to 12; without one, the
// compressor is chosen to suit the image.
Bytes EncodePng(const ImageView& image, std::optional<int> level = std::nullopt);

}  // namespace punchcut
