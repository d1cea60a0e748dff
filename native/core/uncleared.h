#pragma once

#include <memory>
#include <vector>

namespace punchcut {

template <typename T>
struct UnclearedAllocator : std::allocator<T> {
  template <typename U>
  void construct(U* place) {  // NOLINT(readability-identifier-naming): the standard names it.
    ::new (static_cast<void*>(place)) U;
  }
};

// A vector that `resize` does not fill, for values that are written straight after.
template <typename T>
using UnclearedVector = std::vector<T, UnclearedAllocator<T>>;

}  // namespace punchcut
