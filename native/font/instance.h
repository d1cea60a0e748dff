#pragma once

#include <hb.h>

#include <memory>
#include <vector>

#include "native/core/cache.h"
#include "native/font/face.h"

namespace punchcut {

// Lengths above and below the baseline are both positive; offsets are to a line's top edge, with y down.
struct Metrics {
  double ascent = 0, descent = 0, line_gap = 0, cap_height = 0, x_height = 0;
  double underline_offset = 0, underline_thickness = 0, strikethrough_offset = 0, strikethrough_thickness = 0;
  double max_advance = 0, space_advance = 0;

  double line_height() const { return ascent + descent + line_gap; }
};

// A face at one point on its axes, or one strike of a bitmap font. All sizes share it; any thread may use it.
class Instance : public std::enable_shared_from_this<Instance> {
 public:
  static constexpr int kNoStrike = -1;

  // Equal arguments give the same Instance. The latest few are kept alive, with their caches, so that opening and
  // freeing a font for each request costs little.
  static std::shared_ptr<const Instance> Get(const std::shared_ptr<const Face>& face, std::vector<double> coordinates,
                                             int strike = kNoStrike);
  static void ForgetRecent();

  Instance(std::shared_ptr<const Face> face, std::vector<double> coordinates, int strike);

  const CacheKey& key() const { return key_; }
  const Face& face() const { return *face_; }
  const std::vector<double>& coordinates() const { return coordinates_; }
  int strike() const { return strike_; }
  // The length of the em in the units of font() and metrics(). For a strike, those units are its pixels.
  double units_per_em() const { return units_per_em_; }
  hb_font_t* font() const { return font_.get(); }
  const Metrics& metrics() const { return metrics_; }
  // Whether advances and kerning come from OpenType tables, rather than from FreeType.
  bool uses_tables() const { return face_->info().has_tables && strike_ == kNoStrike; }

 private:
  CacheKey key_;
  std::shared_ptr<const Face> face_;
  std::vector<double> coordinates_;
  int strike_;
  double units_per_em_;
  Owned<hb_font_t, hb_font_destroy> font_;
  Metrics metrics_;
};

Metrics ReadMetrics(const Instance& instance);

}  // namespace punchcut
