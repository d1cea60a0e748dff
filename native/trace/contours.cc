#include "native/trace/contours.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <new>
#include <tuple>
#include <utility>

#include "native/core/cancel.h"
#include "native/trace/edges.h"

namespace punchcut {

Boundary::Boundary(const InkReader& ink) {
  if (ink.width() == 0) return;
  BitRow above(ink.width()), below(ink.width());
  std::vector<uint32_t> open(ink.width() + 1), lefts(ink.width() + kEdgeSlack), rights(lefts.size());
  for (int y = 0; y <= ink.height(); ++y) {
    CheckCancelled();
    std::swap(above, below);
    if (y < ink.height()) {
      ink.Read(y, below.data());
    } else {
      below = BitRow(ink.width());
    }
    if (above == below) continue;
    const size_t found = FindEdges(above, below, lefts.data(), rights.data());
    MakeRoom(count_ + found);
    AddRow(y, above.data(), {lefts.data(), found}, rights.data(), open.data());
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

// The ends of edges pair off downwards through `open`, which holds for each x the edge that waits there.
void Boundary::AddRow(uint32_t y, const uint64_t* above, std::span<const uint32_t> lefts, const uint32_t* rights,
                      uint32_t* open) {
  Edge* edges = edges_.get();
  auto own = static_cast<uint32_t>(count_);
  const auto meet = [&](uint32_t x) { return std::exchange(open[x], own & -static_cast<uint32_t>(open[x] == 0)); };
  uint32_t last_right = UINT32_MAX;
  for (const uint32_t left : lefts) {
    const uint32_t right = *rights++, ink_above = above[left / 64] >> left % 64 & 1;
    const uint32_t swap = (left ^ right) & -ink_above, from = left ^ swap, to = right ^ swap;
    edges[meet(from)].next = own;
    edges[own] = {from, 2 * y + ink_above, meet(to)};
    if (to == last_right) [[unlikely]] {
      // Two pixels of ink meet diagonally. It is this edge that leads up, and the last one that leads down.
      edges[own].next = edges[own - 1].next;
      open[to] = own - 1;
    }
    last_right = right;
    ++own;
  }
  count_ = own;
}

std::vector<uint32_t> Boundary::Walk(std::span<int32_t> points) && {
  constexpr size_t kAhead = 2048;  // Contours lead to the rows below, which are best in the cache by then.
  std::vector<uint32_t> contours;
  Edge* edges = edges_.get();
  int32_t* next = points.data();
  // The first edge of a contour to come up is its highest: it has ink below it unless it bounds a hole.
  for (uint32_t first = 1; first < count_; ++first) {
    hwy::Prefetch(edges + std::min<size_t>(first + kAhead, count_));
    if (edges[first].row == kWalked) continue;
    if (contours.size() % 1024 == 0) CheckCancelled();
    const uint32_t hole = edges[first].row % 2;
    Edge* edge = edges + first;
    do {
      next[0] = static_cast<int32_t>(edge->x);
      next[1] = next[3] = static_cast<int32_t>(std::exchange(edge->row, kWalked) / 2);
      edge = edges + edge->next;
      next[2] = static_cast<int32_t>(edge->x);
      next += 4;
    } while (edge != edges + first);
    contours.push_back(static_cast<uint32_t>(2 * (next - points.data())) + hole);
  }
  return contours;
}

}  // namespace punchcut
