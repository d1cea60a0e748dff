#include "native/text/lines.h"

#include "native/text/characters.h"

namespace punchcut {
namespace {

// A line grows to hold its fallback fonts, unless its height is set.
LineExtent ExtentOf(const TextRequest& request, const ShapedText& shaped, const BrokenLine& line) {
  const ParagraphStyle& style = request.style;
  const bool natural = style.line_height == 0;
  LineExtent extent{0, 0};
  double size = 0;
  const auto include = [&](const ScaledFace& face) {
    const Metrics& metrics = face.metrics();
    extent = {std::max(extent.before, metrics.ascent),
              std::max(extent.after, metrics.descent + (natural ? metrics.line_gap : 0))};
    size = std::max(size, face.size().y);
  };
  include(request.font->primary());
  if (line.glyph_begin == line.glyph_end) include(request.spans[request.SpanAt(line.start)].font->primary());
  ForEachRun(shaped, line, [&](const Run& run, uint32_t, uint32_t) {
    include(request.spans[run.span].font->primary());
    // Emoji fonts have tall metrics, but their pictures fit any line.
    if (natural && !run.face->face().info().has_color()) include(*run.face);
  });

  const double depth = natural ? extent.depth() : style.line_height * (style.line_height_in_ems ? size : 1);
  const double before = style.vertical() ? depth / 2 : extent.before + (depth - extent.depth()) / 2;
  return natural && !style.vertical() ? extent : LineExtent{before, depth - before};
}

double WrapLength(const ParagraphStyle& style) { return style.wrap == Wrap::kNone ? kUnbounded : style.max_length; }

// The shortest length that gives the paragraph no more lines, and splits no more words.
double BalancedLength(LineBreaker& breaker, const Paragraph& paragraph, double length, ShapedText& shaped) {
  const size_t runs = shaped.runs.size(), glyphs = shaped.glyphs.size();
  struct Outcome {
    size_t lines = 0, splits = 0;
    double longest = 0, total = 0;
  };
  const auto attempt = [&](double limit) {
    Outcome outcome;
    for (uint32_t start = paragraph.start; start < paragraph.end;) {
      const BrokenLine line = breaker.Fill(start, limit);
      outcome = {outcome.lines + 1, outcome.splits + static_cast<size_t>(line.splits_word),
                 std::max(outcome.longest, line.width), outcome.total + line.width};
      start = line.end;
    }
    shaped.DropFrom(runs, glyphs);
    return outcome;
  };
  const Outcome greedy = attempt(length);
  if (greedy.lines < 2 || greedy.longest > length + kLengthSlack) return length;
  double good = length, longest = greedy.longest, bad = greedy.total / static_cast<double>(greedy.lines) / 2;
  for (int step = 0; step < 16 && longest - bad > 0.25; ++step) {
    const double middle = (bad + longest) / 2;
    const Outcome outcome = attempt(middle);
    if (outcome.lines <= greedy.lines && outcome.splits <= greedy.splits && outcome.longest <= middle + kLengthSlack) {
      good = middle;
      longest = outcome.longest;
    } else {
      bad = middle;
    }
  }
  return good;
}

bool IsBlankFrom(std::u16string_view text, uint32_t offset) {
  return std::ranges::all_of(text.substr(offset), [](char16_t unit) {
    return InfoOf(unit).Is(CharInfo::kControl | CharInfo::kBreakingSpace);
  });
}

// Gives `accept` each line in turn, until it refuses one. Returns whether it took all.
template <typename Accept>
bool ForEachLine(const TextRequest& request, ShapedText& shaped, bool balance, Accept accept) {
  for (uint32_t index = 0; index < shaped.paragraphs.size(); ++index) {
    const Paragraph& paragraph = shaped.paragraphs[index];
    LineBreaker breaker(request, index, shaped);
    double length = WrapLength(request.style);
    if (balance && length != kUnbounded) length = BalancedLength(breaker, paragraph, length, shaped);
    for (uint32_t start = paragraph.start;;) {
      const BrokenLine line = breaker.Fill(start, length);
      if (!accept(line, breaker)) return false;
      if (!line.wraps) break;
      start = line.end;
    }
  }
  return true;
}

bool HasRoom(const ParagraphStyle& style, size_t lines, double depth) {
  return static_cast<double>(lines) <= style.max_lines && depth <= style.max_depth + kLengthSlack;
}

}  // namespace

void BreakLines(const TextRequest& request, ShapedText& shaped, std::vector<StackedLine>& lines) {
  const ParagraphStyle& style = request.style;
  const auto stacked = [&](const BrokenLine& line) { return StackedLine{line, ExtentOf(request, shaped, line)}; };
  const auto fill = [&](bool balance) {
    lines.clear();
    double depth = 0;
    return ForEachLine(request, shaped, balance, [&](const BrokenLine& whole, LineBreaker& breaker) {
      const bool too_long = style.cut_long_lines && !whole.wraps && whole.width > style.max_length + kLengthSlack;
      const StackedLine line = stacked(too_long ? breaker.Cut(whole.start, style.max_length) : whole);
      depth += line.extent.depth();
      if (!lines.empty() && !HasRoom(style, lines.size() + 1, depth)) return false;
      lines.push_back(line);
      return true;
    });
  };
  if (fill(style.balance)) return;
  // Lines that end in an ellipsis should hold all that they can.
  if (style.balance && fill(false)) return;

  StackedLine& last = lines.back();
  if (!last.cut && IsBlankFrom(request.text, last.end)) {
    last.next = request.text.size();
  } else {
    last = stacked(LineBreaker(request, last.paragraph, shaped).Cut(last.start, style.max_length));
  }
}

bool FitsWhole(const TextRequest& request, ShapedText& shaped) {
  size_t count = 0;
  double depth = 0;
  bool fits = true;
  ForEachLine(request, shaped, false, [&](const BrokenLine& line, LineBreaker&) {
    depth += ExtentOf(request, shaped, line).depth();
    if (!HasRoom(request.style, ++count, depth)) {
      fits = count > 1 && IsBlankFrom(request.text, line.start);
      return false;
    }
    return fits = !line.splits_word && line.width <= request.style.max_length + kLengthSlack;
  });
  return fits;
}

}  // namespace punchcut
