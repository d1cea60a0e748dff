#pragma once

#include <string>
#include <string_view>

namespace punchcut {

inline constexpr char32_t kReplacementCharacter = 0xFFFD, kLastCodePoint = 0x10FFFF;

constexpr bool IsSurrogate(char32_t unit) { return (unit & ~0x7FFU) == 0xD800; }

// The code point at `position`, which moves past it. A lone surrogate reads as U+FFFD.
template <typename Index>
char32_t NextCodePoint(std::u16string_view text, Index& position) {
  const char32_t unit = text[position++];
  if (!IsSurrogate(unit)) return unit;
  if (unit >= 0xDC00 || position == text.size() || (text[position] & 0xFC00) != 0xDC00) return kReplacementCharacter;
  return 0x10000 + ((unit - 0xD800) << 10) + (text[position++] - 0xDC00);
}

inline char32_t CodePointAt(std::u16string_view text, size_t position) { return NextCodePoint(text, position); }

inline void AppendUtf16(std::u16string& text, char32_t code_point) {
  if (code_point >= 0x10000) {
    text += static_cast<char16_t>(0xD800 + ((code_point - 0x10000) >> 10));
    code_point = 0xDC00 + (code_point & 0x3FF);
  }
  text += static_cast<char16_t>(code_point);
}

}  // namespace punchcut
