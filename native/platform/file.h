#pragma once

// Paths and values are UTF-8 on every system.
#include <cstdio>
#include <optional>
#include <string>

namespace punchcut {

#ifdef _WIN32
inline constexpr const char* kNullDevice = "NUL";
#else
inline constexpr const char* kNullDevice = "/dev/null";
#endif

std::FILE* OpenFile(const std::string& path, const std::string& mode);

std::optional<std::string> EnvironmentVariable(const std::string& name);

// Whether this process can write in the folder, or else make it.
bool CanWriteIn(const std::string& folder);

// A folder among the temporary files that belongs to this user alone, or nothing if there can be none.
std::optional<std::string> PrivateTemporaryFolder(const std::string& name);

}  // namespace punchcut
