#pragma once

#include <cstddef>
#include <vector>

namespace punchcut {

// Each point is its weight and then its coordinates.
struct WeightedPoints {
  size_t dimensions = 0;
  std::vector<double> values;

  size_t size() const { return values.size() / (dimensions + 1); }
};

// Wu's greedy partition: cuts the box with the greatest squared error in two, on the axis and at the place that lower
// the error most, until there are `boxes` or none can be cut. Returns their weights and means.
WeightedPoints WuMeans(const WeightedPoints& points, size_t boxes);

}  // namespace punchcut
