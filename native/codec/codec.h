#pragma once

#include <cstdint>
#include <span>

#include "native/image/image.h"

namespace punchcut {

// Reads a file of any known type, told by its content, as 'rgba'. Never gives part of a picture.
Image DecodeImage(std::span<const uint8_t> file);

}  // namespace punchcut
