#include "native/palette/merge.h"

#include <algorithm>
#include <cmath>

namespace punchcut {

void MergeClusters(WeightedPoints& clusters, size_t fixed, size_t count) {
  const size_t stride = clusters.dimensions + 1, size = clusters.size();
  if (size <= count) return;
  const auto at = [&](size_t i) { return &clusters.values[i * stride]; };

  // Each cluster's cheapest partner among those before it. A cluster that is gone has no weight.
  struct Partner {
    double cost = INFINITY;
    size_t index = 0;
  };
  std::vector<Partner> partners(size);
  const auto find_partner = [&](size_t i) {
    Partner best;
    const double* own = at(i);
    for (size_t j = 0; j < i; ++j) {
      const double* other = at(j);
      double cost = 0;
      for (size_t k = 1; k < stride; ++k) cost += (own[k] - other[k]) * (own[k] - other[k]);
      cost *= j < fixed ? own[0] : own[0] * other[0] / (own[0] + other[0]);
      if (cost < best.cost && other[0] > 0) best = {cost, j};
    }
    partners[i] = best;
  };
  for (size_t i = fixed; i < size; ++i) find_partner(i);

  for (size_t left = size; left > count; --left) {
    const size_t gone = std::ranges::min_element(partners, {}, &Partner::cost) - partners.begin();
    const size_t kept = partners[gone].index;
    double *from = at(gone), *to = at(kept);
    if (kept >= fixed) {
      to[0] += from[0];
      for (size_t k = 1; k < stride; ++k) to[k] += (from[k] - to[k]) * from[0] / to[0];
    }
    from[0] = 0;
    partners[gone] = {};
    for (size_t i = std::max(kept, fixed); i < size; ++i) {
      if (at(i)[0] > 0 && (i == kept || partners[i].index == kept || partners[i].index == gone)) find_partner(i);
    }
  }

  std::vector<double> left;
  for (size_t i = 0; i < size; ++i) {
    if (at(i)[0] > 0) left.insert(left.end(), at(i), at(i) + stride);
  }
  clusters.values = std::move(left);
}

}  // namespace punchcut
