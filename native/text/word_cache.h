#pragma once

#include <span>
#include <string>

#include "native/core/flat_map.h"
#include "native/text/harfbuzz_shaper.h"

namespace punchcut {

// Short texts as HarfBuzz shapes them with no context, in font units, so that all sizes share them.
class WordCache {
 public:
  explicit WordCache(const HarfBuzzShaper& shaper) : shaper_(shaper) {}

  // Clusters count from the start of `word`. The result lasts until the next call. A long word is shaped, not kept.
  std::span<const ShapedGlyph> Shape(std::u16string_view word);

  size_t bytes() const { return entries_.bytes() + 2 * texts_.capacity() + sizeof(ShapedGlyph) * glyphs_.capacity(); }

 private:
  struct Entry {
    uint32_t text, glyphs;
    uint16_t text_length, glyph_count;
  };

  const HarfBuzzShaper& shaper_;
  FlatMap<uint64_t, Entry> entries_;
  std::u16string texts_;
  Glyphs glyphs_;
  size_t kept_glyphs_ = 0;
};

}  // namespace punchcut
