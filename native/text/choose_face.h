#pragma once

#include <string_view>

#include "native/font/font.h"

namespace punchcut {

// The face of `font` that draws a whole grapheme, in the presentation that it asks for, or null if none does.
// A grapheme that is invisible stays with `previous`, so that it does not cut a run.
const ScaledFace* ChooseFace(const Font& font, std::u16string_view grapheme, hb_script_t script,
                             const ScaledFace* previous);

// A quick look, which may say no to text that the primary face could draw after all.
bool NeedsNoFallback(const Font& font, std::u16string_view text);

// For one glyph on its own, where nothing can be composed: a face that maps the character, or else the primary one.
const ScaledFace& FaceForCharacter(const Font& font, char32_t character);

}  // namespace punchcut
