#pragma once

#include "native/text/request.h"
#include "native/text/shaped_text.h"

namespace punchcut {

// Cuts the text into paragraphs, and those into runs by direction, script and font.
void Itemize(const TextRequest& request, ShapedText& shaped);

}  // namespace punchcut
