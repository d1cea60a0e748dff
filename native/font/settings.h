#pragma once

#include <hb.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "native/core/geometry.h"
#include "native/font/traits.h"

namespace punchcut {

struct Panel;

// src/font/options.ts lists the values of these enums in the same order.
enum class Hinting : uint8_t { kNone, kLight, kNormal, kMono, kCount };
enum class Subpixel : uint8_t { kNone, kRgb, kBgr, kVerticalRgb, kVerticalBgr, kPanel, kCount };
enum class LcdFilter : uint8_t { kNone, kDefault, kLight, kCount };
enum class Autohint : uint8_t { kAuto, kAlways, kNever, kCount };

// All that decides a glyph's pixels, apart from its face and size.
struct RasterSettings {
  Hinting hinting = Hinting::kLight;
  Autohint autohint = Autohint::kAuto;
  bool antialias = true;
  Subpixel subpixel = Subpixel::kNone;
  LcdFilter lcd_filter = LcdFilter::kDefault;
  std::shared_ptr<const Panel> panel;
  std::string panel_key;  // Equal for equal panels.
  bool embedded_bitmaps = false;
  bool pedantic = false;
  bool color = true;
  int palette = 0;
};

struct FontSettings {
  Point size{16, 16};  // Pixels per em, across and down.
  WantedStyle style;
  // Where the axis of optical size is set, in pixels. Zero follows the size; with nothing it stays as it is.
  std::optional<double> optical_size;
  bool synthesize_bold = true, synthesize_italic = true;
  std::vector<std::pair<hb_tag_t, double>> variations;  // For the faces of the primary one's family.
  std::vector<hb_feature_t> features;
  std::string language;
  hb_script_t script = HB_SCRIPT_INVALID;
  bool subpixel_positioning = true;
  RasterSettings raster;

  bool system_fallback = true;
};

}  // namespace punchcut
