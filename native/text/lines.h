#pragma once

#include <vector>

#include "native/text/line_breaker.h"

namespace punchcut {

// How far a line's box reaches before and after its baseline.
struct LineExtent {
  double before, after;

  double depth() const { return before + after; }
};

struct StackedLine : BrokenLine {
  LineExtent extent;
};

// Breaks all paragraphs into lines. What is past the most lines or the greatest depth is cut, with the ellipsis.
void BreakLines(const TextRequest& request, ShapedText& shaped, std::vector<StackedLine>& lines);

// Whether that would need no cut, leave no line too long, and split no word.
bool FitsWhole(const TextRequest& request, ShapedText& shaped);

// Calls `visit` with each run that has glyphs in the line, and the range of those.
template <typename Visit>
void ForEachRun(const ShapedText& shaped, const BrokenLine& line, Visit visit) {
  for (uint32_t glyph = line.glyph_begin, index = line.run_begin; glyph < line.glyph_end; ++index) {
    const Run& run = shaped.runs[index];
    const uint32_t end = std::min(run.glyph_end, line.glyph_end);
    if (end <= glyph) continue;
    visit(run, glyph, end);
    glyph = end;
  }
}

}  // namespace punchcut
