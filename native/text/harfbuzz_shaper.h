#pragma once

#include <hb.h>

#include <string_view>
#include <vector>

#include "native/text/shaped_text.h"

namespace punchcut {

// With a face's shaping key, all that decides how a run is shaped.
struct ShapingMode {
  hb_script_t script;
  hb_direction_t direction;
  bool spaced = false;      // Letters are set apart, so optional ligatures are off.
  bool monospaced = false;  // Kerning is off too.

  uint64_t Key() const {
    return uint64_t{script} << 32 | direction << 2 | static_cast<unsigned>(spaced) << 1 |
           static_cast<unsigned>(monospaced);
  }
};

// The plain path, which every shortcut must agree with: one call to HarfBuzz.
class HarfBuzzShaper {
 public:
  HarfBuzzShaper(const ScaledFace& face, const ShapingMode& mode);

  // Appends the glyphs of text[start, end) in logical order. The rest of `text` is context, which decides joining.
  void Shape(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out) const;

  hb_font_t* font() const { return font_; }
  Owned<hb_shape_plan_t, hb_shape_plan_destroy> Plan() const;
  bool Uses(hb_tag_t feature) const;

 private:
  void ShapePiece(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out) const;

  hb_font_t* font_;
  hb_segment_properties_t properties_;
  std::vector<hb_feature_t> features_;
};

}  // namespace punchcut
