#include "native/codec/png_filter.h"

#include <algorithm>
#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/codec/png_filter.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<uint8_t, kFilterMargin> kBytes;
constexpr size_t kLanes = hn::MaxLanes(kBytes);
using Vector = hn::Vec<decltype(kBytes)>;

enum Filter : uint8_t { kNone, kSub, kUp, kAverage, kPaeth };

HWY_INLINE Vector Distance(Vector a, Vector b) { return hn::Sub(hn::Max(a, b), hn::Min(a, b)); }

// The neighbour nearest to left + up - corner, found without leaving 8 bits.
HWY_INLINE Vector Paeth(Vector left, Vector up, Vector corner) {
  const Vector to_left = Distance(up, corner), to_up = Distance(left, corner);
  const auto opposed = hn::Xor(hn::Lt(up, corner), hn::Lt(left, corner));
  const Vector to_corner = hn::IfThenElse(opposed, Distance(to_left, to_up), hn::SaturatedAdd(to_left, to_up));
  const Vector other = hn::IfThenElse(hn::Lt(to_corner, to_up), corner, up);
  return hn::IfThenElse(hn::Lt(hn::Min(to_up, to_corner), to_left), other, left);
}

struct Rows {
  const uint8_t *row, *above;
  size_t size;
  int pixel_bytes;

  template <Filter Type>
  HWY_INLINE Vector Filtered(size_t x) const {
    const Vector left = hn::LoadU(kBytes, row + x - pixel_bytes), up = hn::LoadU(kBytes, above + x);
    Vector guess = Type == kSub ? left : up;
    if (Type == kNone) guess = hn::Zero(kBytes);
    if (Type == kAverage) guess = hn::Add(hn::And(left, up), hn::ShiftRight<1>(hn::Xor(left, up)));
    if (Type == kPaeth) guess = Paeth(left, up, hn::LoadU(kBytes, above + x - pixel_bytes));
    return hn::Sub(hn::LoadU(kBytes, row + x), guess);
  }

  template <Filter Type>
  uint64_t Cost() const {
    const hn::DFromV<decltype(hn::SumsOf8(Vector()))> sums;
    auto total = hn::Zero(sums);
    for (size_t x = 0; x < size; x += kLanes) {
      const Vector difference = hn::IfThenElseZero(hn::FirstN(kBytes, std::min(size - x, kLanes)), Filtered<Type>(x));
      total = hn::Add(total, hn::SumsOf8(hn::Min(difference, hn::Sub(hn::Zero(kBytes), difference))));
    }
    return hn::ReduceSum(sums, total);
  }

  template <Filter Type>
  void Write(uint8_t* out) const {
    *out++ = Type;
    size_t x = 0;
    for (; x + kLanes <= size; x += kLanes) hn::StoreU(Filtered<Type>(x), kBytes, out + x);
    uint8_t last[kLanes];
    hn::StoreU(Filtered<Type>(x), kBytes, last);
    std::memcpy(out + x, last, size - x);
  }
};

size_t Repeats(const uint8_t* bytes, size_t size, size_t distance) {
  size_t count = 0, x = distance;
  for (; x + kLanes <= size; x += kLanes) {
    count += hn::CountTrue(kBytes, hn::Eq(hn::LoadU(kBytes, bytes + x), hn::LoadU(kBytes, bytes + x - distance)));
  }
  for (; x < size; ++x) count += bytes[x] == bytes[x - distance];
  return count;
}

// Runs parted by sharp edges are text or line art. A filter would hide the repeats of glyphs, which compress best.
bool IsDrawn(const Rows& rows, uint64_t sum_of_steps) {
  const size_t steps = rows.size - Repeats(rows.row, rows.size, rows.pixel_bytes);
  return steps < rows.size / 8 || (steps < rows.size - rows.size / 4 && sum_of_steps > 20 * steps);
}

void FilterBest(const uint8_t* row, const uint8_t* above, size_t size, int pixel_bytes, uint8_t* out) {
  const Rows rows = {row, above, size, pixel_bytes};
  const uint64_t sum_of_steps = rows.Cost<kSub>();
  if (IsDrawn(rows, sum_of_steps)) return rows.Write<kNone>(out);
  const std::array costs = {sum_of_steps, rows.Cost<kUp>(), rows.Cost<kAverage>(), rows.Cost<kPaeth>()};
  switch (kSub + (std::ranges::min_element(costs) - costs.begin())) {
    case kSub:
      return rows.Write<kSub>(out);
    case kUp:
      return rows.Write<kUp>(out);
    case kAverage:
      return rows.Write<kAverage>(out);
    default:
      return rows.Write<kPaeth>(out);
  }
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(FilterBest);
HWY_EXPORT(Repeats);

void FilterRow(const uint8_t* row, const uint8_t* above, size_t size, int pixel_bytes, uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(FilterBest)(row, above, size, pixel_bytes, out);
}

size_t CountRepeats(const uint8_t* bytes, size_t size, size_t distance) {
  return HWY_DYNAMIC_DISPATCH(Repeats)(bytes, size, distance);
}

}  // namespace punchcut
#endif
