#include "native/text/boundaries.h"

#include <unicode/ubrk.h>

#include <array>

#include "native/core/cache.h"
#include "native/core/error.h"
#include "native/core/owned.h"
#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

enum class Rules : uint8_t { kGraphemes, kLines, kJapaneseLines, kChineseLines };

UBreakIterator* IteratorFor(Rules rules) {
  static thread_local std::array<Owned<UBreakIterator, ubrk_close>, 4> iterators;
  constexpr std::array kLocales = {"", "", "ja", "zh"};
  const auto index = static_cast<size_t>(rules);
  if (!iterators[index]) {
    UErrorCode status = U_ZERO_ERROR;
    iterators[index].reset(
        ubrk_open(rules == Rules::kGraphemes ? UBRK_CHARACTER : UBRK_LINE, kLocales[index], nullptr, 0, &status));
    if (U_FAILURE(status) != 0) Fail(kInternalError, "ICU cannot find text boundaries: ", u_errorName(status), ".");
  }
  return iterators[index].get();
}

// One pass forward, since ICU's random access is not linear in text without spaces.
std::vector<bool> Mark(std::u16string_view text, Rules rules) {
  AddWork(1000 + 200.0 * static_cast<double>(text.size()));
  UBreakIterator* iterator = IteratorFor(rules);
  UErrorCode status = U_ZERO_ERROR;
  ubrk_setText(iterator, text.data(), static_cast<int32_t>(text.size()), &status);
  std::vector<bool> marks(text.size() + 1);
  for (int32_t at = ubrk_first(iterator); at != UBRK_DONE; at = ubrk_next(iterator)) marks[at] = true;
  return marks;
}

bool IsTrailSurrogate(char16_t unit) { return (unit & 0xFC00) == 0xDC00; }

bool SplitsPair(std::u16string_view text, uint32_t offset) {
  return IsTrailSurrogate(text[offset]) && (text[offset - 1] & 0xFC00) == 0xD800;
}

const CharInfo& InfoBefore(std::u16string_view text, uint32_t offset) {
  return InfoOf(CodePointAt(text, offset >= 2 && SplitsPair(text, offset - 1) ? offset - 2 : offset - 1));
}

bool EndsClause(char16_t unit) {
  return unit == '.' || unit == ',' || unit == ';' || unit == ':' || unit == '!' || unit == '?';
}

}  // namespace

bool Graphemes::StartsAt(uint32_t offset) {
  if (offset <= start_ || offset >= text_.size()) return true;
  if (marks_.empty() && FastPaths()) {
    if (SplitsPair(text_, offset)) return false;
    const CharInfo &before = InfoBefore(text_, offset), &after = InfoOf(CodePointAt(text_, offset));
    // Between a virama and the consonant that it holds, there may be further marks.
    const bool stacked = before.Is(kExtends) && offset >= start_ + 2 && InfoBefore(text_, offset - 1).Is(kExtends);
    const bool astral_mark = before.Is(kExtends) && IsTrailSurrogate(text_[offset - 1]);
    if (after.Is(kStarts) && !before.Is(kHolds) && !((stacked || astral_mark) && after.Is(kLetter))) return true;
    if (after.Is(kExtends) && before.Is(kStarts | kExtends)) return false;
  }
  if (marks_.empty()) marks_ = Mark(text_.substr(start_), Rules::kGraphemes);
  return marks_[offset - start_];
}

uint32_t Graphemes::After(uint32_t offset) {
  while (!StartsAt(++offset)) {
  }
  return offset;
}

uint32_t Graphemes::AtOrBefore(uint32_t offset) {
  while (!StartsAt(offset)) --offset;
  return offset;
}

bool LineBreaks::AskIcu(uint32_t offset) {
  if (marks_.empty()) {
    const auto speaks = [&](std::string_view code) {
      return language_.starts_with(code) && (language_.size() == 2 || language_[2] == '-');
    };
    marks_ = Mark(text_.substr(start_), speaks("ja")   ? Rules::kJapaneseLines
                                        : speaks("zh") ? Rules::kChineseLines
                                                       : Rules::kLines);
  }
  if (!marks_[offset - start_] || !graphemes.StartsAt(offset)) return false;
  return wrap_ != Wrap::kKeepAll || !InfoBefore(text_, offset).Is(kLetter) ||
         !InfoOf(CodePointAt(text_, offset)).Is(kLetter);
}

bool LineBreaks::At(uint32_t offset) {
  if (wrap_ == Wrap::kAnywhere) return graphemes.StartsAt(offset) && !InfoOf(text_[offset]).Is(kBreakingSpace);
  if (!marks_.empty() || !FastPaths()) return AskIcu(offset);
  const char16_t before = text_[offset - 1], after = text_[offset];
  if (after == ' ') return false;
  const CharInfo &left = InfoOf(before), &right = InfoOf(after);
  if (left.Is(kWordPart) && (right.Is(kWordPart | kExtends) || EndsClause(after))) return false;
  if (before == ' ' && right.Is(kWordPart) && right.Is(kStarts) && offset >= start_ + 2) {
    const char16_t earlier = text_[offset - 2];
    if (InfoOf(earlier).Is(kWordPart) || EndsClause(earlier)) return true;
  }
  return AskIcu(offset);
}

uint32_t LineBreaks::LastBetween(uint32_t after, uint32_t limit) {
  while (limit > after && !At(limit)) --limit;
  return limit;
}

}  // namespace punchcut
