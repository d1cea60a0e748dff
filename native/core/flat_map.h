#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace punchcut {

// A hash table from integers, in one array, for look-ups that happen once a character. It never erases.
// The key with all bits set is reserved. Inserting moves the values.
template <typename Key, typename Value>
class FlatMap {
 public:
  const Value* Find(Key key) const {
    if (slots_.empty()) return nullptr;
    const Slot& slot = slots_[Position(key)];
    return slot.key == key ? &slot.value : nullptr;
  }

  Value& Set(Key key, Value value) {
    if (2 * (size_ + 1) > slots_.size()) Grow();
    Slot& slot = slots_[Position(key)];
    size_ += static_cast<size_t>(slot.key != key);
    slot = {key, std::move(value)};
    return slot.value;
  }

  size_t size() const { return size_; }
  size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  static constexpr Key kNoKey = ~Key{0};
  struct Slot {
    Key key = kNoKey;
    Value value{};
  };

  size_t Position(Key key) const {
    size_t position = (key * uint64_t{0x9E3779B97F4A7C15}) >> shift_;
    while (slots_[position].key != key && slots_[position].key != kNoKey) position = (position + 1) & mask_;
    return position;
  }

  void Grow() {
    std::vector<Slot> old(size_t{2} << (64 - shift_));
    old.swap(slots_);
    --shift_;
    mask_ = slots_.size() - 1;
    for (Slot& slot : old) {
      if (slot.key != kNoKey) slots_[Position(slot.key)] = std::move(slot);
    }
  }

  std::vector<Slot> slots_;
  size_t size_ = 0, mask_ = 0;
  int shift_ = 60;
};

}  // namespace punchcut
