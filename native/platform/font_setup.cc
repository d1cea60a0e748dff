#include "native/platform/font_setup.h"

#include <filesystem>
#include <optional>

#include "native/platform/file.h"

#ifdef _WIN32
#include "native/platform/wide_text.h"
#endif

namespace punchcut {
namespace {

// Adds the folder of that name within the one that a variable names, if the variable is set.
bool AddWithin(std::vector<std::string>& folders, const char* variable, const char* name) {
  const std::optional<std::string> parent = EnvironmentVariable(variable);
  if (!parent || parent->empty()) return false;
  folders.push_back(*parent + name);
  return true;
}

}  // namespace

#if defined(_WIN32)

FontSetup SystemFontSetup() {
  FontSetup setup{.folders = {TextFrom(GetSystemWindowsDirectoryW) + "/Fonts"},
                  .ignored_files = {"*.fon", "*.FON"},
                  // The families after the first of "sans-serif" are those that Windows has for other scripts.
                  .generics = {{"sans-serif",
                                {"Arial", "Segoe UI", "Nirmala UI", "Leelawadee UI", "Ebrima", "Gadugi", "Myanmar Text",
                                 "Segoe UI Symbol", "Segoe UI Historic"}},
                               {"serif", {"Times New Roman", "Cambria", "Georgia"}},
                               {"monospace", {"Consolas", "Courier New"}},
                               {"system-ui", {"Segoe UI"}},
                               {"cursive", {"Comic Sans MS"}},
                               {"fantasy", {"Impact"}},
                               {"math", {"Cambria Math"}},
                               {"emoji", {"Segoe UI Emoji"}}},
                  .languages = {{"ja", {"Yu Gothic", "Meiryo", "MS Gothic"}},
                                {"ko", {"Malgun Gothic"}},
                                {"zh-cn", {"Microsoft YaHei", "SimSun"}},
                                {"zh-tw", {"Microsoft JhengHei"}},
                                {"zh-hk", {"Microsoft JhengHei"}}}};
  AddWithin(setup.folders, "LOCALAPPDATA", "/Microsoft/Windows/Fonts");
  // Not fontconfig's own folder: other builds of it spell file names there in the legacy code page.
  AddWithin(setup.cache_folders, "LOCALAPPDATA", "/punchcut/fontconfig");
  return setup;
}

#elif defined(__APPLE__)

FontSetup SystemFontSetup() {
  FontSetup setup{
      .folders = {"/System/Library/Fonts", "/Library/Fonts"},
      // It claims every character, and draws a box for each.
      .ignored_files = {"*/LastResort.*"},
      .generics = {{"sans-serif", {"Helvetica", "Helvetica Neue", "Arial", "Geeza Pro", "Thonburi", "Apple Symbols"}},
                   {"serif", {"Times", "Times New Roman", "Georgia"}},
                   {"monospace", {"Menlo", "Monaco", "Courier"}},
                   {"system-ui", {"System Font", ".SF NS", "Helvetica Neue"}},
                   {"cursive", {"Apple Chancery"}},
                   {"fantasy", {"Papyrus"}},
                   {"math", {"STIX Two Math"}},
                   {"emoji", {"Apple Color Emoji"}}},
      .languages = {{"ja", {"Hiragino Sans", "Hiragino Kaku Gothic ProN"}},
                    {"ko", {"Apple SD Gothic Neo"}},
                    {"zh-cn", {"PingFang SC", "Hiragino Sans GB", "Heiti SC"}},
                    {"zh-tw", {"PingFang TC", "Heiti TC"}},
                    {"zh-hk", {"PingFang HK", "Heiti TC"}}}};
  // The fonts that macOS downloads lie in a folder whose number changes with its version.
  std::error_code failed;
  for (std::filesystem::directory_iterator entry("/System/Library/AssetsV2", failed), end; !failed && entry != end;
       entry.increment(failed)) {
    if (entry->path().filename().string().starts_with("com_apple_MobileAsset_Font"))
      setup.folders.push_back(entry->path());
  }
  AddWithin(setup.folders, "HOME", "/Library/Fonts");
  AddWithin(setup.cache_folders, "HOME", "/Library/Caches/punchcut/fontconfig");
  return setup;
}

#else

FontSetup SystemFontSetup() {
  FontSetup setup{.folders = {"/usr/share/fonts", "/usr/local/share/fonts"},
                  .cache_folders = {"/var/cache/fontconfig"}};
  if (!AddWithin(setup.folders, "XDG_DATA_HOME", "/fonts")) AddWithin(setup.folders, "HOME", "/.local/share/fonts");
  AddWithin(setup.folders, "HOME", "/.fonts");
  if (!AddWithin(setup.cache_folders, "XDG_CACHE_HOME", "/fontconfig"))
    AddWithin(setup.cache_folders, "HOME", "/.cache/fontconfig");
  return setup;
}

#endif

}  // namespace punchcut
