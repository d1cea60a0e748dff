// What the pixel kernels share. A lane of 32 bits holds one pixel, so the same code serves the one-lane target too.
// Highway includes this file once for each target.
#if defined(PUNCHCUT_IMAGE_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PUNCHCUT_IMAGE_LANES_INL_H
#undef PUNCHCUT_IMAGE_LANES_INL_H
#else
#define PUNCHCUT_IMAGE_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <cstring>

#include "native/core/color.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE::lanes {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<uint32_t> kWords;
inline constexpr hn::ScalableTag<int32_t> kInts;
inline constexpr hn::ScalableTag<float> kFloats;
inline constexpr size_t kLanes = hn::MaxLanes(kWords);
using Words = hn::Vec<hn::ScalableTag<uint32_t>>;
using Ints = hn::Vec<hn::ScalableTag<int32_t>>;
using Floats = hn::Vec<hn::ScalableTag<float>>;

HWY_INLINE Words Word(uint32_t value) { return hn::Set(kWords, value); }
HWY_INLINE Floats Float(float value) { return hn::Set(kFloats, value); }

// Pixels of 1, 2 or 4 bytes, one a lane.
template <typename T = uint32_t>
HWY_INLINE Words Load(const void* from) {
  const auto values = hn::LoadU(hn::Rebind<T, decltype(kWords)>(), static_cast<const T*>(from));
  if constexpr (sizeof(T) == 4) {
    return values;
  } else {
    return hn::PromoteTo(kWords, values);
  }
}

template <typename T = uint32_t>
HWY_INLINE void Store(Words values, void* to) {
  const hn::Rebind<T, decltype(kWords)> narrow;
  if constexpr (sizeof(T) == 4) {
    hn::StoreU(values, kWords, static_cast<T*>(to));
  } else {
    hn::StoreU(hn::DemoteTo(narrow, hn::BitCast(kInts, values)), narrow, static_cast<T*>(to));
  }
}

// out = Step(in, out, extra...) for each pixel. The last few go through a buffer, as rows have no padding.
template <typename In, typename Out, auto Step, typename... Extra>
HWY_INLINE void Update(const void* in, void* out, size_t count, Extra... extra) {
  const auto* from = static_cast<const uint8_t*>(in);
  auto* to = static_cast<uint8_t*>(out);
  for (; count >= kLanes; count -= kLanes, from += kLanes * sizeof(In), to += kLanes * sizeof(Out)) {
    Store<Out>(Step(Load<In>(from), Load<Out>(to), extra...), to);
  }
  if (count == 0) return;
  In last_in[kLanes] = {};
  Out last_out[kLanes] = {};
  std::memcpy(last_in, from, count * sizeof(In));
  std::memcpy(last_out, to, count * sizeof(Out));
  Store<Out>(Step(Load<In>(last_in), Load<Out>(last_out), extra...), last_out);
  std::memcpy(to, last_out, count * sizeof(Out));
}

template <int Index>
HWY_INLINE Words Channel(Words pixels) {
  return hn::And(hn::ShiftRight<8 * Index>(pixels), Word(255));
}

HWY_INLINE Words Pack(Words r, Words g, Words b, Words a) {
  return hn::Or(hn::Or(r, hn::ShiftLeft<8>(g)), hn::Or(hn::ShiftLeft<16>(b), hn::ShiftLeft<24>(a)));
}

// Each half of a lane divided by 255 and rounded; exact up to 255 * 255.
HWY_INLINE Words DivideHalvesBy255(Words halves) {
  const Words low_bytes = Word(0x00ff00ff), raised = hn::Add(halves, Word(0x00800080));
  return hn::And(hn::ShiftRight<8>(hn::Add(raised, hn::And(hn::ShiftRight<8>(raised), low_bytes))), low_bytes);
}

// Source-over onto solid pixels: two channels at a time, and no division.
HWY_INLINE Words OverSolid(Words source, Words target, Words alpha) {
  const Words rest = hn::Sub(Word(255), alpha), mask = Word(0x00ff00ff);
  const Words red_blue = hn::MulAdd(hn::And(source, mask), alpha, hn::Mul(hn::And(target, mask), rest));
  const Words green = hn::MulAdd(Channel<1>(source), alpha, hn::Mul(Channel<1>(target), rest));
  return hn::Or3(DivideHalvesBy255(red_blue), hn::ShiftLeft<8>(DivideHalvesBy255(green)), Word(0xff000000));
}

HWY_INLINE Floats ToFloats(Words values) { return hn::ConvertTo(kFloats, hn::BitCast(kInts, values)); }

// To the nearest level from 0 to 255; the values are not negative.
HWY_INLINE Words ToLevels(Floats values) {
  return hn::BitCast(kWords, hn::ConvertInRangeTo(kInts, hn::Min(hn::Add(values, Float(0.5F)), Float(255))));
}

}  // namespace punchcut::HWY_NAMESPACE::lanes
HWY_AFTER_NAMESPACE();

#endif
