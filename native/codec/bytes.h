#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace punchcut {

using Bytes = std::vector<uint8_t>;

enum class ByteOrder : uint8_t { kLittle, kBig };

// A number of 1 to 4 bytes. The caller has checked that they are there.
inline uint32_t ReadNumber(const uint8_t* from, int size, ByteOrder order) {
  uint32_t value = 0;
  for (int i = 0; i < size; ++i) value = value << 8 | from[order == ByteOrder::kBig ? i : size - 1 - i];
  return value;
}

inline void AppendNumber(Bytes& out, uint32_t value, int size, ByteOrder order) {
  for (int i = 0; i < size; ++i) out.push_back(value >> 8 * (order == ByteOrder::kBig ? size - 1 - i : i));
}

inline void Append(Bytes& out, std::span<const uint8_t> bytes) { out.insert(out.end(), bytes.begin(), bytes.end()); }

}  // namespace punchcut
