#include "native/font/scaled_face.h"

#include <numbers>

#include "native/core/error.h"
#include "native/font/glyph_loader.h"

namespace punchcut {
namespace {

constexpr double kBoldFrom = 600, kSlantDegrees = 12, kBoldEms = 1.0 / 24;
// Below this FreeType refuses a size, and above that hinting has nothing to add and its arithmetic can overflow.
constexpr double kLeastHintedSize = 1, kMostHintedSize = 2048;

// A rule's range bounds the axis, as in CSS.
double StyleCoordinate(std::optional<double> wanted, const std::optional<Interval>& range, double normal,
                       bool starts_normal, const Axis& axis) {
  if (range) return range->Nearest(wanted.value_or(normal));
  return wanted.value_or(starts_normal ? normal : axis.normal);
}

std::vector<double> Coordinates(const Face& face, const FontSettings& settings, const ScaledFace::Style& style) {
  const FaceInfo& info = face.info();
  const Descriptors& rule = face.descriptors();
  const std::optional<bool> italic = rule.slant == Slant::kItalic ? true : style.wanted.italic;
  std::vector<double> coordinates;
  for (const Axis& axis : info.axes) {
    double value = axis.normal;
    if (&axis == info.FindStyleAxis(kWeightAxis))
      value = StyleCoordinate(style.wanted.weight, rule.weight, kNormalWeight, style.starts_normal, axis);
    if (&axis == info.FindStyleAxis(kWidthAxis))
      value = StyleCoordinate(style.wanted.stretch, rule.stretch, kNormalStretch, style.starts_normal, axis);
    if (axis.tag == kItalicAxis && italic) value = *italic ? 1 : 0;
    if (axis.tag == kSlantAxis && italic && info.FindAxis(kItalicAxis) == nullptr) value = *italic ? -kSlantDegrees : 0;
    if (axis.tag == kOpticalSizeAxis && settings.optical_size)
      value = *settings.optical_size > 0 ? *settings.optical_size : settings.size.y;
    for (const auto& [tag, given] : settings.variations)
      value = tag == axis.tag && style.takes_variations ? given : value;
    coordinates.push_back(std::clamp(value, axis.min, axis.max));
  }
  return coordinates;
}

int NearestStrike(const FaceInfo& info, double size) {
  if (info.scalable()) return Instance::kNoStrike;
  const auto distance = [&](const BitmapStrike& strike) { return std::abs(strike.size - size); };
  return static_cast<int>(std::ranges::min_element(info.strikes, {}, distance) - info.strikes.begin());
}

Metrics Scaled(Metrics metrics, Point scale, bool whole_pixels) {
  for (double* length : {&metrics.ascent, &metrics.descent, &metrics.line_gap, &metrics.cap_height, &metrics.x_height,
                         &metrics.underline_offset, &metrics.underline_thickness, &metrics.strikethrough_offset,
                         &metrics.strikethrough_thickness}) {
    *length *= scale.y;
  }
  metrics.max_advance *= scale.x;
  metrics.space_advance *= scale.x;
  if (whole_pixels) {
    for (double* length : {&metrics.ascent, &metrics.descent, &metrics.line_gap, &metrics.space_advance}) {
      *length = std::round(*length);
    }
  }
  return metrics;
}

}  // namespace

ScaledFace::ScaledFace(const std::shared_ptr<const Face>& face, const FontSettings& settings, const Style& style)
    : settings_(settings) {
  const FaceInfo& info = face->info();
  instance_ = Instance::Get(face, Coordinates(*face, settings, style), NearestStrike(info, settings.size.y));
  const double em = instance_->units_per_em();
  size_ = info.scalable() ? settings.size : Point{em, em};
  scale_ = {size_.x / em, size_.y / em};
  metrics_ = Scaled(instance_->metrics(), scale_, !settings.subpixel_positioning);

  const bool keeps_style = info.has_color() && settings.raster.color;
  if (settings.synthesize_bold && !keeps_style && style.wanted.weight >= kBoldFrom &&
      face->traits().weight.max < kBoldFrom) {
    emboldening_ = info.scalable() ? kBoldEms * size_.x : 1;
    added_advance_ = face->keeps_columns() ? 0 : emboldening_;
  }
  const bool can_slant = info.italic || info.FindAxis(kItalicAxis) != nullptr || info.FindAxis(kSlantAxis) != nullptr;
  oblique_ = settings.synthesize_italic && !keeps_style && style.wanted.italic == true && !can_slant;

  // The font's own bounds describe only its default instance, and are not always right.
  const Box& bounds = info.bounds;
  const double ems = std::max({-bounds.left, -bounds.top, bounds.right, bounds.bottom}) / info.units_per_em;
  reach_ = (2 * ems + 4) * std::max(size_.x, size_.y) + metrics_.max_advance + 8;

  shaping_key_ = instance_->key().With('s', settings.language);
  for (const hb_feature_t& feature : settings.features) shaping_key_ = shaping_key_.With(feature.tag, feature.value);
  const RasterSettings& raster = settings.raster;
  raster_key_ =
      instance_->key().With('r', size_.x, size_.y, emboldening_, oblique_, load_flags(), raster.antialias,
                            raster.subpixel, raster.lcd_filter, raster.panel_key, raster.color, raster.palette);
}

double ScaledFace::weight() const {
  const FaceInfo& info = face().info();
  const Axis* axis = info.FindStyleAxis(kWeightAxis);
  return axis != nullptr ? instance_->coordinates()[axis - info.axes.data()] : info.weight;
}

bool ScaledFace::hinted() const { return !face().info().scalable() || (load_flags() & FT_LOAD_NO_HINTING) == 0; }

bool ScaledFace::pixelated() const {
  const FaceInfo& info = face().info();
  const auto fits = [&](const BitmapStrike& strike) { return std::round(strike.size) == std::round(size_.y); };
  return !info.scalable() ||
         (settings_.raster.embedded_bitmaps && !info.has_color_bitmaps && std::ranges::any_of(info.strikes, fits));
}

FT_Int32 ScaledFace::load_flags() const {
  const RasterSettings& raster = settings_.raster;
  FT_Int32 flags = (raster.embedded_bitmaps ? 0 : FT_LOAD_NO_BITMAP) | (raster.pedantic ? FT_LOAD_PEDANTIC : 0);
  const bool in_range = std::min(size_.x, size_.y) >= kLeastHintedSize && std::max(size_.x, size_.y) <= kMostHintedSize;
  if (raster.hinting == Hinting::kNone || !in_range) return flags | FT_LOAD_NO_HINTING;
  if (raster.autohint == Autohint::kAlways) flags |= FT_LOAD_FORCE_AUTOHINT;
  if (raster.autohint == Autohint::kNever) flags |= FT_LOAD_NO_AUTOHINT;
  if (raster.hinting == Hinting::kLight) return flags | FT_LOAD_TARGET_LIGHT;
  if (raster.hinting == Hinting::kMono) return flags | FT_LOAD_TARGET_MONO;
  if (raster.subpixel == Subpixel::kRgb || raster.subpixel == Subpixel::kBgr) return flags | FT_LOAD_TARGET_LCD;
  if (raster.subpixel == Subpixel::kVerticalRgb || raster.subpixel == Subpixel::kVerticalBgr)
    return flags | FT_LOAD_TARGET_LCD_V;
  return flags;
}

Outline ScaledFace::Load(uint32_t glyph, Point size, FT_Int32 flags) const {
  if (!face().info().has_outlines && face().info().scalable()) return {};
  GlyphLoader& loader = GlyphLoader::Of(*instance_);
  FT_GlyphSlot slot = loader.Load(glyph, size, flags);
  if (slot == nullptr && settings_.raster.pedantic) {
    Fail(kBadFont, "Glyph ", glyph, " of ", face().info().family, " is damaged (", DescribeError(loader.error()), ").");
  }
  // Damaged hints need not cost the glyph.
  if (slot == nullptr) slot = loader.Load(glyph, size, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
  if (slot == nullptr) return {};

  const double widening = emboldening_ * size.x / size_.x;
  Outline outline;
  if (slot->format == FT_GLYPH_FORMAT_BITMAP) {
    outline = Outline::OfBitmap(*slot, static_cast<int>(std::ceil(widening)));
  } else if (slot->format == FT_GLYPH_FORMAT_OUTLINE) {
    outline = Outline(slot->outline);
    // A fraction of a pixel in height would blur what the hinter made sharp.
    const double heightening = widening * size.y / size.x;
    if (widening > 0)
      outline.Embolden({widening, (flags & FT_LOAD_NO_HINTING) != 0 ? heightening : std::floor(heightening)});
    // In a column that has not grown, the glyph stays in the middle.
    if (widening > 0 && added_advance_ == 0) outline.MoveRight(-widening / 2);
  }
  if (oblique_) outline.Slant(std::tan(kSlantDegrees * std::numbers::pi / 180) * size.x / size.y);
  return outline;
}

Outline ScaledFace::LoadOutline(uint32_t glyph) const {
  if (std::min(size_.x, size_.y) < kLeastHintedSize) return Outline(GlyphPath(glyph));
  return Load(glyph, size_, load_flags());
}

Path ScaledFace::GlyphPath(uint32_t glyph) const {
  const double em = instance_->units_per_em();
  return Load(glyph, {em, em}, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP)
      .ToPath()
      .Transformed(Matrix::Scaling(scale_.x, scale_.y));
}

}  // namespace punchcut
