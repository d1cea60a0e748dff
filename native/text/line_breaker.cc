#include "native/text/line_breaker.h"

#include <bit>
#include <numeric>

#include "native/core/work.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

constexpr char16_t kSoftHyphen = 0xAD, kVisibleHyphen = 0x2010;

bool IsBlank(char16_t unit) { return unit == '\t' || InfoOf(unit).Is(CharInfo::kBreakingSpace); }

}  // namespace

LineBreaker::LineBreaker(const TextRequest& request, uint32_t paragraph, ShapedText& shaped)
    : request_(request),
      index_(paragraph),
      paragraph_(shaped.paragraphs[paragraph]),
      shaped_(shaped),
      breaks_(request.text, paragraph_.start, paragraph_.end, request.style.wrap, request.font->settings().language) {}

// The first glyph whose cluster starts at `offset` or later.
uint32_t LineBreaker::GlyphAt(uint32_t offset) const {
  if (offset == paragraph_.start) return paragraph_.glyph_begin;
  if (offset == paragraph_.end) return paragraph_.glyph_end;
  const auto first = shaped_.glyphs.begin();
  return std::ranges::lower_bound(first + paragraph_.glyph_begin, first + paragraph_.glyph_end, offset, {},
                                  &ShapedGlyph::cluster) -
         first;
}

bool LineBreaker::IsSafeEdge(uint32_t offset) const {
  if (offset == paragraph_.start || offset == paragraph_.end) return true;
  const uint32_t glyph = GlyphAt(offset);
  if (glyph == paragraph_.glyph_end || shaped_.glyphs[glyph].cluster != offset) return false;
  return !shaped_.glyphs[glyph].Is(ShapedGlyph::kUnsafeToBreak);
}

double LineBreaker::TabWidth(double position) const {
  const std::vector<double>& stops = request_.style.tab_stops;
  if (const auto stop = std::ranges::upper_bound(stops, position + kLengthSlack); stop != stops.end())
    return *stop - position;
  const double space =
      request_.style.monospace > 0 ? request_.style.monospace : request_.font->primary().metrics().space_advance;
  const double interval = request_.style.tab_spaces * space;
  return interval > 0 ? (std::floor((position + kLengthSlack) / interval) + 1) * interval - position : 0;
}

bool LineBreaker::HasNegativeAdvance() {
  if (!has_negative_advance_) {
    uint64_t signs = 0;
    for (uint32_t glyph = paragraph_.glyph_begin; glyph < paragraph_.glyph_end; ++glyph)
      signs |= std::bit_cast<uint64_t>(shaped_.advances[glyph]);
    has_negative_advance_ = signs >> 63 != 0;
  }
  return *has_negative_advance_;
}

// Whether the glyphs just after this one take back that much width, as a mark does in `monospace`.
bool LineBreaker::TakesBack(uint32_t glyph, double excess) {
  constexpr uint32_t kMostGlyphs = 32;
  if (!HasNegativeAdvance()) return false;
  for (const uint32_t end = std::min(glyph + kMostGlyphs, paragraph_.glyph_end); ++glyph < end;) {
    if (shaped_.glyphs[glyph].Is(ShapedGlyph::kTab)) break;
    excess += shaped_.advances[glyph];
    if (excess <= 0) return true;
  }
  return false;
}

uint32_t LineBreaker::Overflow(uint32_t start, double length, bool spaces_hang) {
  if (length == kUnbounded) return paragraph_.glyph_end;
  uint32_t glyph = GlyphAt(start);
  for (double width = 0; glyph < paragraph_.glyph_end; ++glyph) {
    const ShapedGlyph& each = shaped_.glyphs[glyph];
    width += each.Is(ShapedGlyph::kTab) ? TabWidth(width) : shaped_.advances[glyph];
    if (width <= length + kLengthSlack || (spaces_hang && each.Is(ShapedGlyph::kHangs))) continue;
    if (!TakesBack(glyph, width - length - kLengthSlack)) break;
  }
  return glyph;
}

uint32_t LineBreaker::ClusterEnd(uint32_t glyph) const {
  const uint32_t next = glyph < paragraph_.glyph_end ? GlyphAt(shaped_.glyphs[glyph].cluster + 1) : glyph;
  return next < paragraph_.glyph_end ? shaped_.glyphs[next].cluster : paragraph_.end;
}

BrokenLine LineBreaker::Make(uint32_t start, uint32_t end, const Suffix& suffix) {
  BrokenLine line{.paragraph = index_,
                  .start = start,
                  .end = end,
                  .next = end == paragraph_.end ? paragraph_.next : end,
                  .wraps = end < paragraph_.end};
  if (suffix.text.empty() && IsSafeEdge(start) && IsSafeEdge(end)) {
    const auto first = shaped_.runs.begin();
    line.run_begin =
        std::ranges::upper_bound(first + paragraph_.run_begin, first + paragraph_.run_end, start, {}, &Run::end) -
        first;
    line.glyph_begin = GlyphAt(start);
    line.glyph_end = GlyphAt(end);
  } else {
    line.run_begin = shaped_.runs.size();
    line.glyph_begin = shaped_.glyphs.size();
    ShapeAgain(request_, paragraph_, start, end, suffix, shaped_);
    line.glyph_end = shaped_.glyphs.size();
  }
  AddWork(200 + 5.0 * (line.glyph_end - line.glyph_begin));
  line.hanging_begin = line.glyph_end;
  while (line.hanging_begin > line.glyph_begin && shaped_.glyphs[line.hanging_begin - 1].Is(ShapedGlyph::kHangs))
    --line.hanging_begin;
  double width = 0;
  const auto add = [&](uint32_t glyph, uint32_t until) {
    for (; glyph < until; ++glyph) {
      if (shaped_.glyphs[glyph].Is(ShapedGlyph::kTab)) shaped_.advances[glyph] = TabWidth(width);
      width += shaped_.advances[glyph];
    }
    return width;
  };
  line.width = add(line.glyph_begin, line.hanging_begin);
  line.hanging_width = add(line.hanging_begin, line.glyph_end) - line.width;
  return line;
}

