#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "native/core/color.h"

namespace punchcut {

inline uint32_t Bits(Color color) { return std::bit_cast<uint32_t>(color); }

// Distinct colours with their counts, in the order in which they first came.
class Histogram {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  explicit Histogram(size_t expected = 256) {
    colors_.reserve(expected);
    counts_.reserve(expected);
    Rehash(std::bit_ceil(4 * std::max<size_t>(expected, 4)));
  }

  void Add(Color color, uint64_t count) {
    uint32_t& place = places_[SlotOf(color)];
    if (place != kAbsent) {
      counts_[place] += count;
      return;
    }
    place = static_cast<uint32_t>(colors_.size());
    colors_.push_back(color);
    counts_.push_back(count);
    if (2 * colors_.size() > places_.size()) Rehash(4 * places_.size());
  }

  // The colour's place in `colors()`, or kAbsent.
  uint32_t Find(Color color) const { return places_[SlotOf(color)]; }

  size_t size() const { return colors_.size(); }
  const std::vector<Color>& colors() const { return colors_; }
  const std::vector<uint64_t>& counts() const { return counts_; }

 private:
  size_t SlotOf(Color color) const {
    size_t slot = Bits(color) * uint64_t{0x9E3779B97F4A7C15} >> shift_;
    while (places_[slot] != kAbsent && Bits(colors_[places_[slot]]) != Bits(color)) {
      slot = (slot + 1) & (places_.size() - 1);
    }
    return slot;
  }

  void Rehash(size_t slots) {
    places_.assign(slots, kAbsent);
    shift_ = 64 - std::countr_zero(slots);
    for (uint32_t place = 0; place < colors_.size(); ++place) places_[SlotOf(colors_[place])] = place;
  }

  std::vector<Color> colors_;
  std::vector<uint64_t> counts_;
  std::vector<uint32_t> places_;
  int shift_ = 0;
};

}  // namespace punchcut
