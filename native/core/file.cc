#include "native/core/file.h"

#ifdef _WIN32
#include <filesystem>
#endif

namespace punchcut {

std::FILE* OpenFile(const std::string& path, const std::string& mode) {
#ifdef _WIN32
  const std::filesystem::path wide(std::u8string(path.begin(), path.end()));
  return _wfopen(wide.c_str(), std::wstring(mode.begin(), mode.end()).c_str());
#else
  return std::fopen(path.c_str(), mode.c_str());
#endif
}

}  // namespace punchcut
