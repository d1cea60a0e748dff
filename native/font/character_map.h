#pragma once

#include <hb.h>

#include <map>
#include <memory>
#include <vector>

#include "native/font/freetype.h"

namespace punchcut {

// Code points to glyphs, for a font whose own map is not in Unicode or not in an OpenType table.
class CharacterMap {
 public:
  void Add(char32_t code_point, uint32_t glyph) { glyphs_.emplace(code_point, glyph); }
  uint32_t Find(char32_t code_point) const;
  std::vector<uint32_t> CodePoints() const;

 private:
  std::map<char32_t, uint32_t> glyphs_;
};

// Whether the font has a Unicode cmap table, and HarfBuzz would choose it.
bool HasUsualMap(FT_Face face);
// Changes the face's selected charmap.
std::unique_ptr<CharacterMap> ReadLegacyMap(FT_Face face, hb_font_t* font);

}  // namespace punchcut
