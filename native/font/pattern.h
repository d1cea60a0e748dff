// Reading and writing fontconfig's patterns, which describe both fonts and requests for one.
#pragma once

#include <fontconfig/fontconfig.h>

#include "native/core/owned.h"
#include "native/font/system_fonts.h"

namespace punchcut {

using Pattern = Owned<FcPattern, FcPatternDestroy>;

inline const FcChar8* FcText(const std::string& text) { return reinterpret_cast<const FcChar8*>(text.c_str()); }
std::string StringOf(const FcPattern* pattern, const char* property, int position = 0);
std::optional<double> NumberOf(const FcPattern* pattern, const char* property);
bool FlagOf(const FcPattern* pattern, const char* property, bool otherwise = false);
bool Covers(const FcPattern* font, std::u32string_view characters);
void AddStyle(FcPattern* pattern, std::optional<double> weight, std::optional<bool> italic);
// Family names compare without regard to case or spaces.
std::string FoldedName(std::string_view name);

bool HasName(const FcPattern* font, const char* property, const std::string& name);

// On OpenType's scale, from 100 to 1000.
std::optional<double> WeightOf(const FcPattern* pattern);
std::optional<bool> ItalicOf(const FcPattern* pattern);
int FaceIndexOf(const FcPattern* font);
// -1 if the pattern is not that of a variable font's named instance.
int NamedInstanceOf(const FcPattern* font);

// The query without its families, which go to `families`.
Pattern ParseQuery(const MatchQuery& query, std::vector<std::string>& families);

}  // namespace punchcut
