#pragma once

#include <cstdio>
#include <string>

namespace punchcut {

// As fopen, but the path is UTF-8 on Windows too.
std::FILE* OpenFile(const std::string& path, const std::string& mode);

}  // namespace punchcut
