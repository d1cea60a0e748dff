#include "native/text/place.h"

#include <unicode/ubidi.h>

#include "native/text/characters.h"

namespace punchcut {
namespace {

// The glyphs of one run that lie in one line.
struct Piece {
  const Run* run;
  uint32_t begin, end;
  uint8_t level;
  bool hangs;
};

bool HasNoWordSpaces(hb_script_t script) {
  return script == HB_SCRIPT_HAN || script == HB_SCRIPT_KATAKANA || script == HB_SCRIPT_BOPOMOFO ||
         script == HB_SCRIPT_YI || script == HB_SCRIPT_THAI || script == HB_SCRIPT_LAO || script == HB_SCRIPT_KHMER ||
         script == HB_SCRIPT_MYANMAR;
}

// Widens the spaces, and the gaps between the clusters of scripts that are written without any.
void Justify(ShapedText& shaped, BrokenLine& line, double length) {
  std::vector<uint32_t> gaps;
  ForEachRun(shaped, line, [&](const Run& run, uint32_t begin, uint32_t end) {
    for (uint32_t i = begin; i < end && i + 1 < line.hanging_begin; ++i) {
      const ShapedGlyph& glyph = shaped.glyphs[i];
      if (glyph.Is(ShapedGlyph::kTab)) gaps.clear();  // What stands before a tab keeps to its stop.
      const bool ends_cluster = glyph.cluster != shaped.glyphs[i + 1].cluster;
      if (glyph.Is(ShapedGlyph::kWordSpace) || (ends_cluster && HasNoWordSpaces(run.script) && !run.rtl()))
        gaps.push_back(i);
    }
  });
  if (gaps.empty() || line.width >= length) return;
  for (const uint32_t gap : gaps) shaped.advances[gap] += (length - line.width) / static_cast<double>(gaps.size());
  line.width = length;
}

// From 0 for the left to 1 for the right.
double AlignmentOf(Align align, bool rtl) {
  if (align == Align::kCenter) return 0.5;
  if (align == Align::kLeft || align == Align::kRight) return align == Align::kLeft ? 0 : 1;
  return (align == Align::kEnd) != rtl ? 1 : 0;
}

void CollectPieces(const ShapedText& shaped, const BrokenLine& line, uint8_t base_level, std::vector<Piece>& pieces) {
  pieces.clear();
  bool reorders = false;
  ForEachRun(shaped, line, [&](const Run& run, uint32_t begin, uint32_t end) {
    const uint32_t hanging = std::clamp(line.hanging_begin, begin, end);
    if (begin < hanging) pieces.push_back({&run, begin, hanging, run.level, false});
    if (hanging < end) pieces.push_back({&run, hanging, end, base_level, true});
    reorders |= run.level != 0 || base_level != 0;
  });
  if (!reorders) return;
  std::vector<UBiDiLevel> levels;
  levels.reserve(pieces.size());
  for (const Piece& piece : pieces) levels.push_back(piece.level);
  std::vector<int32_t> order(pieces.size());
  ubidi_reorderVisual(levels.data(), static_cast<int32_t>(levels.size()), order.data());
  const std::vector<Piece> logical = pieces;
  for (size_t i = 0; i < order.size(); ++i) pieces[i] = logical[order[i]];
}

class LinePlacer {
 public:
  LinePlacer(const ShapedText& shaped, const Line& line, double pen, Layout& layout)
      : shaped_(shaped), line_(line), pen_(pen), glyph_end_(line.glyph_begin), layout_(layout) {}

  uint32_t glyph_end() const { return glyph_end_; }

  void Add(const Piece& piece) {
    const bool backward = piece.level % 2 != 0 && !piece.run->upright;
    const TextRequest& request = layout_.request;
    const auto owner = [&](uint32_t glyph) {
      const ShapedGlyph& each = shaped_.glyphs[glyph];
      const bool inserted = each.Is(ShapedGlyph::kInserted);
      return std::pair(request.SpanAt(inserted && each.cluster > line_.start ? each.cluster - 1 : each.cluster),
                       inserted);
    };
    // A run goes on across spans that differ only in paint; a segment does not.
    for (uint32_t begin = piece.begin, end = piece.end; begin < end;) {
      const auto first = owner(backward ? end - 1 : begin);
      uint32_t count = first == owner(backward ? begin : end - 1) ? end - begin : 1;
      while (count < end - begin && owner(backward ? end - 1 - count : begin + count) == first) ++count;
      AddSegment(piece, backward ? end - 1 : begin, count, backward ? -1 : 1, first.first, first.second);
      backward ? end -= count : begin += count;
    }
  }

