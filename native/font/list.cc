// The fonts that pass a filter.
#include <tuple>

#include "native/font/catalog.h"

namespace punchcut {
namespace {

// `own` is set for a face that is not an installed one.
ListedFace ListingOf(const FcPattern* font, const Face* own) {
  return {.family = StringOf(font, FC_FAMILY),
          .style = StringOf(font, FC_STYLE),
          .postscript_name = StringOf(font, FC_POSTSCRIPT_NAME),
          .path = StringOf(font, FC_FILE),
          .index = FaceIndexOf(font),
          .weight = std::round(WeightOf(font).value_or(400)),
          .italic = ItalicOf(font).value_or(false),
          .color = FlagOf(font, FC_COLOR),
          .variable =
              FlagOf(font, FC_VARIABLE) || NamedInstanceOf(font) >= 0 || (own != nullptr && !own->info().axes.empty())};
}

}  // namespace

std::vector<ListedFace> ListFaces(const MatchQuery& query, std::u32string_view covering) {
  const Catalog::Access catalog;
  std::vector<std::string> families;
  const Pattern request = ParseQuery(query, families);
  std::vector<ListedFace> listed;
  for (FcPattern* font : catalog->fonts()) {
    const auto in_family = [&](const std::string& family) { return HasName(font, FC_FAMILY, family); };
    if ((!families.empty() && std::ranges::none_of(families, in_family)) || !Covers(font, covering)) continue;
    // The entry for a variable font as a whole has no style; its named instances stand for it.
    if (StringOf(font, FC_STYLE).empty() && FlagOf(font, FC_VARIABLE)) continue;
    FcFontSet alone{1, 1, &font};
    FcFontSet* sets = &alone;
    const Owned<FcObjectSet, FcObjectSetDestroy> properties(FcObjectSetBuild(FC_FAMILY, nullptr));
    const Owned<FcFontSet, FcFontSetDestroy> kept(
        FcFontSetList(catalog->config(), &sets, 1, request.get(), properties.get()));
    if (kept && kept->nfont > 0) listed.push_back(ListingOf(font, catalog->OwnFace(font).get()));
  }
  std::ranges::stable_sort(
      listed, {}, [](const ListedFace& face) { return std::tie(face.family, face.weight, face.italic, face.style); });
  return listed;
}

}  // namespace punchcut
