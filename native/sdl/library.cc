#include "native/sdl/library.h"

#include <optional>
#include <tuple>
#include <vector>

#include "native/core/error.h"
#include "native/core/owned.h"
#include "native/platform/shared_library.h"

namespace punchcut::sdl {
namespace {

std::optional<Library> loaded;

// Returns the names of the functions that the module lacks.
std::vector<const char*> Bind(void* module, Library& library) {
  std::vector<const char*> missing;
  const auto bind = [&]<typename Function>(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(FindFunction(module, name));
    if (function == nullptr) missing.push_back(name);
  };
#define PUNCHCUT_SDL_BIND(name, Type) bind(library.SDL_##name, "SDL_" #name);
  PUNCHCUT_SDL_FUNCTIONS(PUNCHCUT_SDL_BIND)
  if (!missing.empty()) return missing;

  abi::Version version{};
  library.SDL_GetVersion(&version);
  library.version = {version.major, version.minor, version.patch};
  if (library.AtLeast(0, 10)) bind(library.SDL_RenderCopyExF, "SDL_RenderCopyExF");
  return missing;
}

std::string ListMissing(const std::vector<const char*>& names) {
  constexpr size_t kShown = 4;
  std::string text;
  for (size_t i = 0; i < names.size() && i < kShown; ++i) text.append(i > 0 ? ", " : "lacks ").append(names[i]);
  return names.size() > kShown ? text + " and " + std::to_string(names.size() - kShown) + " more" : text;
}

}  // namespace

const Library& Load(std::span<const std::string> candidates) {
  std::string tried;
  bool opened = false;
  for (const std::string& path : candidates) {
    std::string reason;
    Owned<void, CloseLibrary> module(OpenLibrary(path, reason));
    if (module) {
      opened = true;
      Library library{.path = path};
      const std::vector<const char*> missing = Bind(module.get(), library);
      if (missing.empty()) {
        std::ignore = module.release();
        return loaded.emplace(std::move(library));
      }
      reason = ListMissing(missing);
    }
    tried.append(tried.empty() ? "" : ", ").append(path).append(" (").append(reason).append(")");
  }
  if (opened) Fail("SDL_MISSING_SYMBOLS", "The library found is not SDL2, or is older than 2.0.4. Tried ", tried, ".");
  Fail("SDL_NOT_FOUND", "SDL2 was not found. Tried ", tried, ".");
}

const Library& Sdl() {
  if (!loaded) Fail(kInternalError, "SDL2 is not loaded.");
  return *loaded;
}

void Require(bool succeeded, const char* action) {
  if (!succeeded) Fail("SDL_ERROR", "SDL could not ", action, ": ", Sdl().SDL_GetError(), ".");
}

}  // namespace punchcut::sdl
