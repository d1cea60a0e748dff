#pragma once

// Libraries that are loaded at run time.
#include <string>

namespace punchcut {

// `path` is UTF-8, and may be a bare name for the system to look for. On failure, gives null and fills in `reason`.
void* OpenLibrary(const std::string& path, std::string& reason);
void CloseLibrary(void* library);
void* FindFunction(void* library, const char* name);

}  // namespace punchcut
