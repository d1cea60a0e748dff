// Fonts by name or pattern.
#include <array>

#include "native/core/error.h"
#include "native/core/log.h"
#include "native/font/catalog.h"

namespace punchcut {
namespace {

constexpr size_t kMostRemembered = 512;

// The name that fontconfig has for a generic family of CSS, or nothing if the name is not generic.
std::string GenericName(const std::string& family) {
  std::string name = FoldedName(family);
  if (name.starts_with("ui-")) name.erase(0, 3);
  if (name == "sans" || name == "system-ui" || name == "rounded") return "sans-serif";
  if (name == "mono") return "monospace";
  constexpr std::array kGeneric = {"sans-serif", "serif", "monospace", "cursive", "fantasy", "emoji", "math"};
  return std::ranges::find(kGeneric, name) != kGeneric.end() ? name : "";
}

class Matcher {
 public:
  Matcher(const Catalog::Access& catalog, const FcPattern* request, bool strict)
      : catalog_(catalog), request_(request), strict_(strict) {}

  // As in CSS, a family that is not there gives way to the next one rather than to a look-alike.
  FcPattern* FindFamily(const std::string& family) const {
    if (const std::string generic = GenericName(family); !generic.empty()) return FindNearest(generic);
    const Pattern pattern = Prepare(family);
    const std::vector<FcPattern*> ranked = catalog_->Rank(pattern.get());
    for (const char* property : {FC_FAMILY, FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
      if (FcPattern* font = First(ranked, [&](FcPattern* each) { return HasName(each, property, family); }))
        return font;
    }
    // The user's rules may name equals, such as Liberation Sans for Arial.
    FcValue value;
    FcValueBinding binding{};
    for (int i = 0; !strict_ && FcPatternGetWithBinding(pattern.get(), FC_FAMILY, i, &value, &binding) == FcResultMatch;
         ++i) {
      if (binding == FcValueBindingWeak) continue;
      const std::string equal = StringOf(pattern.get(), FC_FAMILY, i);
      if (FcPattern* font = First(ranked, [&](FcPattern* each) { return HasName(each, FC_FAMILY, equal); }))
        return font;
    }
    return nullptr;
  }

  FcPattern* FindNearest(const std::string& family) const {
    return First(catalog_->Rank(Prepare(family).get()), [](FcPattern*) { return true; });
  }

 private:
  Pattern Prepare(const std::string& family) const {
    Pattern pattern(FcPatternDuplicate(request_));
    if (!family.empty()) FcPatternAddString(pattern.get(), FC_FAMILY, FcText(family));
    // fontconfig's own default is medium, which would pass over a family's regular face.
    FcValue weight;
    if (FcPatternGet(request_, FC_WEIGHT, 0, &weight) != FcResultMatch)
      FcPatternAddInteger(pattern.get(), FC_WEIGHT, FC_WEIGHT_REGULAR);
    catalog_->Substitute(pattern.get());
    return pattern;
  }

  // A face that the pattern names comes first; under `strict` no other will do.
  template <typename Accept>
  FcPattern* First(const std::vector<FcPattern*>& ranked, Accept accept) const {
    const auto is_named = [&](FcPattern* font) {
      return std::ranges::all_of(std::array{FC_POSTSCRIPT_NAME, FC_FULLNAME, FC_STYLE, FC_FILE},
                                 [&](const char* property) {
                                   const std::string name = StringOf(request_, property);
                                   return name.empty() || HasName(font, property, name);
                                 });
    };
    for (const bool named_only : {true, strict_}) {
      for (FcPattern* font : ranked) {
        if (accept(font) && (!named_only || is_named(font)) && catalog_->Open(font)) return font;
      }
    }
    return nullptr;
  }

  const Catalog::Access& catalog_;
  const FcPattern* request_;
  bool strict_;
};

Match Search(const Catalog::Access& catalog, const MatchQuery& query) {
  Match match;
  const Pattern request = ParseQuery(query, match.families);
  const Matcher matcher(catalog, request.get(), query.strict);
  FcPattern* font = nullptr;
  std::string asked = query.pattern;
  for (const std::string& family : match.families) {
    if (font == nullptr) font = matcher.FindFamily(family);
    if (query.pattern.empty()) asked += (asked.empty() ? "" : ", ") + family;
  }
  if (font == nullptr && (!query.strict || match.families.empty()))
    font = matcher.FindNearest(match.families.empty() ? "" : match.families[0]);
  if (font == nullptr) {
    Fail(kFontNotFound, "No installed or registered font matches '", asked,
         "'. Install it, or pass its file to Face.register or Font.open.");
  }
  match.face = catalog->Open(font);
  // A named instance counts only when it was asked for by name; otherwise weight and italic move the axes.
  const bool by_name = !StringOf(request.get(), FC_STYLE).empty() ||
                       !StringOf(request.get(), FC_POSTSCRIPT_NAME).empty() ||
                       std::ranges::none_of(match.families, [&](const std::string& family) {
                         return HasName(font, FC_FAMILY, family) || !GenericName(family).empty();
                       });
  if (by_name) match.named_instance = NamedInstanceOf(font);
  match.weight = WeightOf(request.get());
  match.italic = ItalicOf(request.get());
  match.pixel_size = NumberOf(request.get(), FC_PIXEL_SIZE);
  match.point_size = NumberOf(request.get(), FC_SIZE);
  Log("match: '", asked, "' gives ", match.face->info().family, " ", match.face->info().style);
  return match;
}

}  // namespace

Match MatchFont(const MatchQuery& query) {
  std::string key = query.pattern + '\0' + query.language + '\0' + std::to_string(query.weight.value_or(0)) +
                    (query.italic ? *query.italic ? 'i' : 'r' : '-') + (query.strict ? 's' : '-');
  for (const std::string& family : query.families) key += '\0' + family;
  const Catalog::Access catalog;
  if (const auto known = catalog->matches.find(key); known != catalog->matches.end()) return known->second;
  Match match = Search(catalog, query);
  if (catalog->matches.size() >= kMostRemembered) catalog->matches.clear();
  return catalog->matches[key] = std::move(match);
}

}  // namespace punchcut
