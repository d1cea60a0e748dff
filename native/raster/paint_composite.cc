// The composite modes of COLR version 1, which are those of W3C's Compositing and Blending.
#include <optional>

#include "native/raster/paint_graph.h"

namespace punchcut {
namespace {

using Rgb = std::array<float, 3>;

// How much of the source and of the backdrop is kept, in the modes that only mask one by the other.
std::optional<std::pair<float, float>> PorterDuffShares(hb_paint_composite_mode_t mode, float source, float backdrop) {
  switch (mode) {
    case HB_PAINT_COMPOSITE_MODE_CLEAR:
      return {{0, 0}};
    case HB_PAINT_COMPOSITE_MODE_SRC:
      return {{1, 0}};
    case HB_PAINT_COMPOSITE_MODE_DEST:
      return {{0, 1}};
    case HB_PAINT_COMPOSITE_MODE_SRC_OVER:
      return {{1, 1 - source}};
    case HB_PAINT_COMPOSITE_MODE_DEST_OVER:
      return {{1 - backdrop, 1}};
    case HB_PAINT_COMPOSITE_MODE_SRC_IN:
      return {{backdrop, 0}};
    case HB_PAINT_COMPOSITE_MODE_DEST_IN:
      return {{0, source}};
    case HB_PAINT_COMPOSITE_MODE_SRC_OUT:
      return {{1 - backdrop, 0}};
    case HB_PAINT_COMPOSITE_MODE_DEST_OUT:
      return {{0, 1 - source}};
    case HB_PAINT_COMPOSITE_MODE_SRC_ATOP:
      return {{backdrop, 1 - source}};
    case HB_PAINT_COMPOSITE_MODE_DEST_ATOP:
      return {{1 - backdrop, source}};
    case HB_PAINT_COMPOSITE_MODE_XOR:
      return {{1 - backdrop, 1 - source}};
    case HB_PAINT_COMPOSITE_MODE_PLUS:
      return {{1, 1}};
    default:
      return std::nullopt;
  }
}

float HardLight(float s, float b) { return s <= 0.5F ? 2 * s * b : 1 - 2 * (1 - s) * (1 - b); }

float SoftLight(float s, float b) {
  if (s <= 0.5F) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25F ? ((16 * b - 12) * b + 4) * b : std::sqrt(b)) - b);
}

float BlendChannel(hb_paint_composite_mode_t mode, float s, float b) {
  switch (mode) {
    case HB_PAINT_COMPOSITE_MODE_SCREEN:
      return s + b - s * b;
    case HB_PAINT_COMPOSITE_MODE_OVERLAY:
      return HardLight(b, s);
    case HB_PAINT_COMPOSITE_MODE_DARKEN:
      return std::min(s, b);
    case HB_PAINT_COMPOSITE_MODE_LIGHTEN:
      return std::max(s, b);
    case HB_PAINT_COMPOSITE_MODE_COLOR_DODGE:
      return b <= 0 ? 0 : s >= 1 ? 1 : std::min(1.0F, b / (1 - s));
    case HB_PAINT_COMPOSITE_MODE_COLOR_BURN:
      return b >= 1 ? 1 : s <= 0 ? 0 : 1 - std::min(1.0F, (1 - b) / s);
    case HB_PAINT_COMPOSITE_MODE_HARD_LIGHT:
      return HardLight(s, b);
    case HB_PAINT_COMPOSITE_MODE_SOFT_LIGHT:
      return SoftLight(s, b);
    case HB_PAINT_COMPOSITE_MODE_DIFFERENCE:
      return std::abs(s - b);
    case HB_PAINT_COMPOSITE_MODE_EXCLUSION:
      return s + b - 2 * s * b;
    default:
      return s * b;
  }
}

float Luminosity(const Rgb& color) { return 0.3F * color[0] + 0.59F * color[1] + 0.11F * color[2]; }
float Saturation(const Rgb& color) { return std::ranges::max(color) - std::ranges::min(color); }

Rgb WithLuminosity(Rgb color, float luminosity) {
  const float change = luminosity - Luminosity(color);
  for (float& channel : color) channel += change;
  const auto [least, most] = std::ranges::minmax(color);
  float scale = 1;
  if (least < 0 && luminosity > least) scale = luminosity / (luminosity - least);
  if (most > 1 && most > luminosity) scale = (1 - luminosity) / (most - luminosity);
  for (float& channel : color) channel = luminosity + (channel - luminosity) * scale;
  return color;
}

Rgb WithSaturation(Rgb color, float saturation) {
  const float least = std::ranges::min(color), range = Saturation(color);
  for (float& channel : color) channel = range > 0 ? (channel - least) * saturation / range : 0;
  return color;
}

Rgb BlendRgb(hb_paint_composite_mode_t mode, const Rgb& s, const Rgb& b) {
  switch (mode) {
    case HB_PAINT_COMPOSITE_MODE_HSL_HUE:
      return WithLuminosity(WithSaturation(s, Saturation(b)), Luminosity(b));
    case HB_PAINT_COMPOSITE_MODE_HSL_SATURATION:
      return WithLuminosity(WithSaturation(b, Saturation(s)), Luminosity(b));
    case HB_PAINT_COMPOSITE_MODE_HSL_COLOR:
      return WithLuminosity(s, Luminosity(b));
    case HB_PAINT_COMPOSITE_MODE_HSL_LUMINOSITY:
      return WithLuminosity(b, Luminosity(s));
    default:
      return {BlendChannel(mode, s[0], b[0]), BlendChannel(mode, s[1], b[1]), BlendChannel(mode, s[2], b[2])};
  }
}

Rgb Straight(const Pigment& pigment) {
  const auto channel = [&](size_t i) { return pigment[3] > 0 ? std::clamp(pigment[i] / pigment[3], 0.0F, 1.0F) : 0; };
  return {channel(0), channel(1), channel(2)};
}

}  // namespace

Pigment Composite(hb_paint_composite_mode_t mode, const Pigment& source, const Pigment& backdrop) {
  const float above = source[3], below = backdrop[3];
  Pigment result;
  if (const auto shares = PorterDuffShares(mode, above, below)) {
    for (size_t i = 0; i < result.size(); ++i)
      result[i] = std::min(source[i] * shares->first + backdrop[i] * shares->second, 1.0F);
    return result;
  }
  const Rgb blended = BlendRgb(mode, Straight(source), Straight(backdrop));
  for (size_t i = 0; i < blended.size(); ++i)
    result[i] = source[i] * (1 - below) + backdrop[i] * (1 - above) + blended[i] * above * below;
  result[3] = above + below - above * below;
  return result;
}

}  // namespace punchcut
