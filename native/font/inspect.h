#pragma once

// What a font says of itself, beyond what drawing needs. Call these inside a CacheScope.
#include <optional>
#include <string>
#include <vector>

#include "native/core/color.h"
#include "native/font/face.h"

namespace punchcut {

struct NameRecord {
  unsigned id;
  std::string language, text;
};
std::vector<NameRecord> NamesOf(const Face& face);

struct CharmapRecord {
  int platform, encoding;
  std::string name;
};
std::vector<CharmapRecord> CharmapsOf(const Face& face);
// Zero if that charmap lacks the code.
uint32_t GlyphOfCode(const Face& face, size_t charmap, uint32_t code);

// Empty if the font has no names.
std::string GlyphName(const Face& face, uint32_t glyph);
std::optional<uint32_t> GlyphOfName(const Face& face, const std::string& name);
void RequireGlyph(const Face& face, double glyph);

// Sorted OpenType tags.
std::vector<std::string> TablesOf(const Face& face);
std::vector<std::string> FeaturesOf(const Face& face);
std::vector<std::string> ScriptsOf(const Face& face);
std::vector<std::vector<Color>> PalettesOf(const Face& face);
// Where the face's own table directory starts in a collection; otherwise zero.
uint32_t OffsetOf(const Face& face);

}  // namespace punchcut
