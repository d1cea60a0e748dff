// Whether a face is the one to draw some characters, as text or as emoji.
#pragma once

#include <algorithm>
#include <string_view>

#include "native/font/face.h"

namespace punchcut {

enum class Presentation : uint8_t { kAny, kPreferText, kText, kEmoji };

inline bool Suits(bool has_color, Presentation presentation) {
  return presentation == Presentation::kAny || has_color == (presentation == Presentation::kEmoji);
}

// In a sequence such as a keycap, a character counts even if it is blank on its own.
inline bool HasAll(const Face& face, std::u32string_view characters) {
  const bool is_sequence = characters.size() > 1 && face.is_emoji_font();
  return std::ranges::all_of(
      characters, [&](char32_t character) { return face.Has(character) || (is_sequence && face.Maps(character)); });
}

}  // namespace punchcut
