// The user's fontconfig files.
#ifndef _WIN32
#include <sys/stat.h>
#include <unistd.h>
#endif

#include <cstdlib>
#include <filesystem>

#include "native/core/log.h"
#include "native/font/catalog.h"

namespace punchcut {
namespace {

std::vector<std::string> Strings(FcStrList* given) {
  const Owned<FcStrList, FcStrListDone> list(given);
  std::vector<std::string> strings;
  while (const FcChar8* text = list ? FcStrListNext(list.get()) : nullptr)
    strings.emplace_back(reinterpret_cast<const char*>(text));
  return strings;
}

void AddRules(FcConfig* config, const std::string& rules) {
  FcConfigParseAndLoadFromMemory(config, FcText("<fontconfig>" + rules + "</fontconfig>"), FcFalse);
}

// NOLINTNEXTLINE(concurrency-mt-unsafe): fontconfig reads the same variables.
bool IsSet(const char* variable) { return std::getenv(variable) != nullptr; }

// For a machine that has fonts, but no fontconfig package.
constexpr const char* kUsualFolders =
#if defined(_WIN32)
    "<dir>WINDOWSFONTDIR</dir><dir>WINDOWSUSERFONTDIR</dir><cachedir>LOCAL_APPDATA_FONTCONFIG_CACHE</cachedir>";
#elif defined(__APPLE__)
    "<dir>/System/Library/Fonts</dir><dir>/Library/Fonts</dir><dir>~/Library/Fonts</dir>";
#else
    "<dir>/usr/share/fonts</dir><dir>/usr/local/share/fonts</dir><dir prefix=\"xdg\">fonts</dir><dir>~/.fonts</dir>";
#endif

// With no cache folder that it can write to, fontconfig prints a complaint for each font folder.
void ProvideCacheFolder([[maybe_unused]] FcConfig* config) {
#ifndef _WIN32
  std::error_code ignored;
  for (std::filesystem::path folder : Strings(FcConfigGetCacheDirs(config))) {
    while (folder.has_relative_path() && !std::filesystem::exists(folder, ignored)) folder = folder.parent_path();
    if (std::filesystem::is_directory(folder, ignored) && access(folder.c_str(), W_OK) == 0) return;
  }
  const std::string folder =
      std::filesystem::temp_directory_path(ignored) / ("punchcut-fonts-" + std::to_string(geteuid()));
  mkdir(folder.c_str(), S_IRWXU);
  struct stat status{};
  if (ignored || lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != geteuid()) return;
  std::string escaped;
  for (const char letter : folder)
    escaped +=
        letter == '&' || letter == '<' || letter == '>' ? "&#" + std::to_string(letter) + ";" : std::string(1, letter);
  AddRules(config, "<cachedir>" + escaped + "</cachedir>");
#endif
}

}  // namespace

FcConfig* LoadConfiguration() {
  FcConfig* config = FcConfigCreate();
  if (config == nullptr) throw std::bad_alloc();
  FcConfigParseAndLoad(config, nullptr, FcFalse);
  if (Strings(FcConfigGetConfigFiles(config)).empty() && !IsSet("FONTCONFIG_FILE") && !IsSet("FONTCONFIG_PATH")) {
    Log("fontconfig: there is no configuration; looking in the usual folders");
    AddRules(config, kUsualFolders);
  }
  ProvideCacheFolder(config);
  return config;
}

std::vector<std::string> FontFolders() { return Strings(FcConfigGetFontDirs(Catalog::Access()->config())); }

}  // namespace punchcut
