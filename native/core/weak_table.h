#pragma once

#include <map>
#include <memory>
#include <mutex>

namespace punchcut {

// Lets equal things be one thing across threads, without keeping any alive.
template <typename Key, typename T>
class WeakTable {
 public:
  std::shared_ptr<T> Find(const Key& key) {
    const std::lock_guard lock(mutex_);
    const auto found = entries_.find(key);
    return found == entries_.end() ? nullptr : found->second.lock();
  }

  // Gives `value`, or the one that another thread has just added under this key.
  std::shared_ptr<T> Add(const Key& key, std::shared_ptr<T> value) {
    const std::lock_guard lock(mutex_);
    if (entries_.size() >= sweep_at_) {
      std::erase_if(entries_, [](const auto& entry) { return entry.second.expired(); });
      sweep_at_ = 2 * entries_.size() + kLeastSweep;
    }
    std::weak_ptr<T>& entry = entries_[key];
    if (auto earlier = entry.lock()) return earlier;
    entry = value;
    return value;
  }

 private:
  static constexpr size_t kLeastSweep = 32;
  std::mutex mutex_;
  std::map<Key, std::weak_ptr<T>> entries_;
  size_t sweep_at_ = kLeastSweep;
};

// The one T of the process. It is never destroyed, since other threads may be at work while the process exits.
template <typename T>
T& Immortal() {
  static T* const object = new T;
  return *object;
}

}  // namespace punchcut
