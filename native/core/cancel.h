#pragma once

#include <atomic>

#include "native/core/error.h"

namespace punchcut {

// While it lives, setting the flag from any thread makes CheckCancelled() throw on this one.
class CancelScope {
 public:
  explicit CancelScope(const std::atomic<bool>& flag) { current_ = &flag; }
  ~CancelScope() { current_ = nullptr; }
  CancelScope(const CancelScope&) = delete;
  CancelScope& operator=(const CancelScope&) = delete;

  static bool Cancelled() { return current_ != nullptr && current_->load(std::memory_order_relaxed); }

 private:
  static inline thread_local const std::atomic<bool>* current_ = nullptr;
};

// Long loops call this every few milliseconds.
inline void CheckCancelled() {
  if (CancelScope::Cancelled()) Fail(kAborted, "The job was aborted.");
}

}  // namespace punchcut
