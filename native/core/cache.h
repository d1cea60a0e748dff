#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <unordered_map>

#include "native/core/work.h"

namespace punchcut {

// Names what a cache entry depends on: a tag for its class, then every input that can change its contents.
class CacheKey {
 public:
  template <typename... Parts>
  CacheKey With(const Parts&... parts) const {
    CacheKey key = *this;
    (key.Append(parts), ...);
    key.hash_ = std::hash<std::string>{}(key.bytes_);
    return key;
  }

  size_t hash() const { return hash_; }
  bool operator==(const CacheKey&) const = default;

 private:
  template <typename Part>
  void Append(const Part& part) {
    if constexpr (std::is_convertible_v<const Part&, std::string_view>) {
      Append(std::string_view(part).size());
      bytes_ += part;
    } else {
      static_assert(std::is_arithmetic_v<Part> || std::is_enum_v<Part>);
      bytes_.append(reinterpret_cast<const char*>(&part), sizeof part);
    }
  }

  size_t hash_ = 0;
  std::string bytes_;
};

class CacheEntry {
 public:
  CacheEntry() = default;
  CacheEntry(const CacheEntry&) = delete;
  CacheEntry& operator=(const CacheEntry&) = delete;
  virtual ~CacheEntry();

  // Says how much memory the entry holds now.
  void SetBytes(size_t bytes);
  void AddBytes(size_t more) { SetBytes(bytes_ + more); }

 private:
  friend class ThreadCache;
  size_t bytes_ = 0;
  uint64_t last_use_ = 0;
  std::weak_ptr<const void> owner_;
};

struct CacheCounts {
  uint64_t glyphs_drawn = 0, glyph_misses = 0, word_hits = 0, word_misses = 0, evictions = 0;
};

// All that a thread remembers about fonts: FreeType faces, shaped words, glyph bitmaps. It needs no lock, and threads
// share the budget evenly. Entries are evicted only when the outermost CacheScope ends, so references last until then.
class ThreadCache {
 public:
  static ThreadCache& Current();
  ~ThreadCache();

  // The entry for a key and a variant of it, made as T(arguments...) if absent. It is dropped when `owner` is gone.
  template <typename T, typename Owner, typename... Arguments>
  T& Get(const CacheKey& key, uint64_t variant, const Owner& owner, Arguments&&... arguments) {
    CacheEntry* entry = Find(key, variant);
    if (entry == nullptr) {
      entry = Insert(key, variant, owner.weak_from_this(), std::make_unique<T>(std::forward<Arguments>(arguments)...));
    }
    return *static_cast<T*>(entry);
  }

  CacheCounts counts;

 private:
  friend class CacheEntry;
  friend class CacheScope;
  struct Slot {
    CacheKey key;
    uint64_t variant;
    std::unique_ptr<CacheEntry> entry;
  };

  ThreadCache();
  CacheEntry* Find(const CacheKey& key, uint64_t variant);
  CacheEntry* Insert(const CacheKey& key, uint64_t variant, std::weak_ptr<const void> owner,
                     std::unique_ptr<CacheEntry> entry);
  void Trim() noexcept;

  size_t bytes_ = 0;
  uint64_t clock_ = 0, generation_ = 0;
  int depth_ = 0;
  bool grew_ = false;
  std::unordered_multimap<size_t, Slot> slots_;
};

// Put one around every operation that touches a font.
class CacheScope {
 public:
  CacheScope() : cache_(ThreadCache::Current()) {
    if (cache_.depth_++ == 0) work_done = 0;
  }
  ~CacheScope() {
    if (--cache_.depth_ == 0) cache_.Trim();
  }
  CacheScope(const CacheScope&) = delete;
  CacheScope& operator=(const CacheScope&) = delete;

 private:
  ThreadCache& cache_;
};

size_t CacheBudget();
void SetCacheBudget(size_t bytes);
size_t CacheBytes();
// Each thread empties its cache when its next operation ends.
void ClearCaches();

// Tests turn the shortcuts off, to compare them with the plain paths.
inline std::atomic<bool> fast_paths_on{true};
inline bool FastPaths() { return fast_paths_on.load(std::memory_order_relaxed); }

}  // namespace punchcut
