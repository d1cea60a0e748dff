#pragma once

#include <vector>

#include "native/core/uncleared.h"
#include "native/font/scaled_face.h"

namespace punchcut {

// In the units of its face's instance, with y up as HarfBuzz has it.
struct ShapedGlyph {
  enum Flag : uint8_t {
    kUnsafeToBreak = 1 << 0,  // Cutting the text before it would change the glyphs.
    kHangs = 1 << 1,          // Takes no room at the end of a line.
    kWordSpace = 1 << 2,
    kTab = 1 << 3,
    kInserted = 1 << 4,  // Part of an ellipsis or a hyphen.
  };

  uint32_t cluster;
  uint32_t index : 24;
  uint32_t flags : 8;
  int32_t advance, x_offset, y_offset;

  bool Is(Flag flag) const { return (flags & flag) != 0; }
};

using Glyphs = UnclearedVector<ShapedGlyph>;

// Text that is shaped in one go: one direction, script, face and style.
struct Run {
  enum class Kind : uint8_t { kText, kTab, kHidden };

  uint32_t start, end;
  uint32_t span;  // The first of those that it covers, all of which shape alike.
  const ScaledFace* face;
  hb_script_t script;
  uint8_t level;  // Odd for right to left.
  Kind kind = Kind::kText;
  bool upright = false;  // In vertical text.
  uint32_t glyph_begin = 0, glyph_end = 0;

  bool rtl() const { return (level & 1) != 0 && !upright; }
};

struct Paragraph {
  uint32_t start, end, next;  // The newline lies from `end` to `next`.
  uint8_t level = 0;
  bool printable_ascii = false;
  uint32_t run_begin = 0, run_end = 0, glyph_begin = 0, glyph_end = 0;
};

// Everything is in logical order. Lines that had to be shaped again add their runs and glyphs at the end.
struct ShapedText {
  std::vector<Paragraph> paragraphs;
  std::vector<Run> runs;
  Glyphs glyphs;
  UnclearedVector<double> advances;  // Of each glyph, in pixels, with spacing.
  std::vector<char32_t> missing;

  void DropFrom(size_t run, size_t glyph) {
    runs.resize(run);
    glyphs.resize(glyph);
    advances.resize(glyph);
  }
};

}  // namespace punchcut
