#include "native/core/cache.h"

#include <algorithm>

#include "native/core/log.h"

namespace punchcut {
namespace {

constexpr size_t kSlotBytes = 512;

std::atomic<size_t> budget{size_t{64} << 20}, total_bytes{0}, thread_count{0};
std::atomic<uint64_t> generation{0};

size_t Hash(const CacheKey& key, uint64_t variant) { return key.hash() + variant * 0x9E3779B97F4A7C15; }

}  // namespace

CacheEntry::~CacheEntry() { SetBytes(0); }

void CacheEntry::SetBytes(size_t bytes) {
  ThreadCache::Current().bytes_ += bytes - bytes_;
  total_bytes.fetch_add(bytes - bytes_, std::memory_order_relaxed);
  bytes_ = bytes;
}

ThreadCache& ThreadCache::Current() {
  static thread_local ThreadCache cache;
  return cache;
}

ThreadCache::ThreadCache() : generation_(generation) { ++thread_count; }

ThreadCache::~ThreadCache() {
  slots_.clear();
  --thread_count;
}

CacheEntry* ThreadCache::Find(const CacheKey& key, uint64_t variant) {
  const size_t hash = Hash(key, variant);
  for (auto slot = slots_.find(hash); slot != slots_.end() && slot->first == hash; ++slot) {
    if (slot->second.variant != variant || slot->second.key != key) continue;
    slot->second.entry->last_use_ = ++clock_;
    return slot->second.entry.get();
  }
  return nullptr;
}

CacheEntry* ThreadCache::Insert(const CacheKey& key, uint64_t variant, std::weak_ptr<const void> owner,
                                std::unique_ptr<CacheEntry> entry) {
  entry->owner_ = std::move(owner);
  entry->last_use_ = ++clock_;
  entry->AddBytes(kSlotBytes);
  grew_ = true;
  return slots_.emplace(Hash(key, variant), Slot{key, variant, std::move(entry)})->second.entry.get();
}

void ThreadCache::Trim() noexcept {
  if (const uint64_t latest = generation.load(std::memory_order_relaxed); latest != generation_) {
    generation_ = latest;
    slots_.clear();
  }
  const size_t share = budget.load(std::memory_order_relaxed) / thread_count.load(std::memory_order_relaxed);
  // Looking for entries of dead fonts visits them all, so a large table does it only when it is full.
  constexpr size_t kFewSlots = 256;
  if (bytes_ > share || (grew_ && slots_.size() < kFewSlots)) {
    std::erase_if(slots_, [](const auto& slot) { return slot.second.entry->owner_.expired(); });
  }
  grew_ = false;
  if (bytes_ <= share) return;

  // Drops the older half of the time span, then half of the rest, until there is room to work in.
  const size_t before = slots_.size();
  uint64_t oldest = clock_;
  for (const auto& [hash, slot] : slots_) oldest = std::min(oldest, slot.entry->last_use_);
  while (bytes_ > share - share / 4 && !slots_.empty()) {
    oldest += (clock_ - std::min(oldest, clock_)) / 2 + 1;
    std::erase_if(slots_, [&](const auto& slot) { return slot.second.entry->last_use_ < oldest; });
  }
  counts.evictions += before - slots_.size();
  Log("cache: evicted ", before - slots_.size(), " of ", before, " entries; this thread holds ", bytes_, " bytes");
}

size_t CacheBudget() { return budget; }
void SetCacheBudget(size_t bytes) { budget = bytes; }
size_t CacheBytes() { return total_bytes; }
void ClearCaches() { ++generation; }

}  // namespace punchcut
