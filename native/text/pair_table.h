#pragma once

#include <array>
#include <memory>

#include "native/core/flat_map.h"
#include "native/text/harfbuzz_shaper.h"
#include "native/text/layout_rules.h"

namespace punchcut {

// Shapes text in which nothing happens but kerning, from a glyph for each character and a value for each pair.
// HarfBuzz is asked for each of those once.
class PairTable {
 public:
  static bool Suits(const ShapingMode& mode);

  PairTable(const HarfBuzzShaper& shaper, const LayoutRules& rules) : shaper_(shaper), rules_(rules) {}

  // Writes a glyph for each unit of text[start, end) to `out`, until it meets one that needs more, and returns where
  // that is. With `continues`, out[-1] is the glyph of text[start - 1], and is kerned with the first.
  uint32_t Shape(std::u16string_view text, uint32_t start, uint32_t end, bool continues, ShapedGlyph* out);

  size_t bytes() const { return page_count_ * sizeof(Page) + pairs_.bytes() + sizeof(AsciiPairs); }

 private:
  enum class State : uint8_t { kUnknown, kNeedsShaping, kPlain, kUnsafeToBreak };
  struct Character {
    int32_t advance = 0;
    uint16_t glyph = 0;
    State state = State::kUnknown;
  };
  // The kern table splits its value between the two glyphs; the second's share moves it too.
  struct Pair {
    int16_t first = 0, second = 0;
    State state = State::kUnknown;
  };
  using Page = std::array<Character, 256>;
  using AsciiPairs = std::array<Pair, size_t{128} * 128>;

  const Character& CharacterOf(char16_t unit);
  Character MeasureCharacter(char16_t unit) const;
  Pair PairOf(char16_t left, char16_t right);
  Pair MeasurePair(char16_t left, char16_t right);

  const HarfBuzzShaper& shaper_;
  const LayoutRules& rules_;
  std::array<std::unique_ptr<Page>, 256> pages_;
  size_t page_count_ = 0;
  std::unique_ptr<AsciiPairs> ascii_pairs_ = std::make_unique<AsciiPairs>();
  FlatMap<uint32_t, Pair> pairs_;
};

}  // namespace punchcut
