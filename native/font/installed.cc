// Installed fonts by name, and by pattern.
#include "native/font/catalog.h"
#include "native/font/names.h"

namespace punchcut {
namespace {

using Fonts = std::vector<FcPattern*>;

Fonts FontsNamed(const Catalog::Access& catalog, const char* property, const std::string& name) {
  const std::string folded = FoldedName(name);
  Fonts named;
  std::ranges::copy_if(catalog->fonts(), std::back_inserter(named),
                       [&](const FcPattern* font) { return HasName(font, property, folded); });
  return named;
}

// A variable font may go by the name of its default instance, such as "Montserrat Thin".
Fonts FontsOfFamily(const Catalog::Access& catalog, const std::string& family) {
  Fonts fonts = FontsNamed(catalog, FC_FAMILY, family);
  if (!fonts.empty()) return fonts;
  std::ranges::copy_if(catalog->fonts(), std::back_inserter(fonts), [&](const FcPattern* font) {
    const bool varies = FlagOf(font, FC_VARIABLE) || NamedInstanceOf(font) >= 0;
    return varies && FoldsTo(family, BaseFamily(TextOf(font, FC_FAMILY)));
  });
  return fonts;
}

// `request` becomes what the user's rules make of it and of the rest.
Pattern Complete(const Catalog::Access& catalog, Pattern request, const std::vector<std::string>& families,
                 const WantedStyle& style, const std::string& language) {
  FcPatternDel(request.get(), FC_FAMILY);
  for (const std::string& family : families) {
    if (!family.empty()) FcPatternAddString(request.get(), FC_FAMILY, FcText(family));
  }
  AddStyle(request.get(), style);
  // fontconfig's own default is medium, which would pass over a family's regular face.
  FcValue weight;
  if (FcPatternGet(request.get(), FC_WEIGHT, 0, &weight) != FcResultMatch)
    FcPatternAddInteger(request.get(), FC_WEIGHT, FC_WEIGHT_REGULAR);
  if (!language.empty()) FcPatternAddString(request.get(), FC_LANG, FcText(language));
  catalog->Substitute(request.get());
  return request;
}

Pattern RequestFor(const Catalog::Access& catalog, const std::vector<std::string>& families, const WantedStyle& style,
                   const std::string& language) {
  return Complete(catalog, Pattern(FcPatternCreate()), families, style, language);
}

// In the order in which they count: the strongly bound ones, and then the others if they are wanted.
std::vector<std::string> FamiliesOf(const FcPattern* request, bool with_weak) {
  std::vector<std::string> strong, weak;
  FcValue value;
  FcValueBinding binding{};
  for (int i = 0; FcPatternGetWithBinding(request, FC_FAMILY, i, &value, &binding) == FcResultMatch; ++i)
    (binding == FcValueBindingWeak ? weak : strong).push_back(FoldedName(TextOf(request, FC_FAMILY, i)));
  if (with_weak) strong.insert(strong.end(), weak.begin(), weak.end());
  return strong;
}

size_t PlaceAmong(const std::vector<std::string>& families, const FcPattern* font) {
  const auto is_its = [&](const std::string& family) { return HasName(font, FC_FAMILY, family); };
  return std::ranges::find_if(families, is_its) - families.begin();
}

bool Speaks(const FcPattern* font, const std::string& language) {
  FcLangSet* languages = nullptr;
  return !language.empty() && FcPatternGetLangSet(font, FC_LANG, 0, &languages) == FcResultMatch &&
         FcLangSetHasLang(languages, FcText(language)) != FcLangDifferentLang;
}

std::optional<InstalledFace> OpenFirst(const Catalog::Access& catalog, const Fonts& fonts) {
  for (FcPattern* font : fonts) {
    if (auto opened = catalog->Open(font)) return opened;
  }
  return std::nullopt;
}

class RankedFallbacks : public InstalledFallbacks {
 public:
  explicit RankedFallbacks(const FallbackWishes& wishes) {
    const Catalog::Access catalog;
    const Pattern request = RequestFor(catalog, wishes.families, wishes.style, wishes.language);
    for (const std::string& family : wishes.last_resorts)
      FcPatternAddWeak(request.get(), FC_FAMILY, {.type = FcTypeString, .u = {.s = FcText(family)}}, FcTrue);
    families_ = FamiliesOf(request.get(), true);
    fonts_ = catalog->Rank(request.get(), catalog->fonts());
    std::erase_if(fonts_, [&](FcPattern* font) { return !Suits(FlagOf(font, FC_COLOR), wishes.presentation); });
  }

  const std::vector<std::string>& families() const override { return families_; }

  size_t PlaceFor(std::u32string_view characters) const override {
    const Catalog::Access catalog;
    const auto font = std::ranges::find_if(fonts_, [&](const FcPattern* each) { return Covers(each, characters); });
    return font == fonts_.end() ? families_.size() : PlaceAmong(families_, *font);
  }

  std::shared_ptr<const Face> Find(std::u32string_view characters) const override {
    const Catalog::Access catalog;
    for (FcPattern* font : fonts_) {
      const auto opened = Covers(font, characters) ? catalog->Open(font) : std::nullopt;
      if (opened && HasAll(*opened->face, characters)) return opened->face;
    }
    return nullptr;
  }

