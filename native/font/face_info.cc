#include "native/font/face_info.h"

#include <hb-ot.h>
#include FT_BDF_H
#include FT_FONT_FORMATS_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H

#include <array>
#include <map>

#include "native/font/face.h"

namespace punchcut {
namespace {

double FromFixed(FT_Fixed value) { return static_cast<double>(value) / 65536; }

std::string FirstOf(std::initializer_list<std::string> names) {
  for (const std::string& name : names) {
    if (!name.empty()) return name;
  }
  return {};
}

std::string Text(const char* text) { return text != nullptr ? text : ""; }

// FreeType may put the foundry before the family of a PCF font.
std::string BitmapFamily(FT_Face face) {
  BDF_PropertyRec property{};
  const bool found = FT_Get_BDF_Property(face, "FAMILY_NAME", &property) == 0;
  return found && property.type == BDF_PROPERTY_TYPE_ATOM ? Text(property.u.atom) : "";
}

void ReadNames(FT_Face face, hb_face_t* tables, FaceInfo& info) {
  info.family = FirstOf({ReadName(tables, HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY),
                         ReadName(tables, HB_OT_NAME_ID_FONT_FAMILY), BitmapFamily(face), Text(face->family_name)});
  if (!info.has_tables && face->family_name != nullptr && info.family != face->family_name)
    info.other_families.emplace_back(face->family_name);
  info.style = FirstOf({ReadName(tables, HB_OT_NAME_ID_TYPOGRAPHIC_SUBFAMILY),
                        ReadName(tables, HB_OT_NAME_ID_FONT_SUBFAMILY), Text(face->style_name), "Regular"});
  info.postscript_name = Text(FT_Get_Postscript_Name(face));
  unsigned count = 0;
  const hb_ot_name_entry_t* entries = hb_ot_name_list_names(tables, &count);
  for (const hb_ot_name_entry_t& entry : std::span(entries, count)) {
    if (entry.name_id != HB_OT_NAME_ID_FONT_FAMILY && entry.name_id != HB_OT_NAME_ID_TYPOGRAPHIC_FAMILY) continue;
    std::string name = ReadName(tables, entry.name_id, entry.language);
    if (name != info.family) info.other_families.push_back(std::move(name));
  }
}

// Type 1 gives its weight in words, of which FreeType knows only "Bold" and "Black".
int NamedWeight(FT_Face face, int otherwise) {
  PS_FontInfoRec names{};
  if (FT_Get_PS_Font_Info(face, &names) != 0) return otherwise;
  std::string word;
  for (const char letter : Text(names.weight)) {
    if (letter != ' ' && letter != '-') word += static_cast<char>(letter | 0x20);
  }
  const std::map<std::string, int> weights = {{"thin", 100},      {"extralight", 200}, {"light", 300},
                                              {"demi", 600},      {"demibold", 600},   {"semibold", 600},
                                              {"extrabold", 800}, {"heavy", 800},      {"black", 900}};
  const auto found = weights.find(word);
  return found == weights.end() ? otherwise : found->second;
}

void ReadStyle(FT_Face face, FaceInfo& info) {
  info.italic = (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0;
  info.weight = (face->style_flags & FT_STYLE_FLAG_BOLD) != 0 ? 700 : 400;
  info.fixed_width = FT_IS_FIXED_WIDTH(face);
  const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face, FT_SFNT_OS2));
  if (os2 == nullptr) {
    info.weight = NamedWeight(face, static_cast<int>(info.weight));
    return;
  }
  // Some old fonts count weights from 1 to 9.
  if (os2->usWeightClass > 0) info.weight = std::min(os2->usWeightClass * (os2->usWeightClass < 10 ? 100 : 1), 1000);
  if (os2->usWidthClass >= 1 && os2->usWidthClass <= 9) info.width_class = os2->usWidthClass;
}

// Through FreeType, which also knows Type 1's multiple masters.
void ReadVariations(FT_Face face, hb_face_t* tables, FaceInfo& info) {
  FT_MM_Var* found = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(face) || FT_Get_MM_Var(face, &found) != 0) return;
  const auto release = [face](FT_MM_Var* done) { FT_Done_MM_Var(face->glyph->library, done); };
  const std::unique_ptr<FT_MM_Var, decltype(release)> variations(found, release);
  for (const FT_Var_Axis& axis : std::span(found->axis, found->num_axis)) {
    const std::string name = FirstOf({ReadName(tables, axis.strid), Text(axis.name)});
    // A master's axis with no registered tag goes by the start of its name.
    const hb_tag_t tag = static_cast<hb_tag_t>(axis.tag) == ~0U ? hb_tag_from_string(name.c_str(), -1) : axis.tag;
    const double normal = FromFixed(axis.def);
    info.axes.push_back(
        {tag, name, std::min(FromFixed(axis.minimum), normal), normal, std::max(FromFixed(axis.maximum), normal)});
  }
  if (!info.has_tables) return;
  for (const FT_Var_Named_Style& style : std::span(found->namedstyle, found->num_namedstyles)) {
    NamedInstance& instance = info.instances.emplace_back(NamedInstance{ReadName(tables, style.strid)});
    for (const FT_Fixed value : std::span(style.coords, found->num_axis))
      instance.coordinates.push_back(FromFixed(value));
  }
}

