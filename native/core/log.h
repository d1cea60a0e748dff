#pragma once

#include <atomic>
#include <sstream>
#include <string>

namespace punchcut {

// Sends the log to a file, which is appended to, or to standard error if the path is empty.
void StartLog(const std::string& path);

inline std::atomic<bool> log_started{false};
void WriteLogLine(const std::string& line);

// One line, made of the parts in a row. It is flushed at once, so that it outlives a crash.
template <typename... Parts>
void Log(const Parts&... parts) noexcept {
  if (!log_started.load(std::memory_order_relaxed)) return;
  try {
    std::ostringstream line;
    (line << ... << parts);
    WriteLogLine(line.str());
  } catch (...) {  // NOLINT(bugprone-empty-catch): a failed log line must not fail the job.
  }
}

}  // namespace punchcut
