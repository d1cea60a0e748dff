#include "native/text/choose_face.h"

#include <array>

#include "native/core/utf16.h"
#include "native/text/characters.h"
#include "native/text/spelling.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

constexpr char32_t kTextSelector = 0xFE0E, kEmojiSelector = 0xFE0F, kKeycap = 0x20E3, kJoiner = 0x200D;
constexpr char32_t kHyphen = 0x2010, kNoBreakHyphen = 0x2011;

Presentation PresentationOf(std::u16string_view grapheme) {
  size_t position = 0;
  const CharInfo& first = InfoOf(NextCodePoint(grapheme, position));
  if (!first.Is(kEmoji)) return Presentation::kPreferText;
  if (position < grapheme.size()) {
    const char32_t second = NextCodePoint(grapheme, position);
    if (second == kTextSelector) return Presentation::kText;
    // Keyboards often leave the selector out of keycaps, skin tones and joined sequences.
    const bool joins_emoji = second == kJoiner && position < grapheme.size();
    if (second == kEmojiSelector || second == kKeycap || joins_emoji || InfoOf(second).Is(kEmojiByDefault))
      return Presentation::kEmoji;
  }
  return first.Is(kEmojiByDefault) ? Presentation::kEmoji : Presentation::kPreferText;
}

std::u32string VisibleCharacters(std::u16string_view text) {
  std::u32string visible;
  for (size_t position = 0; position < text.size();) {
    const char32_t character = NextCodePoint(text, position);
    if (!InfoOf(character).Is(kIgnorable)) visible += character;
  }
  return visible;
}

// HarfBuzz draws a missing space as a plain one of the right width, and a no-break hyphen as a hyphen.
bool CanDraw(const Face& face, char32_t character) {
  if (face.Has(character)) return true;
  return InfoOf(character).Is(kSpace) ? face.Has(' ') : character == kNoBreakHyphen && face.Has(kHyphen);
}

// HarfBuzz composes and decomposes to suit the font, so either form will do.
bool HasEquivalent(const Face& face, std::u16string_view grapheme) {
  return std::ranges::any_of(std::array{Composed, Decomposed}, [&](auto respell) {
    const std::u16string other = respell(grapheme);
    return !other.empty() && HasAll(face, VisibleCharacters(other));
  });
}

// A letter gets the face that it would get if it were composed. One that no face has whole may be had in parts.
const ScaledFace* FallBack(const Font& font, std::u16string_view grapheme, std::u32string_view characters,
                           const FallbackHint& hint) {
  if (const std::u16string whole = characters.size() > 1 ? Composed(grapheme) : u""; !whole.empty()) {
    const std::u32string composed = VisibleCharacters(whole);
    return font.FaceForAny(std::array<std::u32string_view, 2>{composed, characters}, hint);
  }
  const ScaledFace* face = font.FaceFor(characters, hint);
  if (face != nullptr || !InfoOf(characters[0]).Is(kDecomposes)) return face;
  const std::u32string parts = VisibleCharacters(Decomposed(grapheme));
  return parts.empty() ? nullptr : font.FaceFor(parts, hint);
}

}  // namespace

const ScaledFace* ChooseFace(const Font& font, std::u16string_view grapheme, hb_script_t script,
                             const ScaledFace* previous) {
  const Face& primary = font.primary().face();
  const Presentation presentation = PresentationOf(grapheme);
  const bool primary_suits =
      presentation == Presentation::kPreferText || Suits(primary.info().has_color(), presentation);
  const std::u32string characters = VisibleCharacters(grapheme);
  if (characters.empty()) return previous;
  if (primary_suits) {
    if (std::ranges::all_of(characters, [&](char32_t character) { return CanDraw(primary, character); }))
      return &font.primary();
    // No font has a composed letter without its base, but for Hangul.
    const CharInfo& first = InfoOf(characters[0]);
    const bool may_have = primary.Has(characters[0]) || first.Is(kDecomposes) || first.script == HB_SCRIPT_HANGUL;
    if (may_have && HasEquivalent(primary, grapheme)) return &font.primary();
  }
  return FallBack(font, grapheme, characters, {script, presentation});
}

bool NeedsNoFallback(const Font& font, std::u16string_view text) {
  return std::ranges::all_of(text, [&face = font.primary().face()](char16_t unit) {
    return unit == '\n' ||
           (!IsSurrogate(unit) && unit != kKeycap && !InfoOf(unit).Is(kIgnorable | kEmojiByDefault) && face.Has(unit));
  });
}

const ScaledFace& FaceForCharacter(const Font& font, char32_t character) {
  const CharInfo& info = InfoOf(character);
  if (info.Is(kControl)) return font.primary();
  const ScaledFace* face = font.FaceFor(
      {&character, 1}, {info.script, info.Is(kEmojiByDefault) ? Presentation::kEmoji : Presentation::kPreferText});
  return face != nullptr ? *face : font.primary();
}

}  // namespace punchcut
