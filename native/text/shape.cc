#include "native/text/shape.h"

#include "native/core/work.h"
#include "native/text/characters.h"
#include "native/text/itemize.h"
#include "native/text/shaper.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

constexpr char16_t kNoBreakSpace = 0xA0;
constexpr uint32_t kContextUnits = 10;

// By arithmetic, since no processor can predict where the spaces are.
uint32_t AsciiFlagsOf(char16_t unit) {
  return static_cast<uint32_t>(unit == ' ') * (ShapedGlyph::kHangs | ShapedGlyph::kWordSpace);
}

uint32_t FlagsOf(std::u16string_view text, const ShapedGlyph& glyph) {
  const char16_t unit = text[glyph.cluster];
  const char16_t next = glyph.cluster + 1 < text.size() ? text[glyph.cluster + 1] : 0;
  if ((unit | next) < 0x80) return AsciiFlagsOf(unit);
  const CharInfo& info = InfoOf(unit);
  if (info.Is(kIgnorable)) return glyph.advance == 0 ? ShapedGlyph::kHangs : 0;
  if (!info.Is(kSpace) || InfoOf(next).Is(kExtends)) return 0;
  return (info.Is(kBreakingSpace) ? ShapedGlyph::kHangs : 0) | (unit <= kNoBreakSpace ? ShapedGlyph::kWordSpace : 0);
}

void MarkSpaces(std::u16string_view text, bool printable_ascii, std::span<ShapedGlyph> glyphs) {
  if (printable_ascii && FastPaths()) {
    for (ShapedGlyph& glyph : glyphs) glyph.flags |= AsciiFlagsOf(text[glyph.cluster]);
  } else {
    for (ShapedGlyph& glyph : glyphs) glyph.flags |= FlagsOf(text, glyph);
  }
}

// Spacing goes to the right of a cluster, so that it never comes between a letter and its marks.
void AddSpacing(const TextRequest& request, const Run& run, ShapedText& shaped) {
  const Span& span = request.spans[run.span];
  const bool joined = IsCursive(run.script);
  for (uint32_t first = run.glyph_begin, end = first; first < run.glyph_end; first = end) {
    double width = 0;
    while (end < run.glyph_end && shaped.glyphs[end].cluster == shaped.glyphs[first].cluster)
      width += shaped.advances[end++];
    if (width == 0) continue;
    const bool is_space = shaped.glyphs[first].Is(ShapedGlyph::kWordSpace);
    double extra = (is_space ? span.word_spacing : 0) + (is_space || !joined ? span.letter_spacing : 0);
    if (request.style.monospace > 0) extra += request.style.monospace - width;
    shaped.advances[run.rtl() ? first : end - 1] += extra;
  }
}

void ScaleAdvances(const TextRequest& request, const Run& run, ShapedText& shaped) {
  const double scale = run.upright ? run.face->scale().y : run.face->scale().x;
  const double emboldening = run.face->added_advance();
  const bool whole_pixels = !run.face->settings().subpixel_positioning;
  for (uint32_t i = run.glyph_begin; i < run.glyph_end; ++i) shaped.advances[i] = shaped.glyphs[i].advance * scale;
  for (uint32_t i = run.glyph_begin; i < run.glyph_end && (whole_pixels || emboldening != 0); ++i) {
    double& advance = shaped.advances[i];
    if (advance != 0) advance += emboldening;
    if (whole_pixels) advance = std::round(advance);
  }
  const Span& span = request.spans[run.span];
  if (span.letter_spacing != 0 || span.word_spacing != 0 || request.style.monospace > 0)
    AddSpacing(request, run, shaped);
}

void ShapeRun(const TextRequest& request, std::u16string_view text, bool printable_ascii, Run& run,
              ShapedText& shaped) {
  AddWork(200 + 20.0 * (run.end - run.start));
  run.glyph_begin = shaped.glyphs.size();
  if (run.kind == Run::Kind::kText) {
    const bool monospaced = request.style.monospace > 0;
    const bool spaced = (monospaced || request.spans[run.span].letter_spacing != 0) && !IsCursive(run.script);
    const hb_direction_t direction = run.upright ? HB_DIRECTION_TTB : run.rtl() ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
    Shaper::Of(*run.face, {run.script, direction, spaced, monospaced}).Shape(text, run.start, run.end, shaped.glyphs);
    MarkSpaces(text, printable_ascii, std::span(shaped.glyphs).subspan(run.glyph_begin));
  }
  // The line breaker gives a tab its width.
  for (uint32_t at = run.start; run.kind == Run::Kind::kTab && at < run.end; ++at) {
    shaped.glyphs.push_back({at, run.face->face().GlyphIndex(' '), ShapedGlyph::kTab | ShapedGlyph::kHangs});
  }
  run.glyph_end = shaped.glyphs.size();
  shaped.advances.resize(run.glyph_end);
  ScaleAdvances(request, run, shaped);
}

