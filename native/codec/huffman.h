#pragma once

#include <cstdint>
#include <span>

namespace punchcut {

// Bits in the order that deflate writes them: the first is the lowest.
struct Code {
  uint32_t bits = 0;
  int length = 0;
};

// A complete canonical code, none longer than `longest`, for up to 288 symbols with these counts. An unused symbol gets
// length 0, except that there are always two codes.
void BuildHuffmanCode(std::span<const uint32_t> counts, int longest, std::span<Code> codes);

}  // namespace punchcut
