#pragma once

#include <cmath>

namespace punchcut {

// The light that a stored value stands for. Both run from 0 to 1.
inline double SrgbToLight(double value) {
  return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

}  // namespace punchcut