// Adds the runs of a suffix that stands at `offset`, in the font of the span given.
void AddSuffixRuns(const TextRequest& request, const Suffix& suffix, uint32_t span, uint32_t offset,
                   std::vector<Run>& runs) {
  TextRequest alone{std::u16string(suffix.text), request.font, {request.spans[span]}};
  alone.spans[0].end = suffix.text.size();
  alone.style.direction = request.style.vertical() ? request.style.direction
                          : suffix.level % 2 != 0  ? Direction::kRightToLeft
                                                   : Direction::kLeftToRight;
  ShapedText itemized;
  AddWork(1000.0 * static_cast<double>(suffix.text.size()));
  Itemize(alone, itemized);
  for (Run run : itemized.runs) {
    run.start += offset;
    run.end += offset;
    run.span = span;
    run.level += suffix.level - suffix.level % 2;
    Run* last = runs.empty() ? nullptr : &runs.back();
    // In one run with the text, it is kerned with it.
    if (last != nullptr && last->end == run.start && last->face == run.face && last->level == run.level &&
        last->kind == run.kind && last->upright == run.upright && run.script == HB_SCRIPT_COMMON) {
      last->end = run.end;
    } else {
      runs.push_back(run);
    }
  }
}

void ShapeParagraphs(const TextRequest& request, ShapedText& shaped) {
  for (Paragraph& paragraph : shaped.paragraphs) {
    paragraph.glyph_begin = shaped.glyphs.size();
    for (uint32_t run = paragraph.run_begin; run < paragraph.run_end; ++run) {
      ShapeRun(request, request.text, paragraph.printable_ascii, shaped.runs[run], shaped);
    }
    paragraph.glyph_end = shaped.glyphs.size();
  }
}

}  // namespace

void Shape(const TextRequest& request, ShapedText& shaped) {
  shaped.paragraphs.clear();
  shaped.missing.clear();
  shaped.DropFrom(0, 0);
  Itemize(request, shaped);
  ShapeParagraphs(request, shaped);
}

void ShapeAgain(const TextRequest& request, const Paragraph& paragraph, uint32_t start, uint32_t end,
                const Suffix& suffix, ShapedText& shaped) {
  // A word that is broken keeps its joined forms, so its neighbours come along, unless a suffix takes their place.
  const uint32_t base = start - std::min(start - paragraph.start, kContextUnits);
  std::u16string text =
      request.text.substr(base, (suffix.text.empty() ? std::min(end + kContextUnits, paragraph.end) : end) - base);
  text += suffix.text;

  std::vector<Run> runs;
  const auto last = shaped.runs.begin() + paragraph.run_end;
  for (auto run = std::ranges::upper_bound(shaped.runs.begin() + paragraph.run_begin, last, start, {}, &Run::end);
       run != last && run->start < end && start < end; ++run) {
    runs.push_back(*run);
    runs.back().start = std::max(run->start, start) - base;
    runs.back().end = std::min(run->end, end) - base;
  }
  if (!suffix.text.empty())
    AddSuffixRuns(request, suffix, request.SpanAt(std::max(end, start + 1) - 1), end - base, runs);

  for (Run& run : runs) {
    ShapeRun(request, text, false, run, shaped);
    for (ShapedGlyph& glyph : std::span(shaped.glyphs).subspan(run.glyph_begin)) {
      if (glyph.cluster + base >= end) glyph.flags = ShapedGlyph::kInserted;
      glyph.cluster = std::min(glyph.cluster + base, end);
    }
    run.start = std::min(run.start + base, end);
    run.end = std::min(run.end + base, end);
    shaped.runs.push_back(run);
  }
}

void Resize(const TextRequest& request, ShapedText& shaped) {
  shaped.DropFrom(shaped.paragraphs.back().run_end, shaped.paragraphs.back().glyph_end);
  AddWork(100.0 * static_cast<double>(shaped.runs.size()) + 5.0 * static_cast<double>(shaped.glyphs.size()));
  bool same_instances = true;
  for (Run& run : shaped.runs) {
    const ScaledFace& face = request.spans[run.span].font->Use(run.face->face());
    same_instances &= &face.instance() == &run.face->instance();
    run.face = &face;
    ScaleAdvances(request, run, shaped);
  }
  if (same_instances) return;
  // A bitmap font has gone to another strike.
  shaped.DropFrom(shaped.runs.size(), 0);
  ShapeParagraphs(request, shaped);
}

}  // namespace punchcut
