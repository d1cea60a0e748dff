#include "binding/block.h"

#include <array>
#include <mutex>

#include "native/core/weak_table.h"

namespace punchcut::binding {
namespace {

constexpr size_t kLeastKept = 128 << 10, kMostKept = 10 << 20;

struct Spares {
  std::mutex mutex;
  std::array<Block::Memory, 4> blocks;
  size_t next = 0;
};

}  // namespace

Block::Block(size_t bytes) {
  if (bytes >= kLeastKept) {
    Spares& spares = Immortal<Spares>();
    const std::lock_guard lock(spares.mutex);
    for (Memory& spare : spares.blocks) {
      if (!spare.data || spare.bytes < bytes) continue;
      memory_ = std::move(spare);
      return;
    }
  }
  memory_ = {std::make_unique_for_overwrite<std::max_align_t[]>(bytes / sizeof(std::max_align_t) + 1), bytes};
}

Block::~Block() {
  if (!memory_.data || memory_.bytes < kLeastKept || memory_.bytes > kMostKept) return;
  Spares& spares = Immortal<Spares>();
  const std::lock_guard lock(spares.mutex);
  // An empty place if there is one; otherwise each in turn, so that small blocks do not stay for ever.
  for (size_t i = 0; i < spares.blocks.size() && spares.blocks[spares.next].data; ++i)
    spares.next = (spares.next + 1) % spares.blocks.size();
  std::swap(spares.blocks[spares.next], memory_);
  spares.next = (spares.next + 1) % spares.blocks.size();
}

}  // namespace punchcut::binding
