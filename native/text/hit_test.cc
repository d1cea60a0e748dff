#include "native/text/hit_test.h"

#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

// The room that a stretch of text takes along its line.
struct Cell {
  uint32_t start, end;
  double left, right;
  uint8_t level;

  double leading() const { return level % 2 != 0 ? right : left; }
  double trailing() const { return level % 2 != 0 ? left : right; }
};

// In logical order, covering the line. Each holds whole graphemes.
std::vector<Cell> ClustersOf(const Layout& layout, const Line& line, Graphemes& graphemes) {
  std::vector<Cell> glyphs, clusters;
  for (const Segment& segment : layout.SegmentsOf(line)) {
    if (segment.inserted) continue;
    for (const Glyph& glyph : layout.GlyphsOf(segment))
      glyphs.push_back({glyph.cluster, 0, glyph.pen, glyph.pen + glyph.advance, segment.level});
  }
  std::ranges::stable_sort(glyphs, {}, &Cell::start);
  for (const Cell& glyph : glyphs) {
    if (clusters.empty() || (clusters.back().start != glyph.start && graphemes.StartsAt(glyph.start))) {
      clusters.push_back(glyph);
    } else {
      clusters.back().left = std::min(clusters.back().left, glyph.left);
      clusters.back().right = std::max(clusters.back().right, glyph.right);
    }
  }
  if (clusters.empty() && line.start < line.end) clusters.push_back({line.start, 0, line.left, line.left, line.level});
  for (size_t i = 0; i < clusters.size(); ++i)
    clusters[i].end = i + 1 < clusters.size() ? clusters[i + 1].start : line.end;
  if (!clusters.empty()) clusters.front().start = line.start;
  return clusters;
}

// One cell for each grapheme. Those of a ligature share its width evenly.
std::vector<Cell> CellsOf(const Layout& layout, const Line& line) {
  const std::u16string_view text = layout.request.text;
  Graphemes graphemes(text, line.start, line.end);
  const auto takes_room = [&](uint32_t offset) {
    return text[offset] == '\t' || !InfoOf(CodePointAt(text, offset)).Is(CharInfo::kControl | CharInfo::kIgnorable);
  };
  std::vector<Cell> cells;
  for (const Cell& cluster : ClustersOf(layout, line, graphemes)) {
    int shares = 0;
    for (uint32_t at = cluster.start; at < cluster.end; at = graphemes.After(at))
      shares += static_cast<int>(takes_room(at));
    const double share = (cluster.trailing() - cluster.leading()) / std::max(shares, 1);
    double edge = cluster.leading();
    for (uint32_t at = cluster.start; at < cluster.end; at = cells.back().end) {
      const double next = edge + (takes_room(at) ? share : 0);
      const bool rtl = cluster.level % 2 != 0;
      cells.push_back({at, graphemes.After(at), rtl ? next : edge, rtl ? edge : next, cluster.level});
      edge = next;
    }
  }
  return cells;
}

struct Stop {
  uint32_t offset;
  double along;
  bool rtl;
};

// Where directions meet, the caret stays with the neighbour that is nested less deeply. That gives each offset a place
// of its own, so a click on a caret finds its offset again.
std::vector<Stop> StopsOf(const Layout& layout, const Line& line) {
  const std::vector<Cell> cells = CellsOf(layout, line);
  const bool rtl = line.level != 0;
  if (cells.empty()) return {{line.start, rtl ? line.left + line.width : line.left, rtl}};
  const double left = std::ranges::min(cells, {}, &Cell::left).left,
               right = std::ranges::max(cells, {}, &Cell::right).right;
  const Cell opening{0, line.start, rtl ? right : left, rtl ? right : left, line.level};
  const Cell closing{line.end, 0, rtl ? left : right, rtl ? left : right, line.level};
  std::vector<Stop> stops;
  for (size_t i = 0; i <= cells.size(); ++i) {
    const Cell &before = i > 0 ? cells[i - 1] : opening, &after = i < cells.size() ? cells[i] : closing;
    stops.push_back(before.level < after.level ? Stop{after.start, before.trailing(), before.level % 2 != 0}
                                               : Stop{after.start, after.leading(), after.level % 2 != 0});
  }
  return stops;
}

Box Across(const Layout& layout, const Line& line, double left, double right) {
  return layout.SpaceOf(line)(Box{left, -line.before, right, line.after});
}

size_t LineAt(const Layout& layout, uint32_t offset) {
  return std::ranges::upper_bound(layout.lines.begin() + 1, layout.lines.end(), offset, {}, &Line::start) -
         layout.lines.begin() - 1;
}

}  // namespace

Caret CaretAt(const Layout& layout, TextPosition position) {
  size_t index = LineAt(layout, position.offset);
  if (position.backward && index > 0 && layout.lines[index - 1].wraps && layout.lines[index].start == position.offset)
    --index;
  const Line& line = layout.lines[index];
  const std::vector<Stop> stops = StopsOf(layout, line);
  const Stop& stop =
      *(std::ranges::upper_bound(stops.begin() + 1, stops.end(), position.offset, {}, &Stop::offset) - 1);
  return {Across(layout, line, stop.along, stop.along), static_cast<uint32_t>(index), stop.rtl};
}

TextPosition PositionAt(const Layout& layout, Point point) {
  const double depth = layout.request.style.vertical() ? -point.x : point.y;
  const Line& line = *std::ranges::upper_bound(layout.lines.begin(), layout.lines.end() - 1, depth + 1e-9, {},
                                               [](const Line& each) { return each.baseline + each.after; });
  std::vector<Stop> stops = StopsOf(layout, line);
  // After the space that a line wraps at, the caret belongs to the next line.
  if (line.wraps && stops.size() > 1 && layout.request.text[line.end - 1] == ' ') stops.pop_back();
  const double along = layout.SpaceOf(line).Inverse()(point).x;
  const Stop nearest = std::ranges::min(stops, {}, [&](const Stop& stop) { return std::abs(stop.along - along); });
  return {nearest.offset, line.wraps && nearest.offset == line.end};
}

std::vector<Box> BoxesOf(const Layout& layout, uint32_t start, uint32_t end) {
  constexpr double kTouching = 1e-6;
  std::vector<Box> boxes;
  for (size_t index = LineAt(layout, start);
       start < end && index < layout.lines.size() && layout.lines[index].start < end; ++index) {
    const Line& line = layout.lines[index];
    std::vector<Cell> cells = CellsOf(layout, line);
    std::erase_if(cells,
                  [&](const Cell& cell) { return cell.end <= start || cell.start >= end || cell.left >= cell.right; });
    std::ranges::sort(cells, {}, &Cell::left);
    for (size_t i = 0; i < cells.size();) {
      const double left = cells[i].left;
      double right = cells[i].right;
      for (; i < cells.size() && cells[i].left <= right + kTouching; ++i) right = std::max(right, cells[i].right);
      boxes.push_back(Across(layout, line, left, right));
    }
  }
  return boxes;
}

}  // namespace punchcut
