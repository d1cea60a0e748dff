// fontconfig's settings: the user's files, or else rules that are written from what the system is known to have.
#include <algorithm>

#include "native/core/log.h"
#include "native/font/catalog.h"
#include "native/platform/file.h"
#include "native/platform/font_setup.h"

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

// One XML element for each text.
std::string Elements(const std::string& tag, const std::vector<std::string>& texts) {
  std::string xml;
  for (const std::string& text : texts) {
    xml.append("<").append(tag).append(">");
    for (const char letter : text) {
      const bool is_markup = letter == '&' || letter == '<' || letter == '>';
      xml += is_markup ? "&#" + std::to_string(letter) + ";" : std::string(1, letter);
    }
    xml.append("</").append(tag).append(">");
  }
  return xml;
}

// Rules act in their order. Every request ends in "sans-serif", which then stands for its
// families; those of a language come last, as fontconfig ranks by language before it does by these names.
std::string FamilyRules(const FontSetup& setup) {
  if (setup.generics.empty()) return "";
  const auto append = [](const std::string& tests, const std::vector<std::string>& families) {
    return "<match>" + tests + "<edit name='family' mode='append_last'>" + Elements("string", families) +
           "</edit></match>";
  };
  std::string rules = append("", {"sans-serif"});
  for (const auto& [generic, families] : setup.generics)
    rules +=
        "<alias>" + Elements("family", {generic}) + "<prefer>" + Elements("family", families) + "</prefer></alias>";
  for (const auto& [language, families] : setup.languages)
    rules += append("<test name='lang' compare='contains'>" + Elements("string", {language}) + "</test>", families);
  return rules;
}

void AddSystemRules(FcConfig* config) {
  const FontSetup setup = SystemFontSetup();
  // Each path stands alone, since one that is not UTF-8 spoils the XML around it.
  for (const std::string& folder : setup.folders) AddRules(config, Elements("dir", {folder}));
  for (const std::string& folder : setup.cache_folders) AddRules(config, Elements("cachedir", {folder}));
  AddRules(config, "<selectfont><rejectfont>" + Elements("glob", setup.ignored_files) + "</rejectfont></selectfont>");
  AddRules(config, FamilyRules(setup));
}

// With no cache folder that it can write to, fontconfig would scan every font in each new process.
void ProvideCacheFolder(FcConfig* config) {
  if (std::ranges::any_of(Strings(FcConfigGetCacheDirs(config)), CanWriteIn)) return;
  if (const auto folder = PrivateTemporaryFolder("punchcut-fonts")) AddRules(config, Elements("cachedir", {*folder}));
}

}  // namespace

FcConfig* LoadConfiguration() {
  FcConfig* config = FcConfigCreate();
  if (config == nullptr) throw std::bad_alloc();
  FcConfigParseAndLoad(config, nullptr, FcFalse);
  const bool is_chosen = EnvironmentVariable("FONTCONFIG_FILE") || EnvironmentVariable("FONTCONFIG_PATH");
  if (!is_chosen && Strings(FcConfigGetConfigFiles(config)).empty()) {
    Log("fontconfig: there is no configuration; looking in the usual folders");
    AddSystemRules(config);
  }
  ProvideCacheFolder(config);
  return config;
}

std::vector<std::string> FontFolders() { return Strings(FcConfigGetFontDirs(Catalog::Access()->config())); }

}  // namespace punchcut
