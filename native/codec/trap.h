#pragma once

#include <array>
#include <csetjmp>
#include <cstdio>

#include "native/core/cancel.h"
#include "native/core/error.h"

namespace punchcut {

// Turns the failures of a C library, which must leave it by longjmp, into an Error.
class Trap {
 public:
  Trap(const char* code, const char* subject) : code_(code), subject_(subject) {}

  // A jump skips destructors: while it calls the library, `body` must hold nothing that has one.
  template <typename Body>
  [[gnu::noinline]] void Run(const Body& body) {
    if (setjmp(landing_) != 0) Throw();
    body();
  }

  // For the library's error callback.
  [[noreturn]] void Spring(const char* reason) {
    std::snprintf(reason_.data(), reason_.size(), "%s", reason);
    std::longjmp(landing_, 1);
  }

  [[noreturn]] void SpringForLackOfMemory() {
    lacks_memory_ = true;
    std::longjmp(landing_, 1);
  }

 private:
  [[noreturn]] void Throw() const {
    CheckCancelled();
    if (lacks_memory_) throw std::bad_alloc();
    Fail(code_, subject_, " (", reason_.data(), ").");
  }

  const char* code_;
  const char* subject_;
  std::jmp_buf landing_{};
  std::array<char, 256> reason_{};
  bool lacks_memory_ = false;
};

}  // namespace punchcut
