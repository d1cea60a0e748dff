#include "native/palette/point_tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/palette/point_tree.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// The leaf's indices ascend.
void SearchLeafKernel(const double* leaf, const uint32_t* indices, size_t dimensions, const double* point,
                      PointTree::Nearest& best) {
  constexpr size_t kSize = PointTree::kLeafSize;
  const hn::CappedTag<double, kSize> d;
  HWY_ALIGN double distances[kSize];
  auto least = hn::Set(d, INFINITY);
  for (size_t i = 0; i < kSize; i += hn::Lanes(d)) {
    auto sum = hn::Zero(d);
    for (size_t k = 0; k < dimensions; ++k) {
      const auto difference = hn::LoadU(d, leaf + k * kSize + i) - hn::Set(d, point[k]);
      sum += difference * difference;
    }
    hn::Store(sum, d, distances + i);
    least = hn::Min(least, sum);
  }
  const double distance = hn::ReduceMin(d, least);
  if (distance > best.squared_distance) return;
  const uint32_t index = indices[std::find(distances, distances + kSize - 1, distance) - distances];
  if (distance < best.squared_distance || index < best.index) best = {distance, index};
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(SearchLeafKernel);

PointTree::PointTree(std::span<const double> coordinates, size_t dimensions) : dimensions_(dimensions) {
  std::vector<uint32_t> members(coordinates.size() / dimensions);
  std::iota(members.begin(), members.end(), 0);
  Build(coordinates, members);
}

void PointTree::Build(std::span<const double> coordinates, std::span<uint32_t> members) {
  const size_t own = nodes_.size();
  nodes_.emplace_back();
  const auto along = [&](size_t axis) { return [&, axis](uint32_t i) { return coordinates[i * dimensions_ + axis]; }; };
  if (members.size() <= kLeafSize) {
    std::ranges::sort(members);
    nodes_[own].leaf = indices_.size() / kLeafSize;
    for (size_t i = 0; i < kLeafSize; ++i) indices_.push_back(members[std::min(i, members.size() - 1)]);
    for (size_t axis = 0; axis < dimensions_; ++axis) {
      std::ranges::transform(std::span(indices_).last(kLeafSize), std::back_inserter(leaves_), along(axis));
    }
    return;
  }
  size_t axis = 0;
  double widest = 0;
  for (size_t k = 0; k < dimensions_; ++k) {
    const auto [low, high] = std::ranges::minmax(members, {}, along(k));
    if (const double width = along(k)(high) - along(k)(low); width > widest)
      std::tie(axis, widest) = std::pair(k, width);
  }
  const size_t half = members.size() / 2;
  std::ranges::nth_element(members, members.begin() + half, {}, along(axis));
  nodes_[own] = {axis, along(axis)(members[half])};
  Build(coordinates, members.first(half));
  nodes_[own].upper = nodes_.size();
  Build(coordinates, members.subspan(half));
}

void PointTree::Search(uint32_t at, const double* point, Nearest& best) const {
  const Node& node = nodes_[at];
  if (node.upper == 0) {
    const size_t first = node.leaf * kLeafSize;
    return HWY_DYNAMIC_DISPATCH(SearchLeafKernel)(&leaves_[first * dimensions_], &indices_[first], dimensions_, point,
                                                  best);
  }
  const double beyond = point[node.axis] - node.cut;
  Search(beyond < 0 ? at + 1 : node.upper, point, best);
  if (beyond * beyond <= best.squared_distance) Search(beyond < 0 ? node.upper : at + 1, point, best);
}

uint32_t PointTree::Find(const double* point) const {
  Nearest best{INFINITY, 0};
  Search(0, point, best);
  return best.index;
}

}  // namespace punchcut
#endif
