#pragma once

#include <memory>

#include "native/core/cache.h"
#include "native/core/path.h"
#include "native/font/instance.h"
#include "native/font/outline.h"
#include "native/font/settings.h"

namespace punchcut {

// One face of a Font, at that font's size and style. It lives as long as the Font.
class ScaledFace {
 public:
  // A weight or slant that the face cannot reach by its axes is synthesized.
  struct Style {
    WantedStyle wanted;
    bool takes_variations = false;
    // Whether the axes that nothing sets are at normal weight and width, rather than at the file's default.
    bool starts_normal = false;
  };
  ScaledFace(const std::shared_ptr<const Face>& face, const FontSettings& settings, const Style& style);

  const Instance& instance() const { return *instance_; }
  const Face& face() const { return instance_->face(); }
  const FontSettings& settings() const { return settings_; }
  // Pixels per em; for a bitmap font, those of its strike.
  Point size() const { return size_; }
  // Pixels for each of the instance's units.
  Point scale() const { return scale_; }
  const Metrics& metrics() const { return metrics_; }
  // That of its axis, or else of its face.
  double weight() const;
  // What synthetic bold adds to a glyph's width, and to its advance.
  double emboldening() const { return emboldening_; }
  double added_advance() const { return added_advance_; }
  bool oblique() const { return oblique_; }
  // Whether glyphs are fitted to pixel rows, so that baselines must lie between two.
  bool hinted() const;
  // Whether glyphs come from bitmaps, which are sharp only at whole pixels.
  bool pixelated() const;
  // No glyph reaches further than this from its origin.
  double reach() const { return reach_; }

  const CacheKey& shaping_key() const { return shaping_key_; }
  const CacheKey& raster_key() const { return raster_key_; }

  FT_Int32 load_flags() const;
  // The glyph as the hinter gives it, with synthetic styles. A bitmap becomes the outline of its pixels.
  Outline LoadOutline(uint32_t glyph) const;
  // The same without hinting, and at any precision.
  Path GlyphPath(uint32_t glyph) const;

 private:
  Outline Load(uint32_t glyph, Point size, FT_Int32 flags) const;

  const FontSettings& settings_;
  std::shared_ptr<const Instance> instance_;
  Point size_, scale_;
  Metrics metrics_;
  double emboldening_ = 0, added_advance_ = 0, reach_ = 0;
  bool oblique_ = false;
  CacheKey shaping_key_, raster_key_;
};

}  // namespace punchcut
