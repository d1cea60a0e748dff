#pragma once

#include <string>
#include <vector>

namespace punchcut {

// The name and version of each library that decides how text looks, and of the Unicode data in use.
std::vector<std::pair<std::string, std::string>> LibraryVersions();

}  // namespace punchcut
