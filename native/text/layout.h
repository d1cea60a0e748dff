#pragma once

#include <span>
#include <vector>

#include "native/text/request.h"

namespace punchcut {

// Positions count from the text origin: the left end of the first baseline, or the top of the first column's middle.
// In vertical text, what is said here of left and right holds for the two ends of a column.
struct Glyph {
  uint32_t cluster, index;
  double pen, advance;  // Along its line.
  Point offset;         // From the pen, as shaping gave it.
  Point origin;         // Where its outline is drawn.
};

enum class Turn : uint8_t { kNone, kClockwise, kCounterclockwise };

// Neighbouring glyphs of one line that share a face, a span and a direction.
struct Segment {
  const ScaledFace* face;
  uint32_t span;
  uint32_t glyph_begin, glyph_end;
  uint8_t level;
  Turn turn;
  bool joined;  // Its letters may touch.
  bool hangs;   // It is trailing space.
  bool inserted;
};

struct Line {
  uint32_t start, end, next;                                    // Its newline lies from `end` to `next`.
  uint32_t segment_begin, segment_end, glyph_begin, glyph_end;  // In visual order.
  double left, width;                                           // Without trailing spaces.
  double baseline, before, after;                               // Across the lines.
  uint8_t level;
  bool wraps;
};

class CaretIndex;

// Text that is ready to draw. Once made it does not change, so any thread may use it.
struct Layout {
  TextRequest request;  // After `fit`, it has the fonts that were used.
  std::vector<Line> lines;
  std::vector<Segment> segments;
  std::vector<Glyph> glyphs;
  std::vector<char32_t> missing;
  double length = 0;          // Of the longest line.
  double extent = 0;          // Of the room that lines are aligned in.
  double reach = kUnbounded;  // Nothing of a line lies further from its baseline.
  bool truncated = false;
  mutable std::shared_ptr<CaretIndex> carets;  // What hit testing has found so far. Only one thread may hit-test.

  std::span<const Segment> SegmentsOf(const Line& line) const {
    return {segments.data() + line.segment_begin, segments.data() + line.segment_end};
  }
  std::span<const Glyph> GlyphsOf(const Segment& segment) const {
    return {glyphs.data() + segment.glyph_begin, glyphs.data() + segment.glyph_end};
  }

  // From a line's own space, where x runs along it and y down from its baseline, to the layout's.
  Matrix SpaceOf(const Line& line) const;
  // How far below the line's baseline a span's own lies. Vertical text is centred on its column.
  double BaselineShift(uint32_t span) const;
  // Of all line boxes.
  Box box() const;
  // The same without the room that right-to-left lines leave at their left, unless `align` asked for that.
  Box TextBox() const;
  // Those whose baselines, made endless, cross the area.
  std::span<const Line> LinesNear(const Box& area) const;
  size_t bytes() const;
};

// Lays out `layout.request`, reusing the memory of the rest. `fit` needs the pixels that a layout touches.
void LayOut(Layout& layout, Rect (*ink_of)(const Layout&));

// Lowers `layout.reach`, so that drawing a part of it can pass over the other lines. It pays for a layout that is kept.
void FindReach(Layout& layout);

// How much of the first paragraph fits in a length: the offset where it ends, and its width.
std::pair<uint32_t, double> PrefixWithin(const TextRequest& request, double length);

}  // namespace punchcut
