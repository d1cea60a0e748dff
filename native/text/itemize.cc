#include "native/text/itemize.h"

#include <unicode/ubidi.h>

#include <cstring>

#include "native/core/cancel.h"
#include "native/core/utf16.h"
#include "native/text/characters.h"
#include "native/text/choose_face.h"
#include "native/text/script_runs.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

bool IsNewline(char16_t unit) {
  return (unit >= '\n' && unit <= '\r') || unit == 0x85 || unit == 0x2028 || unit == 0x2029;
}

// What one scan of a paragraph finds, which decides the work that can be skipped.
struct Survey {
  uint32_t end;
  bool printable_ascii = true, has_latin = false, has_bidi = false;
  hb_script_t han_among = HB_SCRIPT_HAN;
};

Survey SurveyParagraph(std::u16string_view text, uint32_t start) {
  Survey survey{start};
  // Four units at a time, for as long as all are printable ASCII. In each, bit 7 says which side of a bound it is on.
  constexpr uint64_t kEach = 0x0001000100010001;
  uint64_t letters = 0;
  size_t at = start;
  const size_t quick_end = FastPaths() ? text.size() : 0;
  for (uint64_t four = 0; at + 4 <= quick_end; at += 4) {
    std::memcpy(&four, text.data() + at, sizeof four);
    const auto from = [](uint64_t units, unsigned bound) { return (units + (0x80 - bound) * kEach) & 0x80 * kEach; };
    if ((four & 0xFF80 * kEach) != 0 || from(four, ' ') != 0x80 * kEach || from(four, 0x7F) != 0) break;
    letters |= from(four | 32 * kEach, 'a') & ~from(four | 32 * kEach, 'z' + 1);
  }
  survey.end = at;
  survey.has_latin = letters != 0;
  while (survey.end < text.size()) {
    const char16_t unit = text[survey.end];
    if (unit >= ' ' && unit <= '~') {
      survey.has_latin |= static_cast<unsigned>((unit | 32) - 'a') < 26;
      ++survey.end;
      continue;
    }
    if (IsNewline(unit)) break;
    survey.printable_ascii = false;
    const CharInfo& info = InfoOf(NextCodePoint(text, survey.end));
    survey.has_bidi |= info.Is(kBidi);
    if (info.script == HB_SCRIPT_KATAKANA || info.script == HB_SCRIPT_HANGUL) survey.han_among = info.script;
  }
  return survey;
}

// Rule BD16 pairs no brackets at all once more than 63 are open. ICU has no such limit, and slows down without it.
bool NestsTooDeeply(std::u16string_view text) {
  constexpr int kMostOpen = 63;
  int open = 0;
  for (const char16_t unit : text) {
    if (InfoOf(unit).Is(kOpens) && ++open > kMostOpen) return true;
    if (InfoOf(unit).Is(kCloses) && open > 0) --open;
  }
  return false;
}

// The embedding level of each unit of a paragraph, by Unicode's bidirectional algorithm.
class Levels {
 public:
  Levels(std::u16string_view text, Direction direction, bool has_bidi)
      : base_(direction == Direction::kRightToLeft ? 1 : 0) {
    if (text.empty() || (!has_bidi && base_ == 0 && FastPaths())) return;
    if (NestsTooDeeply(text)) {
      unpaired_ = text;
      std::ranges::replace_if(unpaired_, [](char16_t unit) { return InfoOf(unit).Is(kOpens | kCloses); }, u'!');
      text = unpaired_;
    }
    UErrorCode status = U_ZERO_ERROR;
    bidi_.reset(ubidi_open());
    const UBiDiLevel asked = direction == Direction::kAuto ? UBIDI_DEFAULT_LTR : base_;
    ubidi_setPara(bidi_.get(), text.data(), static_cast<int32_t>(text.size()), asked, nullptr, &status);
    levels_ = ubidi_getLevels(bidi_.get(), &status);
    if (U_FAILURE(status) != 0) Fail(kInternalError, "ICU cannot order the text: ", u_errorName(status), ".");
    base_ = ubidi_getParaLevel(bidi_.get());
  }

  uint8_t base() const { return base_; }
  uint8_t operator[](uint32_t position) const { return levels_ != nullptr ? levels_[position] : base_; }

 private:
  uint8_t base_;
  std::u16string unpaired_;
  Owned<UBiDi, ubidi_close> bidi_;
  const UBiDiLevel* levels_ = nullptr;
};

class ParagraphItemizer {
 public:
  ParagraphItemizer(const TextRequest& request, const Paragraph& paragraph, hb_script_t han_among, ShapedText& shaped)
      : request_(request),
        text_(std::u16string_view(request.text).substr(0, paragraph.end)),
        graphemes_(text_, paragraph.start, paragraph.end),
        han_among_(han_among),
        first_run_(shaped.runs.size()),
        span_(request.SpanAt(paragraph.start)),
        shaped_(shaped) {}

  // Returns where it stopped, which is past `end` if a grapheme reaches further.
  uint32_t AddStretch(uint32_t start, uint32_t end, uint8_t level, hb_script_t script) {
    while (start < end) {
      while (request_.spans[span_].end <= start) ++span_;
      const Font& font = *request_.spans[span_].font;
      const CharInfo& info = InfoOf(CodePointAt(text_, start));
      const uint32_t plain_end = SkipPlain(start, std::min(end, request_.spans[span_].end), font.primary().face());
      Run run{start, plain_end > start ? plain_end : graphemes_.After(start), span_, &font.primary(), script, level};
      if (font.settings().script != HB_SCRIPT_INVALID) run.script = font.settings().script;
      run.upright = request_.style.vertical() && info.Is(kUpright);
      if (plain_end > start) {
        Add(run);
      } else if (info.Is(kControl)) {
        run.kind = text_[start] == '\t' ? Run::Kind::kTab : Run::Kind::kHidden;
        if (run.kind == Run::Kind::kTab) run.face = &FaceForCharacter(font, ' ');
        Add(run);
      } else {
        AddGrapheme(run, font);
      }
      start = run.end;
    }
    return start;
  }

