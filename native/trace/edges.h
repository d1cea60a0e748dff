#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace punchcut {

// A row of pixels as bits, with a clear word before it and clear ones after, for a vector to read into.
class BitRow {
 public:
  static constexpr size_t kPadding = 8;

  explicit BitRow(size_t width) : words_(1 + width / 64 + 1 + kPadding) {}
  bool operator==(const BitRow&) const = default;

  uint64_t* data() { return &words_[1]; }
  const uint64_t* data() const { return &words_[1]; }
  // Enough words for the corners at x = width too.
  size_t size() const { return words_.size() - 1 - kPadding; }

 private:
  std::vector<uint64_t> words_;
};

// FindEdges may write this many values past those that count.
inline constexpr size_t kEdgeSlack = 4;

// Lists, from left to right, the horizontal edges between two rows, and returns their number. An edge has ink on
// the same side all along.
size_t FindEdges(const BitRow& above, const BitRow& below, uint32_t* lefts, uint32_t* rights);

}  // namespace punchcut
