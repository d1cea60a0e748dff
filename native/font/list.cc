// The fonts that pass a filter.
#include <set>
#include <tuple>

#include "native/font/match.h"
#include "native/font/names.h"

namespace punchcut {
namespace {

// A rule is listed by what it says, so that listing opens none of its files.
ListedFace ListingOf(const RegisteredFace& face) {
  const FaceTraits& traits = face.traits();
  ListedFace listed{.family = face.family(),
                    .weight = traits.weight.Nearest(kNormalWeight),
                    .italic = traits.slant == Slant::kItalic,
                    .variable = traits.weight.min < traits.weight.max};
  listed.style = StyleName(traits);
  if (face.given() == nullptr) return listed;
  const FaceInfo& info = face.given()->info();
  listed.style = info.style;
  listed.postscript_name = info.postscript_name;
  listed.index = info.index;
  listed.color = info.has_color();
  listed.variable = !info.axes.empty();
  return listed;
}

}  // namespace

std::vector<ListedFace> ListFaces(const MatchQuery& query, std::u32string_view covering) {
  std::vector<std::string> families = FactsOf(query).families;
  for (std::string& family : families) family = FoldedName(family);
  RegisteredFaces registered = AllRegistered();
  std::erase_if(registered, [&](const RegisteredFace* face) {
    if (!families.empty() && std::ranges::find_first_of(face->names(), families) == face->names().end()) return true;
    return !covering.empty() && !(face->MayHave(covering) && HasAll(*face->Open(), covering));
  });
  if (!query.pattern.empty()) registered = FilterByPattern(query.pattern, std::move(registered));

  std::vector<ListedFace> listed;
  std::set<std::tuple<std::string, double, double, Slant>> styles_of_rules;
  for (const RegisteredFace* face : registered) {
    const auto& [weight, stretch, slant] = face->traits();
    if (face->given() != nullptr || styles_of_rules.emplace(face->names()[0], weight.min, stretch.min, slant).second)
      listed.push_back(ListingOf(*face));
  }
  std::ranges::move(ListInstalled(query.pattern, families, covering), std::back_inserter(listed));
  std::ranges::stable_sort(
      listed, {}, [](const ListedFace& face) { return std::tie(face.family, face.weight, face.italic, face.style); });
  return listed;
}

}  // namespace punchcut
