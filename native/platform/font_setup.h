#pragma once

#include <string>
#include <vector>

namespace punchcut {

// How a system keeps its fonts, for a machine that has no fontconfig settings to say so.
struct FontSetup {
  struct Choice {
    std::string key;
    std::vector<std::string> families;  // The best comes first.
  };

  std::vector<std::string> folders;
  std::vector<std::string> cache_folders;  // All are read, and the first that can be written to is.
  std::vector<std::string> ignored_files;  // As patterns with stars.
  std::vector<Choice> generics;            // By CSS's generic family.
  std::vector<Choice> languages;           // By fontconfig's name for a language whose Han forms are its own.
};

FontSetup SystemFontSetup();

}  // namespace punchcut
