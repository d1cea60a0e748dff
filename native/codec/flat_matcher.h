#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace punchcut {

// A literal byte, or a copy of 3 to 258 earlier ones.
struct Token {
  uint16_t distance;  // 0 for a literal.
  uint16_t value;     // The literal, or the length.
};

// Finds repeats in rows that are mostly runs. It tries the run itself, the row above, and the last place where the same
// edge began. Unlike a general matcher it hashes nothing inside a run or a match, so flat areas cost next to nothing.
class FlatMatcher {
 public:
  // The bytes after the rows that must be readable.
  static constexpr size_t kMargin = 64;

  FlatMatcher(std::span<const uint8_t> rows, size_t stride, int pixel_bytes);

  bool done() const { return state_.position == state_.rows.size(); }
  // Fills `tokens`, or fewer at the end of the rows, and says how many it wrote.
  size_t Next(std::span<Token> tokens);

  struct State {
    std::span<const uint8_t> rows;
    size_t stride, pixel_bytes;
    int hash_bits;
    std::vector<uint16_t> last_seen;  // The low bits of positions, by hash.
    size_t position = 0;
  };

 private:
  State state_;
};

}  // namespace punchcut
