#pragma once

#include "native/codec/bytes.h"

namespace punchcut {

// A zlib stream (RFC 1950 and 1951) of rows that are mostly runs, with FlatMatcher's margin after them.
// bench/images.mjs compares it with libdeflate, which hashes every byte of a flat area.
Bytes DeflateFlat(std::span<const uint8_t> rows, size_t stride, int pixel_bytes);

}  // namespace punchcut
