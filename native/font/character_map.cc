#include "native/font/character_map.h"

#include FT_BDF_H
#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H
#include FT_WINFONTS_H

#include <algorithm>
#include <functional>

#include "native/core/utf16.h"
#include "native/font/legacy_encodings.h"

namespace punchcut {
namespace {

std::span<FT_CharMap> MapsOf(FT_Face face) { return {face->charmaps, static_cast<size_t>(face->num_charmaps)}; }

bool IsSymbol(FT_CharMap map) { return map->encoding == FT_ENCODING_MS_SYMBOL; }

// FreeType makes up a Unicode charmap from glyph names when a font has none; only a real one has a format.
bool IsUnicodeTable(FT_CharMap map) {
  const FT_Long format = FT_Get_CMap_Format(map);
  return map->encoding == FT_ENCODING_UNICODE && format >= 0 && format != 14;
}

std::string BitmapFontCharset(FT_Face face) {
  const char *encoding = nullptr, *registry = nullptr;
  if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) == 0 && encoding != nullptr && registry != nullptr) {
    return X11Charset(registry, encoding);
  }
  FT_WinFNT_HeaderRec header;
  return FT_Get_WinFNT_Header(face, &header) == 0 ? WindowsCharset(header.charset) : "";
}

// Lower is better. A real table comes before a map made up from glyph names.
int RankOfMap(FT_CharMap map) {
  if (IsUnicodeTable(map)) return -1;
  if (IsSymbol(map)) return 1;
  if (!FT_IS_SFNT(map->face)) return map->encoding == FT_ENCODING_UNICODE ? 0 : 4;
  if (map->platform_id == TT_PLATFORM_MICROSOFT && map->encoding != FT_ENCODING_UNICODE) return 0;
  if (map->platform_id == TT_PLATFORM_MACINTOSH) return 2;
  return map->encoding == FT_ENCODING_UNICODE ? 3 : 4;
}

Decoder DecoderFor(FT_CharMap map) {
  if (map->encoding == FT_ENCODING_UNICODE || IsSymbol(map)) return CharsetDecoder("");
  if (!FT_IS_SFNT(map->face)) return CharsetDecoder(BitmapFontCharset(map->face));
  if (map->platform_id == TT_PLATFORM_MACINTOSH) return MacDecoder(map->encoding_id, FT_Get_CMap_Language_ID(map));
  switch (map->encoding) {
    case FT_ENCODING_SJIS:
      return CharsetDecoder("CP932");
    case FT_ENCODING_PRC:
      return CharsetDecoder("GBK");
    case FT_ENCODING_BIG5:
      return CharsetDecoder("BIG5");
    case FT_ENCODING_WANSUNG:
      return CharsetDecoder("CP949");
    case FT_ENCODING_JOHAB:
      return CharsetDecoder("JOHAB");
    default:
      return CharsetDecoder("");
  }
}

void AddCharacters(FT_CharMap from, CharacterMap& to) {
  if (FT_Set_Charmap(from->face, from) != 0) return;
  const Decoder decode = DecoderFor(from);
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(from->face, &glyph); glyph != 0 && code <= kLastCodePoint;
       code = FT_Get_Next_Char(from->face, code, &glyph)) {
    if (const char32_t code_point = decode(code)) to.Add(code_point, glyph);
    // Symbol fonts keep their 256 codes at U+F000, and are typed as if they were Latin.
    if (IsSymbol(from) && code >> 8 == 0xF0) to.Add(code & 0xFF, glyph);
  }
}

// Arabic fonts for Windows 3.1 say in their OS/2 table which of two private encodings their symbol map is in.
bool HasArabicFontPage(FT_Face face) {
  constexpr int kSimplified = 0xB2, kTraditional = 0xB3;
  const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face, FT_SFNT_OS2));
  const int page = os2 != nullptr && os2->version == 0 ? os2->fsSelection >> 8 : 0;
  return page == kSimplified || page == kTraditional;
}

void AddAsHarfBuzzMaps(hb_font_t* font, CharacterMap& to) {
  for (char32_t code_point = 0; code_point <= 0xFFFF; ++code_point) {
    hb_codepoint_t glyph = 0;
    if (hb_font_get_nominal_glyph(font, code_point, &glyph) != 0 &&
        glyph < hb_face_get_glyph_count(hb_font_get_face(font)))
      to.Add(code_point, glyph);
  }
}

}  // namespace

uint32_t CharacterMap::Find(char32_t code_point) const {
  const auto found = glyphs_.find(code_point);
  return found == glyphs_.end() ? 0 : found->second;
}

std::vector<uint32_t> CharacterMap::CodePoints() const {
  std::vector<uint32_t> code_points;
  code_points.reserve(glyphs_.size());
  for (const auto& [code_point, glyph] : glyphs_) code_points.push_back(code_point);
  return code_points;
}

bool HasUsualMap(FT_Face face) {
  const auto is_usual = [](FT_CharMap map) { return IsUnicodeTable(map) && map->platform_id != TT_PLATFORM_ISO; };
  return std::ranges::any_of(MapsOf(face), is_usual) && std::ranges::none_of(MapsOf(face), IsSymbol);
}

std::unique_ptr<CharacterMap> ReadLegacyMap(FT_Face face, hb_font_t* font) {
  const std::span<FT_CharMap> maps = MapsOf(face);
  auto result = std::make_unique<CharacterMap>();
  const auto best = std::ranges::min_element(maps, {}, RankOfMap), symbol = std::ranges::find_if(maps, IsSymbol);
  if (best == maps.end()) return result;
  if (symbol != maps.end() && HasArabicFontPage(face)) AddAsHarfBuzzMaps(font, *result);
  // HarfBuzz would read the symbol map alone. It still comes first, but the Unicode map fills its gaps.
  if (symbol != maps.end() && IsUnicodeTable(*best)) AddCharacters(*symbol, *result);
  AddCharacters(*best, *result);
  return result;
}

}  // namespace punchcut
