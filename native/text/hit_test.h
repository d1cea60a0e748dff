#pragma once

#include <vector>

#include "native/text/layout.h"

namespace punchcut {

// Where a line wraps, one offset is both the end of a line and the start of the next; `backward` picks the end.
struct TextPosition {
  uint32_t offset;
  bool backward = false;
};

struct Caret {
  Box box;  // As tall as the line, with no width.
  uint32_t line;
  bool rtl;
};

// An offset inside a grapheme counts as that grapheme's start.
Caret CaretAt(const Layout& layout, TextPosition position);

// The position whose caret is nearest.
TextPosition PositionAt(const Layout& layout, Point point);

// The boxes that highlight text[start, end): one or more for each line.
std::vector<Box> BoxesOf(const Layout& layout, uint32_t start, uint32_t end);

}  // namespace punchcut
