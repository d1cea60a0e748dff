#pragma once

#include <hb.h>

#include <array>
#include <atomic>
#include <cstdint>

namespace punchcut {

// What the stages need to know of a character, in one look-up. ICU fills a page on first use; ASCII needs no ICU.
struct CharInfo {
  enum Flag : uint32_t {
    kStarts = 1 << 0,         // Starts a grapheme, unless it follows one that kHolds.
    kExtends = 1 << 1,        // Joins the grapheme before it.
    kHolds = 1 << 2,          // May join the next character to its grapheme.
    kBidi = 1 << 3,           // Can make text run right to left.
    kControl = 1 << 4,        // Has no glyph.
    kIgnorable = 1 << 5,      // Invisible, though it may affect shaping.
    kSpace = 1 << 6,          // Any space separator.
    kBreakingSpace = 1 << 7,  // Hangs at the end of a line.
    kEmoji = 1 << 8,
    kEmojiByDefault = 1 << 9,
    kUpright = 1 << 10,      // In vertical text.
    kWordPart = 1 << 11,     // A line never breaks between two of these.
    kLetter = 1 << 12,       // Or digit.
    kSomeScripts = 1 << 13,  // Shared by a few scripts, rather than by all.
    kOpens = 1 << 14,        // A paired bracket.
    kCloses = 1 << 15,
    kDecomposes = 1 << 16,
  };

  hb_script_t script = HB_SCRIPT_COMMON;  // Also for inherited and unassigned characters.
  uint32_t flags = 0;

  bool Is(uint32_t any_of) const { return (flags & any_of) != 0; }
};

namespace characters {

inline constexpr uint32_t kPageSize = 128;
extern std::array<std::atomic<const CharInfo*>, 0x110000 / kPageSize> pages;
const CharInfo* FillPage(uint32_t page);

}  // namespace characters

inline const CharInfo& InfoOf(char32_t code_point) {
  const uint32_t number = code_point / characters::kPageSize;
  const CharInfo* page = characters::pages[number].load(std::memory_order_acquire);
  if (page == nullptr) page = characters::FillPage(number);
  return page[code_point % characters::kPageSize];
}

// Whether its letters take their forms from their neighbours.
bool IsCursive(hb_script_t script);

// The terminal cells that a character fills, as wcwidth counts them in a UTF-8 locale.
int ColumnsOf(char32_t code_point);

// HarfBuzz gives the digits around it the font's fraction features.
inline constexpr char16_t kFractionSlash = 0x2044;

// By HarfBuzz's own tables, which may be of another version of Unicode than ICU's.
bool IsMark(char32_t character);

// It is visible, and neither Unicode nor HarfBuzz joins it to the character before it.
bool StandsAlone(char32_t character);

}  // namespace punchcut
