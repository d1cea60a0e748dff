#pragma once

#include <memory>

namespace punchcut {

template <auto Destroy>
struct Deleter {
  void operator()(auto* pointer) const noexcept { Destroy(pointer); }
};

// Sole ownership of an object from a C library: Owned<hb_buffer_t, hb_buffer_destroy>.
template <typename T, auto Destroy>
using Owned = std::unique_ptr<T, Deleter<Destroy>>;

}  // namespace punchcut
