#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "native/font/font.h"
#include "native/text/boundaries.h"

namespace punchcut {

inline constexpr double kUnbounded = std::numeric_limits<double>::infinity();

// src/text/options.ts lists the values of these enums in the same order.
enum class Direction : uint8_t { kAuto, kLeftToRight, kRightToLeft, kTopToBottom, kBottomToTop, kCount };
enum class Align : uint8_t { kStart, kEnd, kLeft, kRight, kCenter, kJustify, kCount };

// A stretch of the text, from where the span before it ends.
struct Span {
  uint32_t end = 0;
  std::shared_ptr<const Font> font;
  double letter_spacing = 0, word_spacing = 0;
  uint32_t look = 0;  // Shared by spans that ask for the same paint. Layout ignores it.

  bool ShapesLike(const Span& other) const {
    return font == other.font && letter_spacing == other.letter_spacing && word_spacing == other.word_spacing;
  }
};

struct FitRange {
  double min_size, max_size;
};

// "Length" runs along a line and "depth" across the lines, whichever way the text is written.
struct ParagraphStyle {
  Direction direction = Direction::kAuto;
  Align align = Align::kStart;
  Wrap wrap = Wrap::kNormal;
  bool balance = false;
  double max_length = kUnbounded, max_depth = kUnbounded, max_lines = kUnbounded;
  double line_height = 0;  // Zero for the fonts' own.
  bool line_height_in_ems = false;
  double monospace = 0;  // Zero for the fonts' own advances.
  double tab_spaces = 8;
  std::vector<double> tab_stops;
  bool cut_long_lines = false;  // When lines do not wrap.
  std::u16string ellipsis;
  std::optional<FitRange> fit;

  bool vertical() const { return direction == Direction::kTopToBottom || direction == Direction::kBottomToTop; }
  // The greatest width and height.
  Point room() const { return vertical() ? Point{max_depth, max_length} : Point{max_length, max_depth}; }
};

struct TextRequest {
  std::u16string text;
  std::shared_ptr<const Font> font;  // Sets the least height of a line.
  std::vector<Span> spans;           // At least one; the last ends where the text does.
  ParagraphStyle style;
  uint32_t look_count = 1;

  // The span that holds the character at `offset`, or the last one.
  uint32_t SpanAt(uint32_t offset) const {
    return static_cast<uint32_t>(std::ranges::upper_bound(spans.begin(), spans.end() - 1, offset, {}, &Span::end) -
                                 spans.begin());
  }
};

}  // namespace punchcut
