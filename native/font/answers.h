// Remembering what a search for fonts found, for as long as it would find the same again.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "native/font/collection.h"

namespace punchcut {

// How often this thread has passed over a font that it may be able to open later.
inline uint64_t& PassingFailures() {
  static thread_local uint64_t count = 0;
  return count;
}

// Answers by question. They last until a face is registered, and one that a passing failure had a part in is not kept.
template <typename Answer>
class Answers {
 public:
  template <typename Search>
  std::shared_ptr<const Answer> Get(const std::string& question, Search search) {
    const uint64_t version = CollectionVersion(), failures = PassingFailures();
    {
      const std::lock_guard lock(mutex_);
      if (version > version_ || answers_.size() >= kMostAnswers) answers_.clear();
      version_ = std::max(version_, version);
      if (const auto known = answers_.find(question); known != answers_.end()) return known->second;
    }
    std::shared_ptr<const Answer> answer = search();
    const std::lock_guard lock(mutex_);
    if (version == version_ && failures == PassingFailures()) answers_.emplace(question, answer);
    return answer;
  }

 private:
  static constexpr size_t kMostAnswers = 512;
  std::mutex mutex_;
  uint64_t version_ = 0;
  std::map<std::string, std::shared_ptr<const Answer>> answers_;
};

}  // namespace punchcut
