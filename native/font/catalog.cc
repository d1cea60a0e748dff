#include "native/font/catalog.h"

#include <array>
#include <cerrno>

#include "native/core/error.h"
#include "native/core/log.h"
#include "native/core/weak_table.h"
#include "native/font/answers.h"
#include "native/platform/file.h"

namespace punchcut {
namespace {

bool LacksDescriptors() { return errno == EMFILE || errno == ENFILE; }

// Opens as many files at once as fontconfig does, with some to spare.
bool CanOpenFiles() {
  std::array<Owned<std::FILE, std::fclose>, 6> files;
  return std::ranges::none_of(files, [&](auto& file) {
    file.reset(OpenFile(kNullDevice, "rb"));
    return !file && LacksDescriptors();
  });
}

// fontconfig takes a file that it cannot open for one that is not there, and would leave its fonts out for good.
template <typename Read>
bool ReadWhole(Read read) {
  if (!CanOpenFiles()) return false;
  errno = 0;
  read();
  return !LacksDescriptors() && CanOpenFiles();
}

[[noreturn]] void FailForDescriptors() { Fail(kFileError, "Cannot look for installed fonts: too many open files."); }

}  // namespace

Catalog::Access::Access() : catalog_(Immortal<Catalog>()), lock_(catalog_.mutex_) {}

FcConfig* Catalog::config() {
  if (config_ != nullptr) return config_;
  Owned<FcConfig, FcConfigDestroy> loaded;
  if (!ReadWhole([&] { loaded.reset(LoadConfiguration()); })) FailForDescriptors();
  return config_ = loaded.release();
}

const std::vector<FcPattern*>& Catalog::fonts() {
  if (fonts_) return *fonts_;
  config();
  if (!ReadWhole([&] { FcConfigBuildFonts(config_); })) {
    FcConfigDestroy(std::exchange(config_, nullptr));
    FailForDescriptors();
  }
  std::vector<FcPattern*> found;
  if (const FcFontSet* installed = FcConfigGetFonts(config_, FcSetSystem))
    found.assign(installed->fonts, installed->fonts + installed->nfont);
  // Folders are listed in no set order, and the first font wins a tie.
  std::ranges::stable_sort(found, {}, [](const FcPattern* font) { return TextOf(font, FC_FILE); });
  Log("fontconfig: found ", found.size(), " installed faces");
  return fonts_.emplace(std::move(found));
}

void Catalog::Substitute(FcPattern* pattern) {
  // fontconfig adds the languages of the locale to a pattern, unless it finds this one there.
  const std::string undetermined = "und";
  FcPatternAddString(pattern, FC_LANG, FcText(undetermined));
  FcConfigSubstitute(config(), pattern, FcMatchPattern);
  for (int position = 0; position < 8; ++position) {
    if (StringOf(pattern, FC_LANG, position) == undetermined) FcPatternRemove(pattern, FC_LANG, position);
  }
#if FC_VERSION >= 21700
  // From this version on, the plain form would load a second configuration, and scan every font for it.
  FcConfigSetDefaultSubstitute(config(), pattern);
#else
  FcDefaultSubstitute(pattern);
#endif
  // Otherwise a later version of an installed font would beat the registered or bundled one.
  FcPatternDel(pattern, FC_FONTVERSION);
}

std::vector<FcPattern*> Catalog::Rank(FcPattern* pattern, std::vector<FcPattern*> fonts) {
  if (fonts.size() < 2) return fonts;
  const int count = static_cast<int>(fonts.size());
  FcFontSet set{count, count, fonts.data()};
  FcFontSet* sets = &set;
  FcResult result{};
  const Owned<FcFontSet, FcFontSetDestroy> sorted(
      FcFontSetSort(config(), &sets, 1, pattern, FcFalse, nullptr, &result));
  if (!sorted) throw std::bad_alloc();
  return {sorted->fonts, sorted->fonts + sorted->nfont};
}

bool Catalog::Fits(FcPattern* font, FcPattern* pattern) {
  FcFontSet alone{1, 1, &font};
  FcFontSet* sets = &alone;
  const Owned<FcObjectSet, FcObjectSetDestroy> properties(FcObjectSetBuild(FC_FAMILY, nullptr));
  const Owned<FcFontSet, FcFontSetDestroy> kept(FcFontSetList(config(), &sets, 1, pattern, properties.get()));
  return kept && kept->nfont > 0;
}

std::optional<InstalledFace> Catalog::Open(FcPattern* font) {
  auto known = opened_.find(font);
  if (known == opened_.end()) {
    const std::string path = StringOf(font, FC_FILE), name = "\"" + path + "\"";
    try {
      const Face::File file = FontFile::Read(path, "installed:" + path);
      if (!file) Fail(kFileNotFound, name, " is gone, or may not be read.");
      known = opened_.emplace(font, Face::Open(file, FaceIndexOf(font), name)).first;
    } catch (const Error& error) {
      const std::string_view code = error.code();
      if (code == kFileError) throw;
      Log("fontconfig: passed over a font: ", error.what());
      // A file can come back, and a limit can be raised.
      if (code == kBadFont) opened_[font] = nullptr;
      PassingFailures() += static_cast<uint64_t>(code != kBadFont);
      return std::nullopt;
    }
  }
  if (!known->second) return std::nullopt;
  return InstalledFace{known->second, TraitsOf(font), NamedInstanceOf(font)};
}

FcPattern* Catalog::Describe(const RegisteredFace& face) {
  Pattern& pattern = described_[&face];
  if (!pattern) pattern = PatternOf(face);
  return pattern.get();
}

}  // namespace punchcut
