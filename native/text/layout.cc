#include "native/text/layout.h"

#include "native/text/fit.h"
#include "native/text/place.h"

namespace punchcut {
namespace {

// The stages' working memory, kept from call to call unless a text was long.
struct Scratch {
  ShapedText shaped;
  std::vector<StackedLine> lines;
};
constexpr size_t kMostKeptUnits = 1 << 16;

void RemoveRepeats(const std::vector<char32_t>& from, std::vector<char32_t>& unique) {
  FlatMap<uint32_t, bool> seen;
  unique.clear();
  for (const char32_t character : from) {
    if (seen.Find(character) == nullptr) unique.push_back(character);
    seen.Set(character, true);
  }
}

}  // namespace

Matrix Layout::SpaceOf(const Line& line) const {
  if (request.style.direction == Direction::kTopToBottom) return {0, 1, -1, 0, -line.baseline, 0};
  if (request.style.direction == Direction::kBottomToTop) return {0, -1, 1, 0, -line.baseline, extent};
  return Matrix::Translation(0, line.baseline);
}

double Layout::BaselineShift(uint32_t span) const {
  const Metrics& metrics = request.spans[span].font->primary().metrics();
  return request.style.vertical() ? (metrics.ascent - metrics.descent) / 2 : 0;
}

Box Layout::box() const {
  const double first = -lines.front().before, last = lines.back().baseline + lines.back().after;
  return request.style.vertical() ? Box{-last, 0, -first, extent} : Box{0, first, extent, last};
}

size_t Layout::bytes() const {
  return sizeof(Layout) + 2 * request.text.capacity() + sizeof(Span) * request.spans.capacity() +
         sizeof(Line) * lines.capacity() + sizeof(Segment) * segments.capacity() + sizeof(Glyph) * glyphs.capacity();
}

void LayOut(Layout& layout) {
  static thread_local Scratch kept;
  Scratch own;
  Scratch& scratch = layout.request.text.size() > kMostKeptUnits ? own : kept;
  Shape(layout.request, scratch.shaped);
  if (layout.request.style.fit) FitToBox(layout.request, scratch.shaped);
  BreakLines(layout.request, scratch.shaped, scratch.lines);
  Place(scratch.shaped, scratch.lines, layout);
  RemoveRepeats(scratch.shaped.missing, layout.missing);
}

std::pair<uint32_t, double> PrefixWithin(const TextRequest& request, double length) {
  ShapedText shaped;
  Shape(request, shaped);
  const BrokenLine line = LineBreaker(request, 0, shaped).Prefix(length);
  return {line.end, line.width + line.hanging_width};
}

}  // namespace punchcut
