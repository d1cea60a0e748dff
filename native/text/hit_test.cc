#include "native/text/hit_test.h"

#include <map>
#include <numeric>

#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {

// The room that a stretch of text takes along its line.
struct CaretCell {
  uint32_t start, end;
  double left, right;
  uint8_t level;

  double leading() const { return level % 2 != 0 ? right : left; }
  double trailing() const { return level % 2 != 0 ? left : right; }
};

struct CaretStop {
  uint32_t offset;
  double along;
  bool rtl;
};

namespace {

// In logical order, covering the line. Each holds whole graphemes.
std::vector<CaretCell> ClustersOf(const Layout& layout, const Line& line, Graphemes& graphemes) {
  std::vector<CaretCell> glyphs, clusters;
  for (const Segment& segment : layout.SegmentsOf(line)) {
    if (segment.inserted) continue;
    for (const Glyph& glyph : layout.GlyphsOf(segment))
      glyphs.push_back({glyph.cluster, 0, glyph.pen, glyph.pen + glyph.advance, segment.level});
  }
  std::ranges::stable_sort(glyphs, {}, &CaretCell::start);
  for (const CaretCell& glyph : glyphs) {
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
std::vector<CaretCell> CellsOf(const Layout& layout, const Line& line) {
  const std::u16string_view text = layout.request.text;
  Graphemes graphemes(text, line.start, line.end);
  const auto takes_room = [&](uint32_t offset) {
    return text[offset] == '\t' || !InfoOf(CodePointAt(text, offset)).Is(CharInfo::kControl | CharInfo::kIgnorable);
  };
  std::vector<CaretCell> cells;
  for (const CaretCell& cluster : ClustersOf(layout, line, graphemes)) {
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

// Where directions meet, the caret stays with the neighbour that is nested less deeply. That gives each offset a place
// of its own, so a click on a caret finds its offset again.
std::vector<CaretStop> StopsOf(const Line& line, const std::vector<CaretCell>& cells) {
  const bool rtl = line.level != 0;
  if (cells.empty()) return {{line.start, rtl ? line.left + line.width : line.left, rtl}};
  const double left = std::ranges::min(cells, {}, &CaretCell::left).left,
               right = std::ranges::max(cells, {}, &CaretCell::right).right;
  const CaretCell opening{0, line.start, rtl ? right : left, rtl ? right : left, line.level};
  const CaretCell closing{line.end, 0, rtl ? left : right, rtl ? left : right, line.level};
  std::vector<CaretStop> stops;
  for (size_t i = 0; i <= cells.size(); ++i) {
    const CaretCell &before = i > 0 ? cells[i - 1] : opening, &after = i < cells.size() ? cells[i] : closing;
    stops.push_back(before.level < after.level ? CaretStop{after.start, before.trailing(), before.level % 2 != 0}
                                               : CaretStop{after.start, after.leading(), after.level % 2 != 0});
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

struct LineCarets {
  LineCarets(const Layout& layout, const Line& line) : cells(CellsOf(layout, line)), stops(StopsOf(line, cells)) {
    // After the space that a line wraps at, the caret belongs to the next line.
    const bool leaves_last = line.wraps && stops.size() > 1 && layout.request.text[line.end - 1] == ' ';
    by_place.resize(stops.size() - static_cast<size_t>(leaves_last));
    std::iota(by_place.begin(), by_place.end(), 0);
    std::ranges::stable_sort(by_place, {}, [&](uint32_t stop) { return stops[stop].along; });
  }

  // Of stops that are equally near, the first in the text.
  const CaretStop& NearestTo(double along) const {
    const auto first_from = [&](double place) {
      return std::ranges::lower_bound(by_place, place, {}, [&](uint32_t stop) { return stops[stop].along; });
    };
    const auto after = first_from(along);
    if (after == by_place.begin()) return stops[*after];
    const uint32_t before = *first_from(stops[after[-1]].along);
    if (after == by_place.end()) return stops[before];
    return stops[std::ranges::min({before, *after}, {},
                                  [&](uint32_t stop) { return std::pair(std::abs(stops[stop].along - along), stop); })];
  }

  std::vector<CaretCell> cells;
  std::vector<CaretStop> stops;
  std::vector<uint32_t> by_place;  // The stops that a click can find.
};

class CaretIndex {
 public:
  static const LineCarets& Of(const Layout& layout, const Line& line) {
    // Short lines are quick to work out again, so only the last of those is kept.
    constexpr uint32_t kShortLine = 256;
    if (!layout.carets) layout.carets = std::make_shared<CaretIndex>();
    CaretIndex& index = *layout.carets;
    if (line.end - line.start <= kShortLine && index.short_line_ != &line) {
      index.lines_.erase(index.short_line_);
      index.short_line_ = &line;
    }
    return index.lines_.try_emplace(&line, layout, line).first->second;
  }

 private:
  std::map<const Line*, LineCarets> lines_;
  const Line* short_line_ = nullptr;
};

Caret CaretAt(const Layout& layout, TextPosition position) {
  size_t index = LineAt(layout, position.offset);
  if (position.backward && index > 0 && layout.lines[index - 1].wraps && layout.lines[index].start == position.offset)
    --index;
  const Line& line = layout.lines[index];
  const std::vector<CaretStop>& stops = CaretIndex::Of(layout, line).stops;
  const CaretStop& stop =
      *(std::ranges::upper_bound(stops.begin() + 1, stops.end(), position.offset, {}, &CaretStop::offset) - 1);
  return {Across(layout, line, stop.along, stop.along), static_cast<uint32_t>(index), stop.rtl};
}

TextPosition PositionAt(const Layout& layout, Point point) {
  const double depth = layout.request.style.vertical() ? -point.x : point.y;
  const Line& line = *std::ranges::upper_bound(layout.lines.begin(), layout.lines.end() - 1, depth + 1e-9, {},
                                               [](const Line& each) { return each.baseline + each.after; });
  const CaretStop& nearest = CaretIndex::Of(layout, line).NearestTo(layout.SpaceOf(line).Inverse()(point).x);
  return {nearest.offset, line.wraps && nearest.offset == line.end};
}

std::vector<Box> BoxesOf(const Layout& layout, uint32_t start, uint32_t end) {
  constexpr double kTouching = 1e-6;
  std::vector<Box> boxes;
  for (size_t index = LineAt(layout, start);
       start < end && index < layout.lines.size() && layout.lines[index].start < end; ++index) {
    const Line& line = layout.lines[index];
    const std::vector<CaretCell>& all = CaretIndex::Of(layout, line).cells;
    const auto first = std::ranges::upper_bound(all, start, {}, &CaretCell::end);
    std::vector<CaretCell> cells(first, std::ranges::lower_bound(first, all.end(), end, {}, &CaretCell::start));
    std::erase_if(cells, [](const CaretCell& cell) { return cell.left >= cell.right; });
    std::ranges::sort(cells, {}, &CaretCell::left);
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
