#pragma once

#include <cstddef>
#include <memory>

namespace punchcut::binding {

// Uncleared memory for the copy of an argument. A few large blocks are kept for the next job, since the allocator would
// hand them back to the system, and faulting an image's pages in again costs more than encoding it.
class Block {
 public:
  explicit Block(size_t bytes);
  ~Block();
  Block(Block&&) noexcept = default;

  void* data() const { return memory_.data.get(); }

  struct Memory {
    std::unique_ptr<std::max_align_t[]> data;
    size_t bytes = 0;
  };

 private:
  Memory memory_;
};

}  // namespace punchcut::binding
