#include "native/font/catalog.h"

#include <array>

#include "native/core/error.h"
#include "native/core/log.h"
#include "native/core/weak_table.h"

namespace punchcut {
namespace {

void AddNumberOrRange(FcPattern* pattern, const char* property, double value, const Axis* axis,
                      double (*convert)(double)) {
  if (axis == nullptr) {
    FcPatternAddDouble(pattern, property, convert(value));
    return;
  }
  const Owned<FcRange, FcRangeDestroy> range(FcRangeCreateDouble(convert(axis->min), convert(axis->max)));
  FcPatternAddRange(pattern, property, range.get());
}

// Written by hand: fontconfig may have a FreeType of its own, which must never be handed one of our faces.
FcPattern* Describe(const Face& face, const std::string& alias) {
  const FaceInfo& info = face.info();
  FcPattern* font = FcPatternCreate();
  FcPatternAddString(font, FC_FAMILY, FcText(info.family));
  for (const std::string& family : info.other_families) FcPatternAddString(font, FC_FAMILY, FcText(family));
  if (!alias.empty()) FcPatternAddString(font, FC_FAMILY, FcText(alias));
  FcPatternAddString(font, FC_STYLE, FcText(info.style));
  FcPatternAddString(font, FC_FULLNAME, FcText(info.family + " " + info.style));
  FcPatternAddString(font, FC_POSTSCRIPT_NAME, FcText(info.postscript_name));
  FcPatternAddString(font, FC_FILE, FcText(""));
  FcPatternAddInteger(font, FC_INDEX, info.index);

  constexpr std::array kPercentByClass = {50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
  AddNumberOrRange(font, FC_WEIGHT, info.weight, info.FindAxis(HB_TAG('w', 'g', 'h', 't')), FcWeightFromOpenTypeDouble);
  AddNumberOrRange(font, FC_WIDTH, kPercentByClass[info.width_class - 1], info.FindAxis(HB_TAG('w', 'd', 't', 'h')),
                   [](double percent) { return percent; });
  FcPatternAddInteger(font, FC_SLANT, info.italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
  FcPatternAddInteger(font, FC_SPACING, info.fixed_width ? FC_MONO : FC_PROPORTIONAL);
  FcPatternAddBool(font, FC_COLOR, static_cast<FcBool>(info.has_color()));
  FcPatternAddBool(font, FC_SCALABLE, static_cast<FcBool>(info.scalable()));
  FcPatternAddBool(font, FC_OUTLINE, static_cast<FcBool>(info.has_outlines));

  const Owned<FcCharSet, FcCharSetDestroy> characters(FcCharSetCreate());
  for (const uint32_t code_point : face.CodePoints()) FcCharSetAddChar(characters.get(), code_point);
  FcPatternAddCharSet(font, FC_CHARSET, characters.get());

  // A pattern with no languages would count as a match for every one.
  const Owned<FcLangSet, FcLangSetDestroy> languages(FcLangSetCreate());
  const Owned<FcStrSet, FcStrSetDestroy> known(FcGetLangs());
  const Owned<FcStrList, FcStrListDone> names(FcStrListCreate(known.get()));
  while (const FcChar8* name = FcStrListNext(names.get())) {
    const FcCharSet* needed = FcLangGetCharSet(name);
    if (needed != nullptr && FcCharSetIsSubset(needed, characters.get()) != 0) FcLangSetAdd(languages.get(), name);
  }
  FcPatternAddLangSet(font, FC_LANG, languages.get());
  return font;
}

}  // namespace

Catalog::Access::Access() : catalog_(Immortal<Catalog>()), lock_(catalog_.mutex_) {}

FcConfig* Catalog::config() {
  if (config_ == nullptr) config_ = LoadConfiguration();
  return config_;
}

const std::vector<FcPattern*>& Catalog::fonts() {
  if (scanned_) return fonts_;
  scanned_ = true;
  AddOwn(Face::Bundled(), "Inter");
  FcConfigBuildFonts(config());
  if (const FcFontSet* installed = FcConfigGetFonts(config(), FcSetSystem)) {
    // Folders are listed in no set order, and the first font wins a tie.
    std::vector<FcPattern*> sorted(installed->fonts, installed->fonts + installed->nfont);
    std::ranges::stable_sort(sorted, {}, [](const FcPattern* font) { return StringOf(font, FC_FILE); });
    fonts_.insert(fonts_.end(), sorted.begin(), sorted.end());
    Log("fontconfig: found ", sorted.size(), " installed faces");
  }
  return fonts_;
}

void Catalog::AddOwn(const std::shared_ptr<const Face>& face, const std::string& alias) {
  FcPattern* font = Describe(*face, alias);
  own_[font] = face;
  fonts_.insert(fonts_.begin() + static_cast<ptrdiff_t>(registered_count_), font);
}

void Catalog::Register(const std::shared_ptr<const Face>& face) {
  if (std::ranges::any_of(own_, [&](const auto& entry) { return entry.second == face; })) return;
  AddOwn(face, "");
  ++registered_count_;
  rankings.clear();
  matches.clear();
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

std::vector<FcPattern*> Catalog::Rank(FcPattern* pattern) {
  std::vector<FcPattern*> all = fonts();
  const int count = static_cast<int>(all.size());
  FcFontSet set{count, count, all.data()};
  FcFontSet* sets = &set;
  FcResult result{};
  const Owned<FcFontSet, FcFontSetDestroy> sorted(
      FcFontSetSort(config(), &sets, 1, pattern, FcFalse, nullptr, &result));
  if (!sorted) throw std::bad_alloc();
  return {sorted->fonts, sorted->fonts + sorted->nfont};
}

std::shared_ptr<const Face> Catalog::OwnFace(FcPattern* font) const {
  const auto own = own_.find(font);
  return own == own_.end() ? nullptr : own->second;
}

std::shared_ptr<const Face> Catalog::Open(FcPattern* font) {
  if (auto own = OwnFace(font)) return own;
  if (const auto known = opened_.find(font); known != opened_.end()) return known->second;
  const std::string path = StringOf(font, FC_FILE);
  try {
    const Face::File file = FontFile::Read(path, "installed:" + path);
    if (!file) Fail(kBadFont, "\"", path, "\" cannot be read.");
    return opened_[font] = Face::Open(file, FaceIndexOf(font), "\"" + path + "\"");
  } catch (const Error& error) {
    Log("fontconfig: passed over a font: ", error.what());
    // A limit can be raised later.
    if (std::string_view(error.code()) != kLimitExceeded) opened_[font] = nullptr;
    return nullptr;
  }
}

void RegisterFace(const std::shared_ptr<const Face>& face) { Catalog::Access()->Register(face); }

}  // namespace punchcut