 private:
  void AddSegment(const Piece& piece, uint32_t from, uint32_t count, int step, uint32_t span, bool inserted) {
    const Run& run = *piece.run;
    const Direction direction = layout_.request.style.direction;
    const bool vertical = layout_.request.style.vertical();
    const Turn turn = !vertical || run.upright               ? Turn::kNone
                      : direction == Direction::kTopToBottom ? Turn::kClockwise
                                                             : Turn::kCounterclockwise;
    const uint32_t first = glyph_end_;
    glyph_end_ += count;
    layout_.segments.push_back(
        {run.face, span, first, glyph_end_, piece.level, turn, IsCursive(run.script), piece.hangs, inserted});

    const Point scale = run.face->scale();
    const double baseline = line_.baseline;
    double pen = pen_;
    if (layout_.glyphs.size() < glyph_end_) layout_.glyphs.resize(glyph_end_);
    const std::span<Glyph> glyphs = std::span(layout_.glyphs).subspan(first, count);
    const ShapedGlyph* shaped = shaped_.glyphs.data();
    const double* advances = shaped_.advances.data();
    for (Glyph& glyph : glyphs) {
      const Point offset{shaped[from].x_offset * scale.x, -shaped[from].y_offset * scale.y};
      const double advance = advances[from];
      glyph = {shaped[from].cluster, shaped[from].index, pen, advance, offset, {pen + offset.x, baseline + offset.y}};
      pen += advance;
      from += step;
    }
    pen_ = pen;

    if (!run.face->settings().subpixel_positioning) {
      for (Glyph& glyph : glyphs) {
        glyph.offset = {std::round(glyph.offset.x), std::round(glyph.offset.y)};
        glyph.origin = Point{glyph.pen, baseline} + glyph.offset;
      }
    }
    if (!vertical) return;
    const Matrix space = layout_.SpaceOf(line_);
    for (Glyph& glyph : glyphs) {
      const double top = direction == Direction::kTopToBottom ? glyph.pen : glyph.pen + glyph.advance;
      glyph.origin = run.upright ? space(Point{top, 0}) + glyph.offset
                                 : space(Point{glyph.pen, layout_.BaselineShift(span)} + glyph.offset);
    }
  }

  const ShapedText& shaped_;
  const Line& line_;
  double pen_;
  uint32_t glyph_end_;
  Layout& layout_;
};

// Sets the length of the longest line, and the room that lines are aligned in.
void MeasureLines(ShapedText& shaped, std::vector<StackedLine>& lines, Layout& layout) {
  const ParagraphStyle& style = layout.request.style;
  bool leaves_left = false;
  layout.length = 0;
  layout.truncated = false;
  for (StackedLine& line : lines) {
    if (style.align == Align::kJustify && line.wraps) Justify(shaped, line, style.max_length);
    const double spaces = line.wraps ? 0 : std::min(line.hanging_width, std::max(style.max_length - line.width, 0.0));
    layout.length = std::max(layout.length, line.width + spaces);
    layout.truncated |= line.cut;
    leaves_left |= AlignmentOf(style.align, shaped.paragraphs[line.paragraph].level != 0) != 0;
  }
  layout.extent =
      leaves_left && style.max_length != kUnbounded ? std::max(style.max_length, layout.length) : layout.length;
}

}  // namespace

void Place(ShapedText& shaped, std::vector<StackedLine>& lines, Layout& layout) {
  MeasureLines(shaped, lines, layout);
  layout.lines.clear();
  layout.segments.clear();
  // The glyphs of the last text are written over, which saves clearing their room.
  uint32_t glyph_count = 0;
  layout.glyphs.reserve(std::min(shaped.glyphs.size(), size_t{lines.back().end} + 16));
  static thread_local std::vector<Piece> pieces;
  double baseline = -lines.front().extent.before;
  for (const StackedLine& broken : lines) {
    const uint8_t level = shaped.paragraphs[broken.paragraph].level;
    baseline += broken.extent.before;
    Line line{.start = broken.start,
              .end = broken.end,
              .next = broken.next,
              .segment_begin = static_cast<uint32_t>(layout.segments.size()),
              .glyph_begin = glyph_count,
              .left = (layout.extent - broken.width) * AlignmentOf(layout.request.style.align, level != 0),
              .width = broken.width,
              .baseline = baseline,
              .before = broken.extent.before,
              .after = broken.extent.after,
              .level = level,
              .wraps = broken.wraps};
    baseline += broken.extent.after;

    CollectPieces(shaped, broken, level, pieces);
    LinePlacer placer(shaped, line, line.left - (level != 0 ? broken.hanging_width : 0), layout);
    for (const Piece& piece : pieces) placer.Add(piece);
    line.segment_end = layout.segments.size();
    line.glyph_end = glyph_count = placer.glyph_end();
    layout.lines.push_back(line);
  }
  layout.glyphs.resize(glyph_count);
}

}  // namespace punchcut
