#pragma once

#include <cstddef>
#include <cstdint>

namespace punchcut {

// In bits from the start of a stream.
struct BlockBounds {
  size_t start, end;
};

// Finds the last block of a raw deflate stream (RFC 1951). It trusts the stream, so it is only for those that we made.
// Eight bytes past the end must be readable.
BlockBounds FindLastBlock(const uint8_t* stream);

}  // namespace punchcut