 private:
  // Passes the characters that are graphemes by themselves, and that the primary face draws whatever their neighbours.
  uint32_t SkipPlain(uint32_t at, uint32_t end, const Face& primary) const {
    if (!FastPaths() || request_.style.vertical()) return at;
    const auto starts = [&](uint32_t position) {
      return !IsSurrogate(text_[position]) && InfoOf(text_[position]).Is(kStarts);
    };
    if (!starts(at)) return at;
    while (at < end && !InfoOf(text_[at]).Is(kControl | kIgnorable | kEmojiByDefault) && primary.Has(text_[at]) &&
           (at + 1 == text_.size() || starts(at + 1)))
      ++at;
    return at;
  }

  void AddGrapheme(Run run, const Font& font) {
    const hb_script_t hint = run.script == HB_SCRIPT_HAN ? han_among_ : run.script;
    const std::u16string_view grapheme = text_.substr(run.start, run.end - run.start);
    const bool follows =
        shaped_.runs.size() > first_run_ && request_.spans[shaped_.runs.back().span].font.get() == &font;
    const ScaledFace* previous = follows ? shaped_.runs.back().face : run.face;
    if (const ScaledFace* face = ChooseFace(font, grapheme, hint, previous)) {
      run.face = face;
      Add(run);
      return;
    }
    // No one face has all of it, so each character goes its own way.
    for (const uint32_t end = run.end; run.start < end; run.start = run.end) {
      run.end = run.start;
      const char32_t character = NextCodePoint(text_, run.end);
      const ScaledFace* face = ChooseFace(font, text_.substr(run.start, run.end - run.start), hint, run.face);
      if (face == nullptr) shaped_.missing.push_back(character);
      run.face = face != nullptr ? face : &font.primary();
      Add(run);
    }
  }

  void Add(const Run& run) {
    if (shaped_.runs.size() > first_run_) {
      Run& last = shaped_.runs.back();
      if (last.face == run.face && last.script == run.script && last.level == run.level && last.kind == run.kind &&
          last.upright == run.upright && request_.spans[last.span].ShapesLike(request_.spans[run.span])) {
        last.end = run.end;
        return;
      }
    }
    shaped_.runs.push_back(run);
  }

  const TextRequest& request_;
  std::u16string_view text_;
  Graphemes graphemes_;
  hb_script_t han_among_;
  size_t first_run_;
  uint32_t span_;
  ShapedText& shaped_;
};

bool AddAsOneRun(const TextRequest& request, const Paragraph& paragraph, const Survey& survey, ShapedText& shaped) {
  const uint32_t span = request.SpanAt(paragraph.start);
  const Font& font = *request.spans[span].font;
  if (!FastPaths() || !survey.printable_ascii || request.style.direction > Direction::kLeftToRight ||
      request.spans[span].end < paragraph.end || !font.primary().face().HasAllAscii()) {
    return false;
  }
  hb_script_t script = font.settings().script;
  if (script == HB_SCRIPT_INVALID) script = survey.has_latin ? HB_SCRIPT_LATIN : HB_SCRIPT_COMMON;
  if (paragraph.start < paragraph.end)
    shaped.runs.push_back({paragraph.start, paragraph.end, span, &font.primary(), script, 0});
  return true;
}

void AddRuns(const TextRequest& request, Paragraph& paragraph, const Survey& survey, ShapedText& shaped) {
  const std::u16string_view text = std::u16string_view(request.text).substr(0, paragraph.end);
  const Levels levels(text.substr(paragraph.start), request.style.direction, survey.has_bidi);
  paragraph.level = levels.base();
  ParagraphItemizer itemizer(request, paragraph, survey.han_among, shaped);
  ScriptRuns scripts(text);
  for (uint32_t start = paragraph.start; start < paragraph.end;) {
    CheckCancelled();
    const uint8_t level = levels[start - paragraph.start];
    uint32_t level_end = start + 1;
    while (level_end < paragraph.end && levels[level_end - paragraph.start] == level) ++level_end;
    while (start < level_end) {
      const auto [end, script] = scripts.Next(start, level_end);
      start = itemizer.AddStretch(start, end, level, script);
    }
  }
}

}  // namespace

void Itemize(const TextRequest& request, ShapedText& shaped) {
  const std::u16string_view text = request.text;
  for (uint32_t start = 0;;) {
    const Survey survey = SurveyParagraph(text, start);
    const bool last = survey.end == text.size();
    const uint32_t newline = last ? 0 : text.substr(survey.end).starts_with(u"\r\n") ? 2 : 1;
    Paragraph paragraph{start, survey.end, survey.end + newline, 0, survey.printable_ascii};
    paragraph.run_begin = shaped.runs.size();
    if (!AddAsOneRun(request, paragraph, survey, shaped)) AddRuns(request, paragraph, survey, shaped);
    paragraph.run_end = shaped.runs.size();
    shaped.paragraphs.push_back(paragraph);
    if (last) return;
    start = paragraph.next;
  }
}

}  // namespace punchcut
