#include "native/core/work.h"

#include <algorithm>

#include "native/core/limits.h"

namespace punchcut {

void CheckWork(double steps) {
  constexpr double kAdvisedTextLength = 1000, kAdvisedPixels = 4e6;
  const double scale =
      std::max({1.0, GetLimit(Limit::kTextLength) / kAdvisedTextLength, GetLimit(Limit::kPixels) / kAdvisedPixels});
  if (steps <= kLeastWorkAllowed * scale) return;
  Fail(kLimitExceeded,
       "This is more work than one call may do under limits.textLength and limits.pixels. Ask for less, such as fewer "
       "or smaller glyphs, fonts and effects, or raise either limit.");
}

}  // namespace punchcut
