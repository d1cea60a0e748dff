#pragma once

#include <cstddef>
#include <cstdint>

namespace punchcut {

// Between a row of 1, 2, 4 or 8-bit values, from column x on, and one value a byte. The row's other bits stay.
void UnpackBits(const uint8_t* row, int bits, size_t x, size_t count, uint8_t* values);
void PackBits(const uint8_t* values, int bits, size_t x, size_t count, uint8_t* row);

}  // namespace punchcut
