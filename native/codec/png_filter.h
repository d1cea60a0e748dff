#pragma once

#include <cstddef>
#include <cstdint>

namespace punchcut {

// Both rows must have this many zero bytes before them, and as many readable ones after.
inline constexpr size_t kFilterMargin = 64;

// Writes the type of the filter that suits the row, then the `size` filtered bytes.
void FilterRow(const uint8_t* row, const uint8_t* above, size_t size, int pixel_bytes, uint8_t* out);

// How many of the bytes equal the one `distance` before them.
size_t CountRepeats(const uint8_t* bytes, size_t size, size_t distance);

}  // namespace punchcut
