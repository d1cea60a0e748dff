// Reading and writing fontconfig's patterns, which describe both fonts and requests for one.
#pragma once

#include <fontconfig/fontconfig.h>

#include "native/core/owned.h"
#include "native/font/system_fonts.h"

namespace punchcut {

using Pattern = Owned<FcPattern, FcPatternDestroy>;

// The properties that name one face of a family.
inline constexpr std::array kFaceNames = {FC_POSTSCRIPT_NAME, FC_FULLNAME, FC_STYLE, FC_FILE};

inline const FcChar8* FcText(const std::string& text) { return reinterpret_cast<const FcChar8*>(text.c_str()); }
// Empty if there is none. The view lasts as long as the pattern's value.
std::string_view TextOf(const FcPattern* pattern, const char* property, int position = 0);
inline std::string StringOf(const FcPattern* pattern, const char* property, int position = 0) {
  return std::string(TextOf(pattern, property, position));
}
std::optional<double> NumberOf(const FcPattern* pattern, const char* property);
bool FlagOf(const FcPattern* pattern, const char* property, bool otherwise = false);
bool Covers(const FcPattern* font, std::u32string_view characters);
bool HasName(const FcPattern* font, const char* property, std::string_view folded);
// Replaces what the pattern says, where the style says anything.
void AddStyle(FcPattern* pattern, const WantedStyle& style);

// On OpenType's scale, from 100 to 1000.
std::optional<double> WeightOf(const FcPattern* pattern);
std::optional<bool> ItalicOf(const FcPattern* pattern);
FaceTraits TraitsOf(const FcPattern* font);
int FaceIndexOf(const FcPattern* font);
// -1 if the pattern is not that of a variable font's named instance.
int NamedInstanceOf(const FcPattern* font);

// Throws if the text is no pattern.
Pattern ParsePattern(const std::string& text);
Pattern PatternOf(const RegisteredFace& face);

}  // namespace punchcut
