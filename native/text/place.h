#pragma once

#include "native/text/layout.h"
#include "native/text/lines.h"

namespace punchcut {

// Aligns and stacks the lines, puts their runs in visual order, and gives each glyph its position.
void Place(ShapedText& shaped, std::vector<StackedLine>& lines, Layout& layout);

}  // namespace punchcut