std::optional<BrokenLine> LineBreaker::Try(uint32_t start, uint32_t end, double length, const Suffix& suffix) {
  const size_t runs = shaped_.runs.size(), glyphs = shaped_.glyphs.size();
  const BrokenLine line = Make(start, end, suffix);
  if (line.width <= length + kLengthSlack) return line;
  shaped_.DropFrom(runs, glyphs);
  return std::nullopt;
}

Suffix LineBreaker::HyphenAt(uint32_t offset) const {
  if (offset == paragraph_.end || request_.text[offset - 1] != kSoftHyphen) return {};
  const auto first = shaped_.runs.begin();
  const Run& run = *std::ranges::upper_bound(first + paragraph_.run_begin, first + paragraph_.run_end,
                                             std::max(offset, paragraph_.start + 2) - 2, {}, &Run::end);
  const bool has_hyphen = request_.spans[run.span].font->primary().face().Has(kVisibleHyphen);
  return {has_hyphen ? u"\u2010" : u"-", run.level};
}

uint32_t LineBreaker::SkipSpaces(uint32_t offset) {
  while (offset < paragraph_.end && IsBlank(request_.text[offset]) && breaks_.graphemes.StartsAt(offset + 1)) ++offset;
  return offset;
}

// One of the last few ends nearly always fits, so those are tried in turn. After them the range is halved, since each
// attempt may shape the line again.
template <typename LastEnd, typename Attempt>
std::optional<BrokenLine> LineBreaker::Longest(uint32_t after, uint32_t limit, LastEnd last_end, Attempt attempt) {
  constexpr int kTriedInTurn = 8;
  const size_t runs = shaped_.runs.size(), glyphs = shaped_.glyphs.size();
  std::optional<uint32_t> best;
  for (int tried = 0; after < limit; ++tried) {
    const uint32_t from = tried < kTriedInTurn ? limit : std::midpoint(limit, after);
    if (const uint32_t end = last_end(after, from); end > after) {
      const std::optional<BrokenLine> line = attempt(end);
      if (line && from == limit) return line;
      shaped_.DropFrom(runs, glyphs);
      if (!line) {
        limit = end - 1;
        continue;
      }
      best = end;
    }
    after = from;
  }
  return best ? attempt(*best) : std::nullopt;
}

BrokenLine LineBreaker::Fill(uint32_t start, double length) {
  if (start == paragraph_.end || length == kUnbounded) return Make(start, paragraph_.end);
  const uint32_t overflow = Overflow(start, length, true);
  // With negative advances, a paragraph can fit although a part of it does not.
  if (overflow == paragraph_.glyph_end || (start == paragraph_.start && HasNegativeAdvance())) {
    if (const auto line = Try(start, paragraph_.end, length)) return *line;
  }
  const uint32_t limit = overflow < paragraph_.glyph_end ? shaped_.glyphs[overflow].cluster : paragraph_.end - 1;
  // Shaping a line by itself, or its hyphen, can make it longer than it was in the paragraph.
  std::optional<BrokenLine> line = Longest(
      start, limit, [&](uint32_t after, uint32_t from) { return breaks_.LastBetween(after, from); },
      [&](uint32_t end) { return Try(start, end, length, HyphenAt(end)); });
  if (line) return *line;

  const uint32_t least = SkipSpaces(breaks_.graphemes.After(start));
  line = Longest(
      least, limit, [&](uint32_t, uint32_t from) { return breaks_.graphemes.AtOrBefore(from); },
      [&](uint32_t end) { return Try(start, SkipSpaces(end), length); });
  if (!line) line = Make(start, least);
  line->splits_word = line->wraps;
  return *line;
}

BrokenLine LineBreaker::Cut(uint32_t start, double length) {
  Suffix ellipsis{request_.style.ellipsis, paragraph_.level};
  std::optional<BrokenLine> bare = Try(start, start, length, ellipsis);
  if (!bare) {
    ellipsis = {};
    bare = Make(start, start);
  }
  const auto last_end = [&](uint32_t after, uint32_t from) {
    uint32_t end = breaks_.graphemes.AtOrBefore(from);
    while (end > after && IsBlank(request_.text[end - 1])) end = breaks_.graphemes.AtOrBefore(end - 1);
    return end;
  };
  const auto attempt = [&](uint32_t end) { return Try(start, end, length, ellipsis); };
  const uint32_t limit = ClusterEnd(Overflow(start, length - bare->width, false));
  BrokenLine line = Longest(start, limit, last_end, attempt).value_or(*bare);
  line.next = line.end;
  line.wraps = false;
  line.cut = true;
  return line;
}

BrokenLine LineBreaker::Prefix(double length) {
  const uint32_t start = paragraph_.start;
  const auto attempt = [&](uint32_t end) {
    const BrokenLine line = Make(start, end);
    const bool fits = line.width + std::max(line.hanging_width, 0.0) <= length + kLengthSlack;
    return fits ? std::optional(line) : std::nullopt;
  };
  const auto last_end = [&](uint32_t, uint32_t from) { return breaks_.graphemes.AtOrBefore(from); };
  std::optional<BrokenLine> line = HasNegativeAdvance() ? attempt(paragraph_.end) : std::nullopt;
  if (!line) line = Longest(start, ClusterEnd(Overflow(start, length, false)), last_end, attempt);
  return line ? *line : Make(start, start);
}

}  // namespace punchcut
