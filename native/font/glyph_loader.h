#pragma once

#include <optional>

#include "native/core/cache.h"
#include "native/core/flat_map.h"
#include "native/font/freetype.h"
#include "native/font/instance.h"

namespace punchcut {

// This thread's FreeType face for an Instance. A loaded glyph lasts until the next call.
class GlyphLoader : public CacheEntry {
 public:
  static GlyphLoader& Of(const Instance& instance);
  explicit GlyphLoader(const Instance& instance);

  FT_Face face() const { return face_.get(); }

  // Null if the glyph cannot be loaded; `error` then says why. A bitmap font ignores the size.
  FT_GlyphSlot Load(uint32_t glyph, Point size, FT_Int32 flags);
  // From the smallest strike that is large enough, whose size it also gives.
  FT_GlyphSlot LoadColorBitmap(uint32_t glyph, double size, double& strike_size);
  FT_Error error() const { return error_; }

  // In the instance's units.
  int Advance(uint32_t glyph);
  int Kerning(uint32_t left, uint32_t right);
  int Top(uint32_t glyph);

 private:
  FT_GlyphSlot LoadInUnits(uint32_t glyph);

  const Instance& instance_;  // Whoever asks for this entry keeps it alive.
  // An entry outlasts its font's bytes until the cache is trimmed. Closing a face frees memory and reads none of them.
  OpenFace face_;
  std::optional<OpenFace> color_face_;
  Point size_;
  FT_Error error_ = 0;
  FlatMap<uint32_t, int> advances_;
};

}  // namespace punchcut
