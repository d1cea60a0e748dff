#include "native/palette/wu.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <queue>
#include <tuple>

#include "native/core/cancel.h"

namespace punchcut {
namespace {

constexpr size_t kBins = 16;      // A box can be cut between any two of this many slices,
constexpr size_t kAxesTried = 3;  // on its most spread-out axes.

struct Box {
  size_t begin, end;
  double error = 0;
  struct Axis {
    size_t index;
    double spread, low, scale;

    size_t BinOf(const double* point) const { return static_cast<int>((point[1 + index] - low) * scale); }
  };
  std::array<Axis, kAxesTried> axes{};  // A scale of zero puts every point in the first slice.

  bool operator<(const Box& other) const { return error != other.error ? error < other.error : begin < other.begin; }
};

// A kDimensions of zero stands for any number; the others let the compiler unroll the loops over coordinates.
template <size_t kDimensions>
class Partition {
 public:
  explicit Partition(const WeightedPoints& points) : points_(points), order_(points.size()), spare_(points.size()) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  WeightedPoints Means(size_t count) {
    std::priority_queue<Box> boxes;
    boxes.push(Measure(0, order_.size()));
    while (boxes.size() < count && boxes.top().error > 0) {
      CheckCancelled();
      const Box box = boxes.top();
      boxes.pop();
      const size_t middle = Cut(box);
      boxes.push(Measure(box.begin, middle));
      boxes.push(Measure(middle, box.end));
    }
    WeightedPoints means{dimensions()};
    for (; !boxes.empty(); boxes.pop()) {
      auto sums = Filled(0);
      double weight = 0;
      for (size_t i = boxes.top().begin; i < boxes.top().end; ++i) {
        const double* point = Point(i);
        weight += point[0];
        for (size_t k = 0; k < dimensions(); ++k) sums[k] += point[0] * point[1 + k];
      }
      means.values.push_back(weight);
      for (const double sum : sums) means.values.push_back(sum / weight);
    }
    return means;
  }

 private:
  size_t dimensions() const { return kDimensions != 0 ? kDimensions : points_.dimensions; }
  const double* Point(size_t i) const { return &points_.values[order_[i] * (dimensions() + 1)]; }

  auto Filled(double value) const {
    if constexpr (kDimensions == 0) {
      return std::vector<double>(dimensions(), value);
    } else {
      std::array<double, kDimensions> values;
      values.fill(value);
      return values;
    }
  }

  // Coordinates are taken from the box's first point, so that small differences are not lost to rounding.
  Box Measure(size_t begin, size_t end) const {
    const size_t n = dimensions();
    auto sums = Filled(0), squares = sums, lows = sums, highs = sums;
    const double* first = Point(begin);
    double weight = 0;
    for (size_t i = begin; i < end; ++i) {
      const double* point = Point(i);
      weight += point[0];
#pragma GCC unroll 4
      for (size_t k = 0; k < n; ++k) {
        const double value = point[1 + k] - first[1 + k];
        sums[k] += point[0] * value;
        squares[k] += point[0] * value * value;
        lows[k] = std::min(lows[k], value);
        highs[k] = std::max(highs[k], value);
      }
    }
    Box box{begin, end};
    for (size_t k = 0; k < dimensions(); ++k) {
      const double spread = squares[k] - sums[k] * sums[k] / weight;
      auto& weakest = *std::ranges::min_element(box.axes, {}, &Box::Axis::spread);
      if (highs[k] - lows[k] < 1e-12 || spread <= 0) continue;
      box.error += spread;
      if (spread > weakest.spread) weakest = {k, spread, first[1 + k] + lows[k], (kBins - 0.5) / (highs[k] - lows[k])};
    }
    return box;
  }

  // Returns where the second half starts.
  size_t Cut(const Box& box) {
    const size_t n = dimensions(), stride = n + 1;
    slices_.assign(kAxesTried * kBins * stride, 0);
    const double* first = Point(box.begin);
    auto moments = Filled(0);
    for (size_t i = box.begin; i < box.end; ++i) {
      const double* point = Point(i);
      const double weight = point[0];
#pragma GCC unroll 4
      for (size_t k = 0; k < n; ++k) moments[k] = weight * (point[1 + k] - first[1 + k]);
#pragma GCC unroll 4
      for (size_t a = 0; a < kAxesTried; ++a) {
        double* slice = &slices_[(a * kBins + box.axes[a].BinOf(point)) * stride];
        slice[0] += weight;
#pragma GCC unroll 4
        for (size_t k = 0; k < n; ++k) slice[1 + k] += moments[k];
      }
    }

    double best = -1;
    size_t best_axis = 0, last_bin = 0;
    for (size_t a = 0; a < kAxesTried; ++a) {
      double* sums = &slices_[a * kBins * stride];
      for (size_t i = stride; i < kBins * stride; ++i) sums[i] += sums[i - stride];
      const double* total = sums + (kBins - 1) * stride;
      for (size_t bin = 0; bin + 1 < kBins; ++bin, sums += stride) {
        if (sums[0] == 0 || sums[0] == total[0]) continue;
        double before = 0, after = 0;
        for (size_t k = 1; k < stride; ++k) {
          before += sums[k] * sums[k];
          after += (total[k] - sums[k]) * (total[k] - sums[k]);
        }
        const double explained = before / sums[0] + after / (total[0] - sums[0]);
        if (explained > best) std::tie(best, best_axis, last_bin) = std::tuple(explained, a, bin);
      }
    }

    // Without branches, since the side is as good as random.
    const Box::Axis axis = box.axes[best_axis];
    size_t middle = box.begin, moved = 0;
    for (size_t i = box.begin; i < box.end; ++i) {
      const bool stays = axis.BinOf(Point(i)) <= last_bin;
      order_[middle] = spare_[moved] = order_[i];
      middle += stays;
      moved += !stays;
    }
    std::copy_n(spare_.data(), moved, order_.data() + middle);
    return middle;
  }

  const WeightedPoints& points_;
  std::vector<uint32_t> order_, spare_;
  std::vector<double> slices_;
};

}  // namespace

WeightedPoints WuMeans(const WeightedPoints& points, size_t boxes) {
  if (points.size() == 0 || boxes == 0) return {points.dimensions};
  if (points.dimensions == 3) return Partition<3>(points).Means(boxes);
  if (points.dimensions == 4) return Partition<4>(points).Means(boxes);
  return Partition<0>(points).Means(boxes);
}

}  // namespace punchcut
