#include "native/platform/file.h"

#include <cstdlib>
#include <filesystem>

#ifdef _WIN32
#include <io.h>

#include "native/platform/wide_text.h"
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace punchcut {

#ifdef _WIN32

std::FILE* OpenFile(const std::string& path, const std::string& mode) {
  return _wfopen(Widen(path).c_str(), Widen(mode).c_str());
}

// The C library's copy of the environment misses what the program has set since it started.
std::optional<std::string> EnvironmentVariable(const std::string& name) {
  const std::string value =
      TextFrom([&](wchar_t* out, DWORD size) { return GetEnvironmentVariableW(Widen(name).c_str(), out, size); });
  return value.empty() ? std::nullopt : std::optional(value);
}

// Each user has a temporary folder of their own.
std::optional<std::string> PrivateTemporaryFolder(const std::string& name) {
  const std::string parent = TextFrom([](wchar_t* out, DWORD size) { return GetTempPathW(size, out); });
  return parent.empty() ? std::nullopt : std::optional(parent + name);
}

static std::filesystem::path PathOf(const std::string& text) { return Widen(text); }
static bool IsWritable(const std::filesystem::path& path) { return _waccess(path.c_str(), W_OK) == 0; }

#else

std::FILE* OpenFile(const std::string& path, const std::string& mode) { return std::fopen(path.c_str(), mode.c_str()); }

std::optional<std::string> EnvironmentVariable(const std::string& name) {
  const char* value = std::getenv(name.c_str());  // NOLINT(concurrency-mt-unsafe): fontconfig reads the same ones.
  return value == nullptr ? std::nullopt : std::optional<std::string>(value);
}

std::optional<std::string> PrivateTemporaryFolder(const std::string& name) {
  std::error_code failed;
  const std::string folder = std::filesystem::temp_directory_path(failed) / (name + "-" + std::to_string(geteuid()));
  if (failed) return std::nullopt;
  mkdir(folder.c_str(), S_IRWXU);
  struct stat status{};
  if (lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != geteuid())
    return std::nullopt;
  return folder;
}

static std::filesystem::path PathOf(const std::string& text) { return text; }
static bool IsWritable(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

#endif

bool CanWriteIn(const std::string& folder) {
  std::error_code ignored;
  std::filesystem::path path = PathOf(folder);
  while (path.has_relative_path() && !std::filesystem::exists(path, ignored)) path = path.parent_path();
  return std::filesystem::is_directory(path, ignored) && IsWritable(path);
}

}  // namespace punchcut
