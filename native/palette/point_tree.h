#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace punchcut {

// A k-d tree that finds the nearest of any number of points, in any number of dimensions.
class PointTree {
 public:
  static constexpr size_t kLeafSize = 16;

  struct Nearest {
    double squared_distance;
    uint32_t index;
  };

  // At least one point; the coordinates of each are in a row.
  PointTree(std::span<const double> coordinates, size_t dimensions);

  // Of equally near points, the first.
  uint32_t Find(const double* point) const;

 private:
  struct Node {
    size_t axis = 0;
    double cut = 0;
    uint32_t upper = 0;  // The lower child is the next node. Zero in a leaf.
    uint32_t leaf = 0;
  };

  void Build(std::span<const double> coordinates, std::span<uint32_t> members);
  void Search(uint32_t at, const double* point, Nearest& best) const;

  size_t dimensions_;
  std::vector<Node> nodes_;
  std::vector<double> leaves_;  // For each leaf and each axis, kLeafSize coordinates.
  std::vector<uint32_t> indices_;
};

}  // namespace punchcut
