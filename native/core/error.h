#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace punchcut {

// Every failure. The code is one of those in src/core/errors.ts; the message is a sentence that names the cause.
class Error : public std::runtime_error {
 public:
  Error(const char* code, const std::string& message) : std::runtime_error(message), code_(code) {}
  const char* code() const { return code_; }

 private:
  const char* code_;
};

inline constexpr const char* kAborted = "ABORTED";
inline constexpr const char* kBadFont = "BAD_FONT";
inline constexpr const char* kBadImage = "BAD_IMAGE";
inline constexpr const char* kFileError = "FILE_ERROR";
inline constexpr const char* kFileNotFound = "FILE_NOT_FOUND";
inline constexpr const char* kFontNotFound = "FONT_NOT_FOUND";
inline constexpr const char* kInternalError = "INTERNAL_ERROR";
inline constexpr const char* kInvalidArgument = "INVALID_ARGUMENT";
inline constexpr const char* kLimitExceeded = "LIMIT_EXCEEDED";
inline constexpr const char* kOutOfMemory = "OUT_OF_MEMORY";
inline constexpr const char* kUseAfterFree = "USE_AFTER_FREE";

// Throws an Error whose message is the parts in a row.
template <typename... Parts>
[[noreturn, gnu::cold, gnu::noinline]] void Fail(const char* code, const Parts&... parts) {
  std::ostringstream message;
  message.imbue(std::locale::classic());
  message.precision(15);
  (message << ... << parts);
  throw Error(code, message.str());
}

}  // namespace punchcut
