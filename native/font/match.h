// Fonts by a list of families, or by a pattern in fontconfig's syntax. Any thread may call.
#pragma once

#include "native/font/family.h"
#include "native/font/system_fonts.h"

namespace punchcut {

struct MatchQuery {
  std::string pattern;                // Or else empty.
  std::vector<std::string> families;  // Unless there is a pattern.
  std::string language;
  WantedStyle style;  // Replaces what the pattern says.
  bool strict = false;
};

struct Match {
  std::shared_ptr<const Family> family;
  PatternFacts asked;
  size_t next_family = 0;  // Of those asked for, the first that comes after the one found.
};

// Throws FONT_NOT_FOUND only if the query is strict.
std::shared_ptr<const Match> MatchFont(const MatchQuery& query);

std::vector<ListedFace> ListFaces(const MatchQuery& query, std::u32string_view covering);

// The families of the query, and what else it asks for. Throws if it has too many.
PatternFacts FactsOf(const MatchQuery& query);

}  // namespace punchcut
