// The registered, installed or bundled font for a character that a font's own faces lack. Any thread may call.
#pragma once

#include <hb.h>

#include <span>

#include "native/font/presentation.h"

namespace punchcut {

struct FallbackQuery {
  std::vector<std::string> families;  // Those that the font should resemble.
  std::string language;
  WantedStyle style;
  hb_script_t script;
  Presentation presentation;
};

// The best font that has all the characters, or null.
std::shared_ptr<const Face> FindFallback(const FallbackQuery& query, std::u32string_view characters);

}  // namespace punchcut
