#include "native/core/log.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <mutex>

#include "native/core/error.h"
#include "native/platform/file.h"

namespace punchcut {
namespace {

std::mutex log_mutex;
std::FILE* log_file = nullptr;

}  // namespace

void StartLog(const std::string& path) {
  const std::lock_guard lock(log_mutex);
  if (log_file != nullptr) return;
  log_file = path.empty() ? stderr : OpenFile(path, "ab");
  if (log_file == nullptr) Fail("FILE_ERROR", "Cannot open the log file \"", path, "\" that PUNCHCUT_LOG names.");
  log_started = true;
}

void WriteLogLine(const std::string& line) {
  // Names come from font files, and must not forge lines.
  std::string clean = line;
  std::ranges::replace_if(clean, [](unsigned char c) { return c < ' '; }, ' ');
  using std::chrono::milliseconds;
  const long long now = std::chrono::system_clock::now().time_since_epoch() / milliseconds(1);
  const std::lock_guard lock(log_mutex);
  std::fprintf(log_file, "PUNCHCUT %lld.%03lld %s\n", now / 1000, now % 1000, clean.c_str());
  std::fflush(log_file);
}

}  // namespace punchcut
