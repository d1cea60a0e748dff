#include "native/image/bits.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/bits.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::ScalableTag<uint8_t> kOctets;
constexpr size_t kByteLanes = hn::MaxLanes(kOctets);
using Bytes = hn::Vec<decltype(kOctets)>;

// One vector of packed bytes to `values`: each byte splits in halves until a half is one value.
template <int Bits, int Width = 8>
HWY_INLINE void Split(Bytes packed, uint8_t* values) {
  if constexpr (Width == Bits) {
    hn::StoreU(packed, kOctets, values);
  } else {
    constexpr int kHalf = Width / 2;
    uint8_t halves[2 * kByteLanes];
    hn::StoreInterleaved2(hn::ShiftRight<kHalf>(packed), hn::And(packed, hn::Set(kOctets, (1 << kHalf) - 1)), kOctets,
                          halves);
    Split<Bits, kHalf>(hn::LoadU(kOctets, halves), values);
    Split<Bits, kHalf>(hn::LoadU(kOctets, halves + kByteLanes), values + kByteLanes * kHalf / Bits);
  }
}

template <int Bits, int Width = 8>
HWY_INLINE Bytes Join(const uint8_t* values) {
  if constexpr (Width == Bits) {
    return hn::LoadU(kOctets, values);
  } else {
    constexpr int kHalf = Width / 2;
    uint8_t halves[2 * kByteLanes];
    hn::StoreU(Join<Bits, kHalf>(values), kOctets, halves);
    hn::StoreU(Join<Bits, kHalf>(values + kByteLanes * kHalf / Bits), kOctets, halves + kByteLanes);
    Bytes high, low;
    hn::LoadInterleaved2(kOctets, halves, high, low);
    return hn::Or(hn::ShiftLeft<kHalf>(high), low);
  }
}

template <int Bits>
constexpr int ShiftAt(size_t x) {
  return 8 - Bits - static_cast<int>(x * Bits % 8);
}

template <int Bits>
void UnpackAt(const uint8_t* row, size_t x, size_t end, uint8_t* values) {
  constexpr size_t kStep = kByteLanes * 8 / Bits;
  while (x < end) {
    if (x * Bits % 8 == 0 && x + kStep <= end) {
      Split<Bits>(hn::LoadU(kOctets, row + x * Bits / 8), values);
      x += kStep;
      values += kStep;
    } else {
      *values++ = row[x * Bits / 8] >> ShiftAt<Bits>(x) & ((1 << Bits) - 1);
      ++x;
    }
  }
}

template <int Bits>
void PackAt(const uint8_t* values, size_t x, size_t end, uint8_t* row) {
  constexpr size_t kPerByte = 8 / Bits, kStep = kByteLanes * kPerByte;
  const auto pack_one = [&] {
    uint8_t& byte = row[x / kPerByte];
    byte = (byte & ~(((1 << Bits) - 1) << ShiftAt<Bits>(x))) | *values++ << ShiftAt<Bits>(x);
  };
  for (; x < end && x % kPerByte != 0; ++x) pack_one();
  for (; x + kStep <= end; x += kStep, values += kStep) hn::StoreU(Join<Bits>(values), kOctets, row + x / kPerByte);
  for (; x + kPerByte <= end; x += kPerByte) {
    int byte = 0;
    for (size_t i = 0; i < kPerByte; ++i) byte = byte << Bits | *values++;
    row[x / kPerByte] = byte;
  }
  for (; x < end; ++x) pack_one();
}

void UnpackAnyBits(const uint8_t* row, int bits, size_t x, size_t end, uint8_t* values) {
  (bits == 1 ? UnpackAt<1> : bits == 2 ? UnpackAt<2> : UnpackAt<4>)(row, x, end, values);
}

void PackAnyBits(const uint8_t* values, int bits, size_t x, size_t end, uint8_t* row) {
  (bits == 1 ? PackAt<1> : bits == 2 ? PackAt<2> : PackAt<4>)(values, x, end, row);
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(UnpackAnyBits);
HWY_EXPORT(PackAnyBits);

void UnpackBits(const uint8_t* row, int bits, size_t x, size_t count, uint8_t* values) {
  if (bits < 8) return HWY_DYNAMIC_DISPATCH(UnpackAnyBits)(row, bits, x, x + count, values);
  std::memmove(values, row + x, count);
}

void PackBits(const uint8_t* values, int bits, size_t x, size_t count, uint8_t* row) {
  if (bits < 8) return HWY_DYNAMIC_DISPATCH(PackAnyBits)(values, bits, x, x + count, row);
  std::memmove(row + x, values, count);
}

}  // namespace punchcut
#endif
