#pragma once

#include <cstdint>
#include <span>

namespace punchcut {

// Big-endian data that is not trusted. Whatever lies outside it reads as zero, or as an empty table.
class TableReader {
 public:
  TableReader() = default;
  explicit TableReader(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  uint16_t U16(size_t at) const { return at + 2 <= bytes_.size() ? bytes_[at] << 8 | bytes_[at + 1] : 0; }
  uint32_t U32(size_t at) const { return uint32_t{U16(at)} << 16 | U16(at + 2); }

  // An offset of zero means that there is no table.
  TableReader At(size_t offset) const {
    return offset != 0 && offset < bytes_.size() ? TableReader(bytes_.subspan(offset)) : TableReader();
  }
  // The table that the 16-bit offset at `at` leads to.
  TableReader Follow(size_t at) const { return At(U16(at)); }

  const uint8_t* data() const { return bytes_.data(); }
  size_t size() const { return bytes_.size(); }
  bool empty() const { return bytes_.empty(); }

 private:
  std::span<const uint8_t> bytes_;
};

}  // namespace punchcut
