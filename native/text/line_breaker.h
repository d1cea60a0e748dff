#pragma once

#include <optional>

#include "native/text/request.h"
#include "native/text/shape.h"

namespace punchcut {

// Forgives the rounding of a sum, so that text fits in its own measured width.
inline constexpr double kLengthSlack = 1e-6;

// A line before it is placed.
struct BrokenLine {
  uint32_t paragraph;
  uint32_t start, end, next;  // As in Paragraph.
  uint32_t run_begin, glyph_begin, glyph_end;
  uint32_t hanging_begin;  // Its trailing spaces are the glyphs from here on.
  double width, hanging_width;
  bool wraps = false;        // Its paragraph goes on.
  bool splits_word = false;  // There was no place where it should break.
  bool cut = false;          // Text is left out at its end.
};

// Fills the lines of one paragraph, a line at a time.
class LineBreaker {
 public:
  LineBreaker(const TextRequest& request, uint32_t paragraph, ShapedText& shaped);

  // As much as fits in `length`, and always at least one grapheme.
  BrokenLine Fill(uint32_t start, double length);
  // As many graphemes as fit before the ellipsis. It may be none.
  BrokenLine Cut(uint32_t start, double length);
  // As many graphemes as fit, spaces included.
  BrokenLine Prefix(double length);

 private:
  uint32_t GlyphAt(uint32_t offset) const;
  bool IsSafeEdge(uint32_t offset) const;
  double TabWidth(double position) const;
  bool HasNegativeAdvance();
  bool TakesBack(uint32_t glyph, double excess);
  // The first glyph that does not fit.
  uint32_t Overflow(uint32_t start, double length, bool spaces_hang);
  uint32_t ClusterEnd(uint32_t glyph) const;
  BrokenLine Make(uint32_t start, uint32_t end, const Suffix& suffix = {});
  // Nothing if the line is too long; what was shaped for it is then dropped.
  std::optional<BrokenLine> Try(uint32_t start, uint32_t end, double length, const Suffix& suffix = {});
  // The longest line that attempt(end) gives for an end in (after, limit]. last_end(after, from) finds the last place
  // up to `from` at which a line may end, and need not look as far back as `after`.
  template <typename LastEnd, typename Attempt>
  std::optional<BrokenLine> Longest(uint32_t after, uint32_t limit, LastEnd last_end, Attempt attempt);
  Suffix HyphenAt(uint32_t offset) const;
  uint32_t SkipSpaces(uint32_t offset);

  const TextRequest& request_;
  uint32_t index_;
  const Paragraph& paragraph_;
  ShapedText& shaped_;
  LineBreaks breaks_;
  std::optional<bool> has_negative_advance_;
};

}  // namespace punchcut
