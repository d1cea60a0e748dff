#include "native/font/names.h"

#include <algorithm>
#include <array>

namespace punchcut {
namespace {

char FoldedLetter(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter + 32) : letter; }

bool IsVariableWord(std::string_view word) { return FoldsTo(word, "variable"); }

bool IsWeightWord(std::string_view word) {
  constexpr std::array kWords = {"thin",    "hairline", "extralight", "ultralight", "light",     "semilight", "book",
                                 "regular", "medium",   "semibold",   "demibold",   "bold",      "extrabold", "heavy",
                                 "black",   "extra",    "ultra",      "semi",       "ultrabold", "demi"};
  return IsVariableWord(word) || std::ranges::any_of(kWords, [&](const char* each) { return FoldsTo(word, each); });
}

std::string WithoutLastWords(std::string_view name, bool (*is_dropped)(std::string_view)) {
  for (size_t space = name.rfind(' '); space != std::string_view::npos && is_dropped(name.substr(space));
       space = name.rfind(' ')) {
    name = name.substr(0, space);
  }
  return FoldedName(name);
}

}  // namespace

std::string FoldedName(std::string_view name) {
  std::string folded;
  for (const char letter : name) {
    if (letter != ' ') folded += FoldedLetter(letter);
  }
  return folded;
}

bool FoldsTo(std::string_view name, std::string_view folded) {
  size_t at = 0;
  for (const char letter : name) {
    if (letter != ' ' && (at == folded.size() || FoldedLetter(letter) != folded[at++])) return false;
  }
  return at == folded.size();
}

std::string BaseFamily(std::string_view family) { return WithoutLastWords(family, IsWeightWord); }

std::string StaticFamily(std::string_view family) { return WithoutLastWords(family, IsVariableWord); }

std::vector<std::string> GenericFamilies(std::string_view name) {
  std::string folded = FoldedName(name);
  if (folded.starts_with("ui-")) folded.erase(0, 3);
  if (folded == "system-ui") return {folded, "sans-serif"};
  if (folded == "sans" || folded == "rounded") return {"sans-serif"};
  if (folded == "mono") return {"monospace"};
  constexpr std::array kGeneric = {"sans-serif", "serif", "monospace", "cursive", "fantasy", "emoji", "math"};
  if (std::ranges::find(kGeneric, folded) == kGeneric.end()) return {};
  return {folded};
}

bool IsSerifName(std::string_view family) {
  const std::string name = FoldedName(family);
  const auto has = [&](const char* part) { return name.find(part) != std::string::npos; };
  return (has("serif") || has("naskh")) && !has("sans");
}

}  // namespace punchcut
