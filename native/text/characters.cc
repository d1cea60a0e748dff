#include "native/text/characters.h"

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include <algorithm>
#include <memory>

namespace punchcut {
namespace {

using enum CharInfo::Flag;

CharInfo DescribeAscii(char32_t c) {
  if (c < ' ' || c == 0x7F) return {.flags = kControl};
  if (c == ' ') return {.flags = kStarts | kSpace | kBreakingSpace};
  if ((c | 32) >= 'a' && (c | 32) <= 'z') return {HB_SCRIPT_LATIN, kStarts | kWordPart | kLetter};
  if (c >= '0' && c <= '9') return {.flags = kStarts | kWordPart | kLetter | kEmoji};
  if (c == '#' || c == '*') return {.flags = kStarts | kEmoji};
  if (c == '(' || c == '[' || c == '{') return {.flags = kStarts | kOpens};
  if (c == ')' || c == ']' || c == '}') return {.flags = kStarts | kCloses};
  return {.flags = kStarts};
}

uint32_t GraphemeFlags(UChar32 c) {
  constexpr int kVirama = 9;
  switch (u_getIntPropertyValue(c, UCHAR_GRAPHEME_CLUSTER_BREAK)) {
    case U_GCB_OTHER:
    case U_GCB_LV:
    case U_GCB_LVT:
      return kStarts;
    case U_GCB_EXTEND:
    case U_GCB_SPACING_MARK:
      return u_getCombiningClass(c) == kVirama ? kExtends | kHolds : kExtends;
    case U_GCB_ZWJ:
      return kExtends | kHolds;
    case U_GCB_PREPEND:
    case U_GCB_L:
      return kHolds;
    default:
      return 0;
  }
}

bool CanReverse(UChar32 c) {
  constexpr std::array kClasses = {U_RIGHT_TO_LEFT,           U_RIGHT_TO_LEFT_ARABIC,   U_ARABIC_NUMBER,
                                   U_RIGHT_TO_LEFT_EMBEDDING, U_RIGHT_TO_LEFT_OVERRIDE, U_RIGHT_TO_LEFT_ISOLATE};
  return std::ranges::find(kClasses, u_charDirection(c)) != kClasses.end();
}

CharInfo Describe(UChar32 c) {
  CharInfo info{.flags = GraphemeFlags(c)};
  const auto set = [&](CharInfo::Flag flag, bool holds) { info.flags |= holds ? uint32_t{flag} : 0; };
  const auto has = [&](UProperty property) { return u_hasBinaryProperty(c, property) != 0; };
  const uint32_t category = U_GET_GC_MASK(c);
  const int line_class = u_getIntPropertyValue(c, UCHAR_LINE_BREAK);
  // Emoji that are newer than ICU lie in ranges set aside for them.
  const bool future_emoji = category == U_GC_CN_MASK && has(UCHAR_EXTENDED_PICTOGRAPHIC);
  set(kBidi, CanReverse(c));
  set(kControl, (category & (U_GC_CC_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK)) != 0 || (c >= 0xFFF9 && c <= 0xFFFB));
  set(kIgnorable, has(UCHAR_DEFAULT_IGNORABLE_CODE_POINT));
  set(kSpace, category == U_GC_ZS_MASK);
  set(kBreakingSpace, category == U_GC_ZS_MASK && line_class != U_LB_GLUE);
  set(kEmoji, future_emoji || has(UCHAR_EMOJI));
  set(kEmojiByDefault, future_emoji || has(UCHAR_EMOJI_PRESENTATION));
  set(kUpright, u_getIntPropertyValue(c, UCHAR_VERTICAL_ORIENTATION) != U_VO_ROTATED);
  set(kLetter, (category & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) != 0);
  set(kWordPart, info.Is(kLetter) &&
                     (line_class == U_LB_ALPHABETIC || line_class == U_LB_HEBREW_LETTER || line_class == U_LB_NUMERIC));
  const int bracket = u_getIntPropertyValue(c, UCHAR_BIDI_PAIRED_BRACKET_TYPE);
  hb_codepoint_t first = 0, second = 0;
  set(kDecomposes, hb_unicode_decompose(hb_unicode_funcs_get_default(), c, &first, &second) != 0);
  set(kOpens, bracket == U_BPT_OPEN);
  set(kCloses, bracket == U_BPT_CLOSE);

  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode script = uscript_getScript(c, &status);
  if (script == USCRIPT_COMMON) {
    set(kSomeScripts, uscript_hasScript(c, USCRIPT_COMMON) == 0);
  } else if (script != USCRIPT_INHERITED && script != USCRIPT_UNKNOWN) {
    // Fonts treat the two kana as one script.
    info.script =
        script == USCRIPT_HIRAGANA ? HB_SCRIPT_KATAKANA : hb_script_from_string(uscript_getShortName(script), -1);
  }
  return info;
}

}  // namespace

namespace characters {

constinit std::array<std::atomic<const CharInfo*>, 0x110000 / kPageSize> pages{};

const CharInfo* FillPage(uint32_t page) {
  auto infos = std::make_unique<CharInfo[]>(kPageSize);
  for (uint32_t i = 0; i < kPageSize; ++i)
    infos[i] = page == 0 ? DescribeAscii(i) : Describe(static_cast<UChar32>(page * kPageSize + i));
  const CharInfo* earlier = nullptr;
  return pages[page].compare_exchange_strong(earlier, infos.get()) ? infos.release() : earlier;
}

}  // namespace characters

bool IsCursive(hb_script_t script) {
  switch (script) {
    case HB_SCRIPT_ARABIC:
    case HB_SCRIPT_SYRIAC:
    case HB_SCRIPT_MONGOLIAN:
    case HB_SCRIPT_NKO:
    case HB_SCRIPT_PHAGS_PA:
    case HB_SCRIPT_MANDAIC:
    case HB_SCRIPT_MANICHAEAN:
    case HB_SCRIPT_PSALTER_PAHLAVI:
    case HB_SCRIPT_ADLAM:
    case HB_SCRIPT_HANIFI_ROHINGYA:
    case HB_SCRIPT_SOGDIAN:
    case HB_SCRIPT_CHORASMIAN:
    case HB_SCRIPT_OLD_UYGHUR:
      return true;
    default:
      return false;
  }
}

int ColumnsOf(char32_t code_point) {
  constexpr char32_t kSoftHyphen = 0xAD;
  if (code_point < 0x80) return code_point >= ' ' && code_point != 0x7F ? 1 : 0;
  const auto c = static_cast<UChar32>(code_point);
  const int jamo = u_getIntPropertyValue(c, UCHAR_HANGUL_SYLLABLE_TYPE);
  const bool takes_none = (U_GET_GC_MASK(c) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK | U_GC_CC_MASK)) != 0 ||
                          jamo == U_HST_VOWEL_JAMO || jamo == U_HST_TRAILING_JAMO;
  if (takes_none && code_point != kSoftHyphen) return 0;
  const int width = u_getIntPropertyValue(c, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

bool IsMark(char32_t character) {
  const auto category = hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
  return category >= HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK &&
         category <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
}

bool StandsAlone(char32_t character) {
  return !IsMark(character) && InfoOf(character).Is(CharInfo::kStarts) && !InfoOf(character).Is(CharInfo::kIgnorable);
}

}  // namespace punchcut
