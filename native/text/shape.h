#pragma once

#include "native/text/request.h"
#include "native/text/shaped_text.h"

namespace punchcut {

// Itemizes and shapes all of the text, replacing what `shaped` held.
void Shape(const TextRequest& request, ShapedText& shaped);

// Text that follows a line's own: an ellipsis, or a hyphen.
struct Suffix {
  std::u16string_view text;
  uint8_t level = 0;
};

// Shapes text[start, end) of a paragraph as if the line were all there is, and appends the runs and glyphs.
void ShapeAgain(const TextRequest& request, const Paragraph& paragraph, uint32_t start, uint32_t end,
                const Suffix& suffix, ShapedText& shaped);

// Moves shaped text to the fonts that `request` has now, which differ from the former ones only in size.
void Resize(const TextRequest& request, ShapedText& shaped);

}  // namespace punchcut
