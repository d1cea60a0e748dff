#include "native/text/pair_table.h"

#include <utility>

#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

constexpr size_t kMostPairs = 1 << 16;

}  // namespace

// For these scripts HarfBuzz does nothing of its own to characters that stand alone.
bool PairTable::Suits(const ShapingMode& mode) {
  constexpr std::array kScripts = {HB_SCRIPT_COMMON,   HB_SCRIPT_LATIN,    HB_SCRIPT_GREEK,    HB_SCRIPT_CYRILLIC,
                                   HB_SCRIPT_ARMENIAN, HB_SCRIPT_GEORGIAN, HB_SCRIPT_ETHIOPIC, HB_SCRIPT_HAN,
                                   HB_SCRIPT_KATAKANA, HB_SCRIPT_BOPOMOFO, HB_SCRIPT_HANGUL};
  return mode.direction == HB_DIRECTION_LTR && std::ranges::find(kScripts, mode.script) != kScripts.end();
}

PairTable::Character PairTable::MeasureCharacter(char16_t unit) const {
  const Character needs_shaping{.state = State::kNeedsShaping};
  hb_codepoint_t nominal = 0;
  if (IsSurrogate(unit) || unit == kFractionSlash || !StandsAlone(unit) ||
      hb_font_get_nominal_glyph(shaper_.font(), unit, &nominal) == 0) {
    return needs_shaping;
  }
  Glyphs alone;
  shaper_.Shape({&unit, 1}, 0, 1, alone);
  if (alone.size() != 1 || alone[0].x_offset != 0 || alone[0].y_offset != 0 || !rules_.IsPlain(alone[0].index))
    return needs_shaping;
  return {alone[0].advance, static_cast<uint16_t>(alone[0].index), State::kPlain};
}

inline const PairTable::Character& PairTable::CharacterOf(char16_t unit) {
  std::unique_ptr<Page>& page = pages_[unit >> 8];
  if (!page) [[unlikely]] {
    page = std::make_unique<Page>();
    ++page_count_;
  }
  Character& character = (*page)[unit & 0xFF];
  if (character.state == State::kUnknown) [[unlikely]]
    character = MeasureCharacter(unit);
  return character;
}

PairTable::Pair PairTable::MeasurePair(char16_t left, char16_t right) {
  const Character a = CharacterOf(left), b = CharacterOf(right);
  if ((rules_.LeftBits(a.glyph) & rules_.RightBits(b.glyph)) != 0) return {.state = State::kNeedsShaping};
  if (!rules_.StartsKerningPair(a.glyph)) return {.state = State::kPlain};
  const uint32_t key = uint32_t{left} << 16 | right;
  if (const Pair* known = pairs_.Find(key)) return *known;

  const std::array text = {left, right};
  Glyphs both;
  shaper_.Shape({text.data(), text.size()}, 0, 2, both);
  Pair pair{.state = State::kNeedsShaping};
  if (both.size() == 2 && both[0].index == a.glyph && both[1].index == b.glyph && both[1].cluster == 1) {
    const int first = both[0].advance - a.advance, second = both[1].advance - b.advance;
    const bool only_kerned =
        both[0].x_offset == 0 && both[1].x_offset == second && both[0].y_offset == 0 && both[1].y_offset == 0;
    if (only_kerned && std::in_range<int16_t>(first) && std::in_range<int16_t>(second)) {
      pair = {static_cast<int16_t>(first), static_cast<int16_t>(second),
              both[1].Is(ShapedGlyph::kUnsafeToBreak) ? State::kUnsafeToBreak : State::kPlain};
    }
  }
  if (pairs_.size() >= kMostPairs) pairs_ = {};
  return pairs_.Set(key, pair);
}

PairTable::Pair PairTable::PairOf(char16_t left, char16_t right) {
  const Pair pair =
      CharacterOf(right).state == State::kPlain ? MeasurePair(left, right) : Pair{.state = State::kNeedsShaping};
  if ((left | right) < 128) (*ascii_pairs_)[left * 128 + right] = pair;
  return pair;
}

uint32_t PairTable::Shape(std::u16string_view text, uint32_t start, uint32_t end, bool continues, ShapedGlyph* out) {
  const Character& first = CharacterOf(text[continues ? start - 1 : start]);
  if (first.state != State::kPlain) return start;
  if (!continues) *out++ = {start++, first.glyph, 0, first.advance, 0, 0};

  const AsciiPairs& ascii_pairs = *ascii_pairs_;
  char16_t left = text[start - 1];
  for (uint32_t at = start; at < end; left = text[at++], ++out) {
    const char16_t right = text[at];
    Pair pair = (left | right) < 128 ? ascii_pairs[left * 128 + right] : Pair{};
    if (pair.state < State::kPlain) [[unlikely]] {
      if (pair.state == State::kUnknown) pair = PairOf(left, right);
      if (pair.state == State::kNeedsShaping) return at;
    }
    // A pair that can be shaped here has had its characters measured.
    const Character& character = (*pages_[right >> 8])[right & 0xFF];
    out[-1].advance += pair.first;
    const uint32_t flags = pair.state == State::kUnsafeToBreak ? ShapedGlyph::kUnsafeToBreak : 0;
    *out = {at, character.glyph, flags, character.advance + pair.second, pair.second, 0};
  }
  return end;
}

}  // namespace punchcut
