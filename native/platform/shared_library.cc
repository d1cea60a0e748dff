#include "native/platform/shared_library.h"

#ifdef _WIN32
#include "native/platform/wide_text.h"
#else
#include <dlfcn.h>
#endif

namespace punchcut {

#ifdef _WIN32

void* OpenLibrary(const std::string& path, std::string& reason) {
  // Otherwise Windows shows a dialog for a damaged file.
  DWORD mode = 0;
  SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
  // What a library at a given path needs in turn is looked for beside it.
  const DWORD flags = path.find('\\') == std::string::npos ? 0 : LOAD_WITH_ALTERED_SEARCH_PATH;
  const HMODULE library = LoadLibraryExW(Widen(path).c_str(), nullptr, flags);
  const DWORD error = GetLastError();
  SetThreadErrorMode(mode, nullptr);
  if (library != nullptr) return library;
  reason = TextFrom([&](wchar_t* out, DWORD size) {
    return FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr, error, 0, out, size / 2,
                          nullptr);
  });
  reason.erase(reason.find_last_not_of(". \r\n") + 1);
  return nullptr;
}

void CloseLibrary(void* library) { FreeLibrary(static_cast<HMODULE>(library)); }

void* FindFunction(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

#else

void* OpenLibrary(const std::string& path, std::string& reason) {
  if (void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) return library;
  reason = dlerror();  // NOLINT(concurrency-mt-unsafe): each thread has its own.
  if (reason.starts_with(path + ": ")) reason.erase(0, path.size() + 2);
  return nullptr;
}

void CloseLibrary(void* library) { dlclose(library); }

void* FindFunction(void* library, const char* name) { return dlsym(library, name); }

#endif

}  // namespace punchcut
