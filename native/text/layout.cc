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

Box Layout::TextBox() const {
  Box text = box();
  const auto runs_leftward = [](const Line& line) { return line.level != 0 || line.width == 0; };
  const bool follows_direction = request.style.align == Align::kStart || request.style.align == Align::kJustify;
  if (follows_direction && extent > length && std::ranges::all_of(lines, runs_leftward)) text.left = extent - length;
  return text;
}

std::span<const Line> Layout::LinesNear(const Box& area) const {
  const bool vertical = request.style.vertical();
  const auto first = std::ranges::lower_bound(lines, vertical ? -area.right : area.top, {}, &Line::baseline);
  return {first,
          std::ranges::upper_bound(first, lines.end(), vertical ? -area.left : area.bottom, {}, &Line::baseline)};
}

size_t Layout::bytes() const {
  return sizeof(Layout) + 2 * request.text.capacity() + sizeof(Span) * request.spans.capacity() +
         sizeof(Line) * lines.capacity() + sizeof(Segment) * segments.capacity() + sizeof(Glyph) * glyphs.capacity();
}

void LayOut(Layout& layout, Rect (*ink_of)(const Layout&)) {
  static thread_local Scratch kept;
  Scratch own;
  Scratch& scratch = layout.request.text.size() > kMostKeptUnits ? own : kept;
  Shape(layout.request, scratch.shaped);
  const auto arrange = [&] {
    BreakLines(layout.request, scratch.shaped, scratch.lines);
    Place(scratch.shaped, scratch.lines, layout);
  };
  if (layout.request.style.fit) {
    FitToBox(layout.request, scratch.shaped, [&] {
      arrange();
      const Rect ink = ink_of(layout);
      const Point room = layout.request.style.room();
      return ink.width() <= room.x && ink.height() <= room.y;
    });
  }
  arrange();
  RemoveRepeats(scratch.shaped.missing, layout.missing);
}

void FindReach(Layout& layout) {
  double lines = 0, faces = 0, offsets = 0;
  for (const Line& line : layout.lines) lines = std::max({lines, std::abs(line.before), std::abs(line.after)});
  for (const Segment& segment : layout.segments) {
    const Metrics& metrics = layout.request.spans[segment.span].font->primary().metrics();
    const double rules = std::abs(metrics.ascent) + std::abs(metrics.descent) + std::abs(metrics.underline_offset) +
                         std::abs(metrics.strikethrough_offset) + metrics.underline_thickness +
                         metrics.strikethrough_thickness;
    faces = std::max(faces, segment.face->reach() + 2 * rules);
  }
  for (const Glyph& glyph : layout.glyphs) {
    const double offset = std::abs(glyph.offset.x) + std::abs(glyph.offset.y);
    if (offset > offsets) [[unlikely]]
      offsets = offset;
  }
  layout.reach = std::max(lines, faces + offsets);
}

std::pair<uint32_t, double> PrefixWithin(const TextRequest& request, double length) {
  ShapedText shaped;
  Shape(request, shaped);
  const BrokenLine line = LineBreaker(request, 0, shaped).Prefix(length);
  return {line.end, line.width + line.hanging_width};
}

}  // namespace punchcut
