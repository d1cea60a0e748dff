#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "native/core/color.h"

namespace punchcut {

// Numbers up to 256 distinct colours in order of appearance.
class ColorTable {
 public:
  explicit ColorTable(size_t most) : most_(most) {
    // A free slot holds a colour that does not hash to it, so a hit needs one comparison.
    keys_[SlotOf(0)] = 1;
    palette_.reserve(most);
  }

  // Once the table has overflowed, the index means nothing.
  uint8_t IndexOf(uint32_t packed) {
    const size_t slot = SlotOf(packed);
    if (keys_[slot] == packed) [[likely]] {
      return indices_[slot];
    }
    return FindOrAdd(packed);
  }

  bool overflowed() const { return overflowed_; }
  std::vector<Color> Palette() const { return palette_; }

 private:
  static constexpr int kSlotBits = 12;
  static constexpr size_t kSlots = 1 << kSlotBits;

  static constexpr size_t SlotOf(uint32_t packed) { return packed * 0x9e3779b1U >> (32 - kSlotBits); }

  [[gnu::noinline]] uint8_t FindOrAdd(uint32_t packed) {
    size_t slot = SlotOf(packed);
    for (; taken_[slot]; slot = (slot + 1) % kSlots) {
      if (keys_[slot] == packed) return indices_[slot];
    }
    overflowed_ = palette_.size() == most_;
    if (overflowed_) return 0;
    taken_[slot] = true;
    keys_[slot] = packed;
    indices_[slot] = palette_.size();
    palette_.push_back(Color::FromPacked(packed));
    return indices_[slot];
  }

  std::array<uint32_t, kSlots> keys_{};
  std::array<uint8_t, kSlots> indices_{};
  std::array<bool, kSlots> taken_{};
  std::vector<Color> palette_;
  size_t most_;
  bool overflowed_ = false;
};

}  // namespace punchcut
