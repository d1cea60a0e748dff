// Unicode can spell one letter in several ways, and a subset font often has only one of them.
#pragma once

#include <hb.h>

#include <string>
#include <string_view>

namespace punchcut {

// The text in Unicode's composed or decomposed form. Empty if it is in that form already, or is long.
std::u16string Composed(std::u16string_view grapheme);
std::u16string Decomposed(std::u16string_view grapheme);

// HarfBuzz composes a letter one mark at a time, and stops at a step that the font lacks. If text[start, end) has a
// letter that the font has only whole, this fills the buffer anew with such letters composed, and says so.
bool RefillComposed(hb_font_t* font, std::u16string_view text, uint32_t start, uint32_t end, hb_buffer_t* buffer);

}  // namespace punchcut