void ReadGlyphKinds(FT_Face face, hb_face_t* tables, FaceInfo& info) {
  const auto has_table = [&](const char* tag) { return !BytesOf(TableOf(tables, tag)).empty(); };
  info.has_outlines = FT_IS_SCALABLE(face) || (FT_HAS_SBIX(face) && (has_table("glyf") || has_table("CFF ")));
  info.has_colr = hb_ot_color_has_layers(tables) != 0 || hb_ot_color_has_paint(tables) != 0;
  info.has_color_bitmaps = face->num_fixed_sizes > 0 && (has_table("CBDT") || has_table("sbix"));
  info.has_svg = has_table("SVG ");
  for (const FT_Bitmap_Size& strike : std::span(face->available_sizes, face->num_fixed_sizes)) {
    const double size = strike.y_ppem > 0 ? static_cast<double>(strike.y_ppem) / 64 : strike.height;
    info.strikes.push_back({std::max(size, 1.0), strike.width, strike.height});
  }
}

}  // namespace

const Axis* FaceInfo::FindAxis(hb_tag_t tag) const {
  const auto found = std::ranges::find(axes, tag, &Axis::tag);
  return found == axes.end() ? nullptr : &*found;
}

const Axis* FaceInfo::FindStyleAxis(hb_tag_t tag) const {
  const Axis* axis = FindAxis(tag);
  // The widths of Type 1's multiple masters are no percentages either.
  return axis != nullptr && axis->max > 10 && (has_tables || tag == kWeightAxis) ? axis : nullptr;
}

FaceInfo ReadFaceInfo(FT_Face face, hb_face_t* tables) {
  FaceInfo info;
  info.has_tables = hb_face_get_glyph_count(tables) > 0;
  info.format = Text(FT_Get_Font_Format(face));
  info.glyph_count = static_cast<uint32_t>(face->num_glyphs);
  ReadNames(face, tables, info);
  ReadStyle(face, info);
  ReadVariations(face, tables, info);
  ReadGlyphKinds(face, tables, info);
  info.units_per_em = info.has_tables ? static_cast<int>(hb_face_get_upem(tables)) : face->units_per_EM;
  if (info.units_per_em == 0) info.units_per_em = info.strikes.empty() ? 1000 : CeilToPixel(info.strikes[0].size);
  const FT_BBox& box = face->bbox;
  info.bounds = {1.0 * box.xMin, -1.0 * box.yMax, 1.0 * box.xMax, -1.0 * box.yMin};
  return info;
}

std::string ReadName(hb_face_t* tables, unsigned id, hb_language_t language) {
  std::string name(hb_ot_name_get_utf8(tables, id, language, nullptr, nullptr), '\0');
  unsigned size = name.size() + 1;
  hb_ot_name_get_utf8(tables, id, language, &size, name.data());
  return name;
}

}  // namespace punchcut
