#include "native/font/inspect.h"

#include <hb-ot.h>

#include <array>
#include <set>

#include "native/core/error.h"
#include "native/core/table_reader.h"
#include "native/font/glyph_loader.h"

namespace punchcut {
namespace {

// Holds the face's default instance, so that FreeType's face stays open meanwhile.
class DefaultFace {
 public:
  explicit DefaultFace(const Face& face) {
    std::vector<double> coordinates;
    for (const Axis& axis : face.info().axes) coordinates.push_back(axis.normal);
    instance_ = Instance::Get(face.shared_from_this(), coordinates, face.info().scalable() ? Instance::kNoStrike : 0);
  }
  FT_Face get() const { return GlyphLoader::Of(*instance_).face(); }

 private:
  std::shared_ptr<const Instance> instance_;
};

std::vector<std::string> SortedNames(const std::vector<hb_tag_t>& tags) {
  const std::set<hb_tag_t> sorted(tags.begin(), tags.end());
  std::vector<std::string> names(sorted.size());
  std::ranges::transform(sorted, names.begin(), TagName);
  return names;
}

std::vector<std::string> LayoutTags(const Face& face, decltype(hb_ot_layout_table_get_script_tags) list) {
  std::vector<hb_tag_t> tags = FetchAll<hb_tag_t>(list, face.tables(), HB_OT_TAG_GSUB);
  std::ranges::copy(FetchAll<hb_tag_t>(list, face.tables(), HB_OT_TAG_GPOS), std::back_inserter(tags));
  return SortedNames(tags);
}

}  // namespace

std::vector<NameRecord> NamesOf(const Face& face) {
  unsigned count = 0;
  const hb_ot_name_entry_t* entries = hb_ot_name_list_names(face.tables(), &count);
  std::vector<NameRecord> names;
  for (const hb_ot_name_entry_t& entry : std::span(entries, count)) {
    const char* language = hb_language_to_string(entry.language);
    names.push_back(
        {entry.name_id, language != nullptr ? language : "", ReadName(face.tables(), entry.name_id, entry.language)});
  }
  return names;
}

std::vector<CharmapRecord> CharmapsOf(const Face& face) {
  const DefaultFace open(face);
  std::vector<CharmapRecord> charmaps;
  for (FT_CharMap map : std::span(open.get()->charmaps, open.get()->num_charmaps)) {
    charmaps.push_back(
        {map->platform_id, map->encoding_id, map->encoding == FT_ENCODING_NONE ? "" : TagName(map->encoding)});
  }
  return charmaps;
}

uint32_t GlyphOfCode(const Face& face, size_t charmap, uint32_t code) {
  const DefaultFace open(face);
  if (charmap >= static_cast<size_t>(open.get()->num_charmaps)) {
    Fail(kInvalidArgument, face.info().family, " has ", open.get()->num_charmaps, " charmaps; there is no charmap ",
         charmap, ".");
  }
  // Hinting reads the selected charmap, so it must be put back.
  FT_CharMap selected = open.get()->charmap;
  const uint32_t glyph =
      FT_Set_Charmap(open.get(), open.get()->charmaps[charmap]) == 0 ? FT_Get_Char_Index(open.get(), code) : 0;
  open.get()->charmap = selected;
  return glyph;
}

void RequireGlyph(const Face& face, double glyph) {
  if (glyph >= 0 && glyph < face.info().glyph_count) return;
  Fail(kInvalidArgument, "The glyph index must be from 0 to ", face.info().glyph_count - 1.0, " for ",
       face.info().family, ", which has ", face.info().glyph_count, " glyphs; got ", glyph, ".");
}

std::string GlyphName(const Face& face, uint32_t glyph) {
  RequireGlyph(face, glyph);
  std::array<char, 256> name{};
  FT_Get_Glyph_Name(DefaultFace(face).get(), glyph, name.data(), name.size());
  return name.data();
}

std::optional<uint32_t> GlyphOfName(const Face& face, const std::string& name) {
  const uint32_t glyph = FT_Get_Name_Index(DefaultFace(face).get(), name.c_str());
  return glyph != 0 || (!name.empty() && GlyphName(face, 0) == name) ? std::optional(glyph) : std::nullopt;
}

std::vector<std::string> TablesOf(const Face& face) {
  return SortedNames(FetchAll<hb_tag_t>(hb_face_get_table_tags, face.tables()));
}

std::vector<std::string> FeaturesOf(const Face& face) { return LayoutTags(face, hb_ot_layout_table_get_feature_tags); }
std::vector<std::string> ScriptsOf(const Face& face) { return LayoutTags(face, hb_ot_layout_table_get_script_tags); }

std::vector<std::vector<Color>> PalettesOf(const Face& face) {
  // Palettes may overlap in the file, so a small one can describe billions of colours.
  constexpr unsigned kMostPalettes = 256;
  std::vector<std::vector<Color>> palettes(std::min(hb_ot_color_palette_get_count(face.tables()), kMostPalettes));
  for (unsigned i = 0; i < palettes.size(); ++i) {
    for (const hb_color_t color : FetchAll<hb_color_t>(hb_ot_color_palette_get_colors, face.tables(), i)) {
      const uint8_t red = hb_color_get_red(color), green = hb_color_get_green(color), blue = hb_color_get_blue(color),
                    alpha = hb_color_get_alpha(color);
      palettes[i].push_back({red, green, blue, alpha});
    }
  }
  return palettes;
}

uint32_t OffsetOf(const Face& face) {
  const TableReader file(face.source().bytes);
  return file.U32(0) == HB_TAG('t', 't', 'c', 'f') ? file.U32(12 + size_t{4} * face.info().index) : 0;
}

}  // namespace punchcut
