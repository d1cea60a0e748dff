#include "native/font/pattern.h"

#include <array>

#include "native/core/error.h"

namespace punchcut {
namespace {

// The lower half numbers the face in its file, and the upper half a named instance, from 1.
int PackedIndex(const FcPattern* font) { return static_cast<int>(NumberOf(font, FC_INDEX).value_or(0)); }

// fontconfig reads "nan" as a number, and then fails an assertion on it.
bool HasNotANumber(const FcPattern* pattern) {
  return std::ranges::any_of(std::array{FC_WEIGHT, FC_WIDTH, FC_SIZE, FC_PIXEL_SIZE},
                             [&](const char* property) { return std::isnan(NumberOf(pattern, property).value_or(0)); });
}

}  // namespace

std::string StringOf(const FcPattern* pattern, const char* property, int position) {
  FcChar8* text = nullptr;
  return FcPatternGetString(pattern, property, position, &text) == FcResultMatch ? reinterpret_cast<char*>(text) : "";
}

std::optional<double> NumberOf(const FcPattern* pattern, const char* property) {
  double value = 0;
  return FcPatternGetDouble(pattern, property, 0, &value) == FcResultMatch ? std::optional(value) : std::nullopt;
}

bool FlagOf(const FcPattern* pattern, const char* property, bool otherwise) {
  FcBool value = FcFalse;
  return FcPatternGetBool(pattern, property, 0, &value) == FcResultMatch ? value != FcFalse : otherwise;
}

bool Covers(const FcPattern* font, std::u32string_view characters) {
  FcCharSet* set = nullptr;
  FcPatternGetCharSet(font, FC_CHARSET, 0, &set);
  return std::ranges::all_of(characters, [&](char32_t character) { return FcCharSetHasChar(set, character) != 0; });
}

void AddStyle(FcPattern* pattern, std::optional<double> weight, std::optional<bool> italic) {
  if (weight) {
    FcPatternDel(pattern, FC_WEIGHT);
    FcPatternAddDouble(pattern, FC_WEIGHT, FcWeightFromOpenTypeDouble(*weight));
  }
  if (italic) {
    FcPatternDel(pattern, FC_SLANT);
    FcPatternAddInteger(pattern, FC_SLANT, *italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
  }
}

std::string FoldedName(std::string_view name) {
  std::string folded;
  for (const char letter : name) {
    if (letter != ' ') folded += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 32) : letter;
  }
  return folded;
}

bool HasName(const FcPattern* font, const char* property, const std::string& name) {
  const std::string folded = FoldedName(name);
  for (int position = 0;; ++position) {
    const std::string own = StringOf(font, property, position);
    if (own.empty()) return false;
    if (FoldedName(own) == folded) return true;
  }
}

std::optional<double> WeightOf(const FcPattern* pattern) {
  const std::optional<double> weight = NumberOf(pattern, FC_WEIGHT);
  if (!weight) return std::nullopt;
  // Past either end of its scale, fontconfig would answer -1.
  return FcWeightToOpenTypeDouble(std::clamp<double>(*weight, FC_WEIGHT_THIN, FC_WEIGHT_EXTRABLACK));
}

std::optional<bool> ItalicOf(const FcPattern* pattern) {
  const std::optional<double> slant = NumberOf(pattern, FC_SLANT);
  return slant ? std::optional(*slant != FC_SLANT_ROMAN) : std::nullopt;
}

int FaceIndexOf(const FcPattern* font) { return PackedIndex(font) & 0xFFFF; }

int NamedInstanceOf(const FcPattern* font) { return (PackedIndex(font) >> 16) - 1; }

Pattern ParseQuery(const MatchQuery& query, std::vector<std::string>& families) {
  Pattern pattern(FcNameParse(FcText(query.pattern)));
  if (!pattern || HasNotANumber(pattern.get()))
    Fail(kInvalidArgument, "'", query.pattern, "' is not a valid fontconfig pattern.");
  for (int position = 0; !StringOf(pattern.get(), FC_FAMILY, position).empty(); ++position) {
    families.push_back(StringOf(pattern.get(), FC_FAMILY, position));
  }
  families.insert(families.end(), query.families.begin(), query.families.end());
  FcPatternDel(pattern.get(), FC_FAMILY);
  AddStyle(pattern.get(), query.weight, query.italic);
  if (!query.language.empty()) FcPatternAddString(pattern.get(), FC_LANG, FcText(query.language));
  return pattern;
}

}  // namespace punchcut
