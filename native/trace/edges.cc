#include "native/trace/edges.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/trace/edges.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Writes several places at a time, whether or not there are as many: that is cheaper than a branch that goes wrong.
HWY_INLINE uint32_t* AppendPlaces(uint64_t bits, uint32_t first, uint32_t* places) {
  constexpr uint64_t kStop = uint64_t{1} << 63;
  uint32_t* end = places + hwy::PopCount(bits);
  do {
#pragma GCC unroll 4
    for (size_t i = 0; i < kEdgeSlack; ++i, bits &= bits - 1)
      places[i] = first + hwy::Num0BitsBelowLS1Bit_Nonzero64(bits | kStop);
    places += kEdgeSlack;
  } while (HWY_UNLIKELY(bits != 0));
  return end;
}

size_t FindEdgesKernel(const BitRow& above, const BitRow& below, uint32_t* lefts, uint32_t* rights) {
  constexpr size_t kBatch = 64;
  const uint32_t* first = lefts;
  const hn::CappedTag<uint64_t, BitRow::kPadding> d;
  for (size_t start = 0; start < above.size(); start += kBatch) {
    HWY_ALIGN uint64_t left_bits[kBatch], right_bits[kBatch];
    uint64_t with_corners = 0;
    for (size_t i = 0; i < std::min(kBatch, above.size() - start); i += hn::Lanes(d)) {
      const uint64_t *up = above.data() + start + i, *down = below.data() + start + i;
      const auto up_here = hn::LoadU(d, up), down_here = hn::LoadU(d, down);
      const auto up_left = hn::Or(hn::ShiftLeft<1>(up_here), hn::ShiftRight<63>(hn::LoadU(d, up - 1)));
      const auto down_left = hn::Or(hn::ShiftLeft<1>(down_here), hn::ShiftRight<63>(hn::LoadU(d, down - 1)));
      const auto turns = hn::Or(hn::Xor(up_here, up_left), hn::Xor(down_here, down_left));
      const auto starts = hn::And(turns, hn::Xor(up_here, down_here)),
                 ends = hn::And(turns, hn::Xor(up_left, down_left));
      hn::Store(starts, d, left_bits + i);
      hn::Store(ends, d, right_bits + i);
      uint8_t bits[8];
      hn::StoreMaskBits(d, hn::Or(starts, ends) != hn::Zero(d), bits);
      with_corners |= uint64_t{bits[0]} << i;
    }
    for (; with_corners != 0; with_corners &= with_corners - 1) {
      const size_t i = hwy::Num0BitsBelowLS1Bit_Nonzero64(with_corners);
      lefts = AppendPlaces(left_bits[i], 64 * (start + i), lefts);
      rights = AppendPlaces(right_bits[i], 64 * (start + i), rights);
    }
  }
  return lefts - first;
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(FindEdgesKernel);

size_t FindEdges(const BitRow& above, const BitRow& below, uint32_t* lefts, uint32_t* rights) {
  return HWY_DYNAMIC_DISPATCH(FindEdgesKernel)(above, below, lefts, rights);
}

}  // namespace punchcut
#endif
