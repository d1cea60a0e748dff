#pragma once

// Finding installed and registered fonts. fontconfig starts on the first call that needs it. Any thread may call.
#include <hb.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "native/font/face.h"
#include "native/font/settings.h"

namespace punchcut {

enum class Presentation : uint8_t { kAny, kPreferText, kText, kEmoji };

inline bool Suits(bool has_color, Presentation presentation) {
  return presentation == Presentation::kAny || has_color == (presentation == Presentation::kEmoji);
}

inline bool HasAll(const Face& face, std::u32string_view characters) {
  return std::ranges::all_of(characters, [&](char32_t character) { return face.Has(character); });
}

// What the surrounding text says about the font that a character should get.
struct FallbackHint {
  // Han among kana is given as HB_SCRIPT_KATAKANA, and among hangul as HB_SCRIPT_HANGUL.
  hb_script_t script = HB_SCRIPT_COMMON;
  Presentation presentation = Presentation::kPreferText;
};

struct FallbackQuery {
  const std::vector<std::string>& families;
  const std::string& language;
  double weight;
  bool italic;
  hb_script_t script;
  Presentation presentation;
};

// The best font that has all the characters, or null.
std::shared_ptr<const Face> FindFallback(const FallbackQuery& query, std::u32string_view characters);

struct MatchQuery {
  std::string pattern;                // In fontconfig's syntax, or empty.
  std::vector<std::string> families;  // Tried in order, after those of the pattern.
  std::optional<double> weight;
  std::optional<bool> italic;
  std::string language;
  bool strict = false;
};

struct Match {
  std::shared_ptr<const Face> face;
  int named_instance = -1;
  std::vector<std::string> families;
  // What the pattern itself asked for.
  std::optional<double> weight, pixel_size, point_size;
  std::optional<bool> italic;
};

// Throws FONT_NOT_FOUND only if the query is strict.
Match MatchFont(const MatchQuery& query);

void RegisterFace(const std::shared_ptr<const Face>& face);

struct ListedFace {
  std::string family, style, postscript_name, path;  // No path for a face that was given as bytes.
  int index;
  double weight;
  bool italic, color, variable;
};

std::vector<ListedFace> ListFaces(const MatchQuery& query, std::u32string_view covering);

// How the user's fontconfig files want a family drawn. Reads no font folder.
RasterSettings SystemRasterSettings(const FaceInfo& info, double size);

std::vector<std::string> FontFolders();

}  // namespace punchcut
