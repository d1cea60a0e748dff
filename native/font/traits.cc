#include "native/font/traits.h"

#include <cmath>

namespace punchcut {
namespace {

// More than any two weights or widths differ by, so that a whole direction is tried before the next.
constexpr double kLaterDirection = 10000;

double StretchDistance(Interval offered, double wanted) {
  const double nearest = offered.Nearest(wanted);
  const bool first_direction = wanted <= kNormalStretch ? nearest <= wanted : nearest >= wanted;
  return std::abs(nearest - wanted) + (first_direction ? 0 : kLaterDirection);
}

double WeightDistance(Interval offered, double wanted) {
  constexpr double kMedium = 500;
  const double nearest = offered.Nearest(wanted), gap = std::abs(nearest - wanted);
  if (wanted < kNormalWeight) return gap + (nearest <= wanted ? 0 : kLaterDirection);
  if (wanted > kMedium) return gap + (nearest >= wanted ? 0 : kLaterDirection);
  return gap + (nearest < wanted ? kLaterDirection : nearest > kMedium ? 2 * kLaterDirection : 0);
}

// A drawn italic comes before a slanting axis.
double SlantDistance(Slant offered, bool italic) {
  if (offered == Slant::kEither) return italic ? 1 : 0;
  return (offered == Slant::kItalic) == italic ? 0 : 2;
}

}  // namespace

std::string WantedStyle::Key() const {
  const std::array numbers = {weight.value_or(0), stretch.value_or(0), italic ? *italic ? 2.0 : 1.0 : 0.0};
  return {reinterpret_cast<const char*>(numbers.data()), sizeof numbers};
}

FaceTraits TraitsOf(const FaceInfo& info) {
  constexpr std::array kPercentByClass = {50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
  const auto reach = [&](hb_tag_t tag, double otherwise) {
    const Axis* axis = info.FindStyleAxis(tag);
    return axis != nullptr ? Interval{axis->min, axis->max} : Interval{otherwise, otherwise};
  };
  const bool can_slant = info.FindAxis(kItalicAxis) != nullptr || info.FindAxis(kSlantAxis) != nullptr;
  return {reach(kWeightAxis, info.weight), reach(kWidthAxis, kPercentByClass[info.width_class - 1]),
          info.italic ? Slant::kItalic
          : can_slant ? Slant::kEither
                      : Slant::kUpright};
}

std::string StyleName(const FaceTraits& traits) {
  constexpr std::array kNames = {"Thin",     "ExtraLight", "Light",     "Regular", "Medium",
                                 "SemiBold", "Bold",       "ExtraBold", "Black"};
  const double weight = traits.weight.Nearest(kNormalWeight);
  const std::string name = kNames[static_cast<size_t>(std::clamp(std::round(weight / 100), 1.0, 9.0)) - 1];
  return traits.slant != Slant::kItalic ? name : name == "Regular" ? "Italic" : name + " Italic";
}

StyleDistance DistanceOf(const FaceTraits& traits, const WantedStyle& style) {
  return {StretchDistance(traits.stretch, style.stretch.value_or(kNormalStretch)),
          SlantDistance(traits.slant, style.italic.value_or(false)),
          WeightDistance(traits.weight, style.weight.value_or(kNormalWeight))};
}

}  // namespace punchcut
