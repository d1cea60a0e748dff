#pragma once

#include <hb.h>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace punchcut {

// What a font's substitution and positioning rules can reach across. It tells when shaping text in pieces gives exactly
// what shaping it whole would; the glyphs and positions themselves always come from HarfBuzz.
// All answers are about a glyph as it comes out of shaping, and so hold for every glyph that it may have been made
// from.
class LayoutRules {
 public:
  // `plan` is the one that the text is shaped with. `fractions` says whether the user has turned their features on.
  LayoutRules(hb_font_t* font, hb_shape_plan_t* plan, bool fractions);

  // False for fonts that are shaped by other means, such as Apple's state machines. Nothing below holds then.
  bool understood() const { return understood_; }
  hb_codepoint_t space() const { return space_; }

  // Whether a rule that involves this glyph may look past a space, or change one.
  bool ReachesPastSpace(uint32_t glyph) const { return Has(glyph, kReachesPastSpace); }
  // Whether it stands alone: it is no mark or ligature, and no rule skips other letters to reach it.
  bool IsPlain(uint32_t glyph) const { return !Has(glyph, kNotPlain); }
  bool StartsKerningPair(uint32_t glyph) const { return kerns_all_ || Has(glyph, kKerns); }

  // Two plain neighbours can affect each other only by kerning, unless these bits of theirs overlap.
  uint64_t LeftBits(uint32_t glyph) const { return glyphs_[glyph].left; }
  uint64_t RightBits(uint32_t glyph) const { return glyphs_[glyph].right; }

  size_t bytes() const { return glyphs_.size() * sizeof(Traits); }

 private:
  friend class RuleCollector;
  enum Flag : uint8_t { kReachesPastSpace = 1, kNotPlain = 2, kKerns = 4 };
  struct Traits {
    uint64_t left = 0, right = 0;
    uint8_t flags = 0;
  };

  bool Has(uint32_t glyph, Flag flag) const { return glyph >= glyphs_.size() || (glyphs_[glyph].flags & flag) != 0; }

  bool understood_ = false, kerns_all_ = false;
  hb_codepoint_t space_ = 0;
  std::vector<Traits> glyphs_;
};

}  // namespace punchcut
