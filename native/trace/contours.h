#pragma once

#include <cstdint>
#include <cstdlib>
#include <span>
#include <vector>

#include "native/core/owned.h"
#include "native/trace/ink.h"

namespace punchcut {

// The boundary of an image's ink. Pixels that touch only at a corner are apart, so contours touch but never cross.
class Boundary {
 public:
  static constexpr size_t kMaxCorners = 1 << 26;

  // Finds the corners and joins them, in one sweep. Throws LIMIT_EXCEEDED past kMaxCorners.
  explicit Boundary(const InkReader& ink);

  size_t corner_count() const { return 2 * (count_ - 1); }

  // Writes x and y of every corner, a contour at a time, each after those that enclose it. Ink lies to the right of
  // the way. Returns for each contour twice the place in `points` where it ends, plus 1 if it is a hole.
  std::vector<uint32_t> Walk(std::span<int32_t> points) &&;

 private:
  // A horizontal edge, directed so that the ink is on its right. It ends at the x where the next one starts.
  struct Edge {
    uint32_t x;
    uint32_t row;  // 2 * y, plus 1 if the ink is above; or kWalked.
    uint32_t next;
  };
  static constexpr uint32_t kWalked = UINT32_MAX;

  void AddRow(uint32_t y, const uint64_t* above, std::span<const uint32_t> lefts, const uint32_t* rights,
              uint32_t* open);
  void MakeRoom(size_t edges);

  // Left uninitialized, and grown in place where the system can.
  Owned<Edge, std::free> edges_;
  size_t count_ = 1, capacity_ = 0;  // The first edge is a dummy, which stands for none.
};

}  // namespace punchcut
