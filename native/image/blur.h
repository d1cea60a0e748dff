#pragma once

#include <vector>

#include "native/image/coverage.h"

namespace punchcut {

// Coverage that can be blurred. It starts clear.
class BlurredCoverage {
 public:
  // How many pixels a blur spreads coverage on each side.
  static int Reach(double sigma);

  explicit BlurredCoverage(const Rect& area);
  const CoverageView& view() const { return view_; }

  // Close to a Gaussian: three boxes each way, so the cost for a pixel does not depend on `sigma`.
  void Blur(double sigma);

 private:
  size_t rows_;
  std::vector<uint8_t> pixels_;
  CoverageView view_;
};

}  // namespace punchcut
