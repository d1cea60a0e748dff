#pragma once

#include <optional>

#include "native/core/cache.h"
#include "native/text/harfbuzz_shaper.h"
#include "native/text/layout_rules.h"
#include "native/text/pair_table.h"
#include "native/text/word_cache.h"

namespace punchcut {

// Gives what HarfBuzz gives for a whole run, by the quickest way that the font's rules allow: from pairs of characters,
// from remembered words, or by asking it.
class Shaper : public CacheEntry {
 public:
  static Shaper& Of(const ScaledFace& face, const ShapingMode& mode);
  Shaper(const ScaledFace& face, const ShapingMode& mode);

  // As HarfBuzzShaper::Shape.
  void Shape(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out);

 private:
  void StudyFont();
  bool ShapeByWords(std::u16string_view text, uint32_t start, Glyphs& out);
  uint32_t AppendPlainWords(std::u16string_view text, uint32_t start, bool after_space, Glyphs& out);
  bool DependsOnOtherWords(std::u16string_view word);
  bool ChangesBesideMark(std::u16string_view word);
  bool AppendWord(std::u16string_view text, uint32_t start, uint32_t end, bool after_space, bool before_space,
                  Glyphs& out);

  HarfBuzzShaper harfbuzz_;
  ShapingMode mode_;
  bool uses_tables_, keeps_composed_;
  size_t units_until_study_;
  WordCache words_{harfbuzz_};
  std::optional<LayoutRules> rules_;  // Set if words can be shaped apart.
  std::optional<PairTable> pairs_;
  ShapedGlyph lone_space_{};
  size_t reported_bytes_ = 0;
};

}  // namespace punchcut
