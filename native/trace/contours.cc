#include "native/trace/contours.h"

#include <algorithm>
#include <bit>
#include <new>
#include <tuple>

#include "native/core/cancel.h"

namespace punchcut {

Boundary::Boundary(const InkReader& ink) {
  if (ink.width() == 0) return;
  // There are corners at x = width too.
  std::vector<uint64_t> above(ink.width() / 64 + 1), below(above.size());
  std::vector<uint32_t> open(ink.width() + 1);
  for (int y = 0; y <= ink.height(); ++y) {
    CheckCancelled();
    above.swap(below);
    if (y < ink.height()) {
      ink.Read(y, below.data());
    } else {
      std::ranges::fill(below, 0);
    }
    if (above == below) continue;
    MakeRoom(count_ + ink.width() + 1);
    AddRow(y, above, below, open.data());
    if (corner_count() > kMaxCorners) {
      Fail(kLimitExceeded, "The bitmap's contours have more than the limit of ", kMaxCorners, " corners.");
    }
  }
}

void Boundary::MakeRoom(size_t edges) {
  if (edges <= capacity_) return;
  capacity_ = std::max(edges, 2 * capacity_);
  void* grown = std::realloc(edges_.get(), capacity_ * sizeof(Edge));
  if (grown == nullptr) throw std::bad_alloc();
  std::ignore = edges_.release();
  edges_.reset(static_cast<Edge*>(grown));
}

// Corners pair off from left to right along the row, and downwards through `open`, which holds for each x the corner
// that waits for its partner.
void Boundary::AddRow(uint32_t y, std::span<const uint64_t> above, std::span<const uint64_t> below, uint32_t* open) {
  Edge* edges = edges_.get();
  auto corner = static_cast<uint32_t>(2 * count_);
  const auto add = [&](uint32_t own, uint32_t x, uint32_t row) {
    const uint32_t waiting = open[x];
    Edge& edge = edges[own / 2];
    edge.x[own % 2] = x;
    edge.partner[own % 2] = waiting;
    edges[own / 2 + own % 2].row = row;  // A right end writes to the next edge, whose left end then corrects it.
    edges[waiting / 2].partner[waiting % 2] = own;
    open[x] = own & -static_cast<uint32_t>(waiting == 0);
  };

  uint64_t last_changed = 0, last_above = 0;
  for (size_t word = 0; word < above.size(); ++word) {
    const uint64_t up = above[word], changed = up ^ below[word];
    const uint64_t changed_left = changed << 1 | last_changed >> 63, up_left = up << 1 | last_above >> 63;
    last_changed = changed;
    last_above = up;
    // Where two pixels of ink meet diagonally, one edge ends and the next begins.
    const uint64_t crossings = changed & changed_left & (up ^ up_left);
    for (uint64_t corners = (changed ^ changed_left) | crossings; corners != 0; corners &= corners - 1) {
      const int bit = std::countr_zero(corners);
      const auto x = static_cast<uint32_t>(64 * word + bit);
      const uint32_t ink_above = up >> bit & 1, row = 2 * y + ink_above;
      if (crossings >> bit & 1) [[unlikely]] {
        // The edge that has ink above it takes the waiting corner, so that each pixel keeps its own contour.
        add(corner + ink_above, x, row);
        add(corner + 1 - ink_above, x, row);
        corner += 2;
      } else {
        add(corner++, x, row);
      }
    }
  }
  count_ = corner / 2;
}

std::vector<uint32_t> Boundary::Walk(std::span<int32_t> points) && {
  std::vector<uint32_t> contours;
  Edge* edges = edges_.get();
  int32_t* next = points.data();
  // The first edge of a contour to come up is its highest: it has ink below it unless it bounds a hole.
  for (uint32_t first = 1; first < count_; ++first) {
    if (edges[first].row == kWalked) continue;
    if (contours.size() % 1024 == 0) CheckCancelled();
    const uint32_t hole = edges[first].row % 2, start = 2 * first + hole;
    uint32_t corner = start;
    do {
      Edge& edge = edges[corner / 2];
      const uint32_t far_end = 1 - corner % 2;
      next[0] = static_cast<int32_t>(edge.x[corner % 2]);
      next[2] = static_cast<int32_t>(edge.x[far_end]);
      next[1] = next[3] = static_cast<int32_t>(edge.row / 2);
      next += 4;
      edge.row = kWalked;
      corner = edge.partner[far_end];
    } while (corner != start);
    contours.push_back(static_cast<uint32_t>(2 * (next - points.data())) + hole);
  }
  return contours;
}

}  // namespace punchcut
