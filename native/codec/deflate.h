#pragma once

#include "native/codec/bytes.h"

namespace punchcut {

// A zlib stream by libdeflate, at a level from 0 to 12. Unlike libdeflate's own call, it stops for an abort.
Bytes Deflate(std::span<const uint8_t> data, int level);

}  // namespace punchcut
