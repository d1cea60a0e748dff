// What tells the faces of a family apart, and CSS's rules for choosing among them.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "native/font/code_ranges.h"
#include "native/font/face_info.h"

namespace punchcut {

inline constexpr double kNormalWeight = 400, kNormalStretch = 100;

struct Interval {
  double min, max;

  double Nearest(double value) const { return std::clamp(value, min, max); }
  bool operator==(const Interval&) const = default;
};

// src/font/binding.ts lists these in the same order.
enum class Slant : uint8_t { kUpright, kItalic, kEither, kCount };

// The styles that one face can take. Stretch is a percentage of the normal width.
struct FaceTraits {
  Interval weight{kNormalWeight, kNormalWeight}, stretch{kNormalStretch, kNormalStretch};
  Slant slant = Slant::kUpright;

  bool operator==(const FaceTraits&) const = default;
};

// What an @font-face rule says of a face, in place of what its file says.
struct Descriptors {
  std::string family;
  std::optional<Interval> weight, stretch;
  std::optional<Slant> slant;
  std::optional<CodeRanges> characters;

  FaceTraits Over(const FaceTraits& traits) const {
    return {weight.value_or(traits.weight), stretch.value_or(traits.stretch), slant.value_or(traits.slant)};
  }
  bool operator==(const Descriptors&) const = default;
};

// What is left out is normal.
struct WantedStyle {
  std::optional<double> weight, stretch;
  std::optional<bool> italic;

  std::string Key() const;
};

FaceTraits TraitsOf(const FaceInfo& info);
// Such as "SemiBold Italic".
std::string StyleName(const FaceTraits& traits);

// Of a family's faces, CSS takes those with the least distance. It is all zeros for a face that has the very style.
using StyleDistance = std::array<double, 3>;
StyleDistance DistanceOf(const FaceTraits& traits, const WantedStyle& style);

}  // namespace punchcut
