#pragma once

#include <span>
#include <vector>

#include "native/core/plane.h"

namespace punchcut {

// Unsigned integers of `bits_in` bits, which the palette holds scaled to `bits_out`. 1 <= bits_out <= bits_in <= 64.
struct Channel {
  Plane plane;
  int bits_in = 8, bits_out = 8;
};

struct IndexedChannels {
  std::vector<uint32_t> indices;
  std::vector<uint64_t> palette;  // For each colour, a value for each channel.
};

// Reduces at least one channel to at most `colors` colours. Each channel's full range weighs the same.
IndexedChannels QuantizeChannels(std::span<const Channel> channels, Extent extent, size_t colors);

}  // namespace punchcut