 private:
  std::vector<std::string> families_;
  Fonts fonts_;
};

Pattern FilterOf(const std::string& pattern) {
  Pattern filter = ParsePattern(pattern);
  FcPatternDel(filter.get(), FC_FAMILY);
  return filter;
}

}  // namespace

std::optional<InstalledFace> FindInstalledFamily(const std::string& family, const WantedStyle& style,
                                                 const std::string& language) {
  const Catalog::Access catalog;
  Fonts fonts = FontsOfFamily(catalog, family);
  // fontconfig's order settles what CSS leaves open, such as an italic beside an oblique.
  if (fonts.size() > 1) fonts = catalog->Rank(RequestFor(catalog, {family}, style, language).get(), fonts);
  std::ranges::stable_sort(fonts, {}, [&](const FcPattern* font) { return DistanceOf(TraitsOf(font), style); });
  return OpenFirst(catalog, fonts);
}

std::optional<InstalledFace> FindInstalledFace(const std::string& name) {
  const Catalog::Access catalog;
  for (const char* property : {FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
    Fonts fonts = FontsNamed(catalog, property, name);
    if (fonts.size() > 1) fonts = catalog->Rank(RequestFor(catalog, {}, {}, "").get(), fonts);
    if (auto opened = OpenFirst(catalog, fonts)) return opened;
  }
  return std::nullopt;
}

std::vector<std::string> EqualFamilies(const std::string& family) {
  std::vector<std::string> equals = FamiliesOf(RequestFor(Catalog::Access(), {family}, {}, "").get(), false);
  std::erase(equals, FoldedName(family));
  return equals;
}

std::vector<std::string> SubstituteFamilies(const std::vector<std::string>& families, const WantedStyle& style,
                                            const std::string& language) {
  const Catalog::Access catalog;
  const Pattern request = RequestFor(catalog, families, style, language);
  std::vector<std::string> substitutes = FamiliesOf(request.get(), true);
  for (FcPattern* font : catalog->Rank(request.get(), catalog->fonts())) {
    const size_t place = PlaceAmong(substitutes, font);
    // A font that is first only because the fonts must come in some order is no advice.
    if (place == substitutes.size() && !Speaks(font, language)) break;
    if (!catalog->Open(font)) continue;
    if (place == substitutes.size()) substitutes.push_back(StringOf(font, FC_FAMILY));
    substitutes.resize(place + 1);
    break;
  }
  return substitutes;
}

std::unique_ptr<InstalledFallbacks> RankInstalled(const FallbackWishes& wishes) {
  return std::make_unique<RankedFallbacks>(wishes);
}

PatternChoice ChooseByPattern(const PatternQuery& query, const RegisteredFaces& registered) {
  const Catalog::Access catalog;
  const Pattern asked = ParsePattern(query.pattern);
  const auto is_named = [&](const FcPattern* font) {
    return std::ranges::all_of(kFaceNames, [&](const char* property) {
      const std::string name = FoldedName(TextOf(asked.get(), property));
      return name.empty() || HasName(font, property, name);
    });
  };
  std::map<const FcPattern*, const RegisteredFace*> own;
  Fonts fonts;
  for (const RegisteredFace* face : registered) own[fonts.emplace_back(catalog->Describe(*face))] = face;
  const Fonts installed = query.within_family ? FontsOfFamily(catalog, query.family) : catalog->fonts();
  fonts.insert(fonts.end(), installed.begin(), installed.end());
  const Pattern request = Complete(catalog, ParsePattern(query.pattern), {query.family}, query.style, query.language);
  fonts = catalog->Rank(request.get(), std::move(fonts));

  const auto unnamed = std::ranges::stable_partition(fonts, is_named);
  if (query.strict) fonts.erase(unnamed.begin(), unnamed.end());
  for (FcPattern* font : fonts) {
    if (const auto found = own.find(font); found != own.end()) return {.registered = found->second};
    if (auto opened = catalog->Open(font)) return {.installed = std::move(opened)};
  }
  return {};
}

RegisteredFaces FilterByPattern(const std::string& pattern, RegisteredFaces faces) {
  const Catalog::Access catalog;
  const Pattern filter = FilterOf(pattern);
  std::erase_if(faces,
                [&](const RegisteredFace* face) { return !catalog->Fits(catalog->Describe(*face), filter.get()); });
  return faces;
}

std::vector<ListedFace> ListInstalled(const std::string& pattern, const std::vector<std::string>& families,
                                      std::u32string_view covering) {
  const Catalog::Access catalog;
  const Pattern filter = FilterOf(pattern);
  std::vector<ListedFace> listed;
  for (FcPattern* font : catalog->fonts()) {
    if ((!families.empty() && PlaceAmong(families, font) == families.size()) || !Covers(font, covering)) continue;
    // The entry for a variable font as a whole has no style; its named instances stand for it.
    if ((TextOf(font, FC_STYLE).empty() && FlagOf(font, FC_VARIABLE)) || !catalog->Fits(font, filter.get())) continue;
    listed.push_back({.family = StringOf(font, FC_FAMILY),
                      .style = StringOf(font, FC_STYLE),
                      .postscript_name = StringOf(font, FC_POSTSCRIPT_NAME),
                      .path = StringOf(font, FC_FILE),
                      .index = FaceIndexOf(font),
                      .weight = std::round(WeightOf(font).value_or(kNormalWeight)),
                      .italic = ItalicOf(font).value_or(false),
                      .color = FlagOf(font, FC_COLOR),
                      .variable = FlagOf(font, FC_VARIABLE) || NamedInstanceOf(font) >= 0});
  }
  return listed;
}

}  // namespace punchcut
