#include "native/image/blend.h"

#include "native/image/rows.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/blend.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

template <int Index>
HWY_INLINE Words Mix(Words source, Words target, Floats source_share, Floats target_share) {
  return ToLevels(hn::Add(hn::Mul(ToFloats(Channel<Index>(source)), source_share),
                          hn::Mul(ToFloats(Channel<Index>(target)), target_share)));
}

HWY_INLINE Words MixAll(Words source, Words target, Floats source_share, Floats target_share, Words alpha) {
  return Pack(Mix<0>(source, target, source_share, target_share), Mix<1>(source, target, source_share, target_share),
              Mix<2>(source, target, source_share, target_share), alpha);
}

HWY_INLINE Words Over(Words source, Words target) {
  const Words alpha = Channel<3>(source), below = Channel<3>(target), solid = Word(255);
  if (hn::AllTrue(kWords, hn::Eq(alpha, solid))) return source;
  if (hn::AllTrue(kWords, hn::Eq(alpha, Word(0)))) return target;
  if (hn::AllTrue(kWords, hn::Eq(below, solid))) return OverSolid(source, target, alpha);
  const Words weight = hn::Mul(alpha, solid), total = hn::MulAdd(below, hn::Sub(solid, alpha), weight);
  const Floats share = hn::Div(ToFloats(weight), hn::Max(ToFloats(total), Float(1)));
  return MixAll(source, target, share, hn::Sub(Float(1), share), DivideHalvesBy255(total));
}

// The sum of the premultiplied colours, alpha too.
HWY_INLINE Words Add(Words source, Words target) {
  const Words alpha = Channel<3>(source), below = Channel<3>(target), total = hn::Min(hn::Add(alpha, below), Word(255));
  const Floats unit = hn::Div(Float(1), hn::Max(ToFloats(total), Float(1)));
  const Words sum = MixAll(source, target, hn::Mul(ToFloats(alpha), unit), hn::Mul(ToFloats(below), unit), total);
  return hn::IfThenElse(hn::Eq(alpha, Word(0)), target, sum);
}

template <int Index>
HWY_INLINE Words Scaled(Words pixels, uint8_t factor) {
  return hn::Mul(Channel<Index>(pixels), Word(factor));
}

HWY_INLINE Words Tint(Words pixels, Words /*replaced*/, Color by) {
  const Words red_blue = hn::Or(Scaled<0>(pixels, by.r), hn::ShiftLeft<16>(Scaled<2>(pixels, by.b)));
  const Words green_alpha = hn::Or(Scaled<1>(pixels, by.g), hn::ShiftLeft<16>(Scaled<3>(pixels, by.a)));
  return hn::Or(DivideHalvesBy255(red_blue), hn::ShiftLeft<8>(DivideHalvesBy255(green_alpha)));
}

void OverRow(const Color* source, size_t count, Color* target) {
  Update<uint32_t, uint32_t, Over>(source, target, count);
}

void AddRow(const Color* source, size_t count, Color* target) {
  Update<uint32_t, uint32_t, Add>(source, target, count);
}

void TintRow(const Color* in, size_t count, Color factors, Color* out) {
  Update<uint32_t, uint32_t, Tint>(in, out, count, factors);
}

void FillRow(Color color, size_t count, Color* out) {
  if (count < kLanes) return std::fill(out, out + count, color);
  // The first and last stores overlap the others, so that those can keep within cache lines.
  const Words pixels = Word(color.Packed());
  Store(pixels, out);
  size_t x = kLanes - reinterpret_cast<uintptr_t>(out) / sizeof(Color) % kLanes;
  for (; x + 4 * kLanes <= count; x += 4 * kLanes) {
    Store(pixels, out + x);
    Store(pixels, out + x + kLanes);
    Store(pixels, out + x + 2 * kLanes);
    Store(pixels, out + x + 3 * kLanes);
  }
  for (; x + kLanes <= count; x += kLanes) Store(pixels, out + x);
  Store(pixels, out + count - kLanes);
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(OverRow);
HWY_EXPORT(AddRow);
HWY_EXPORT(TintRow);
HWY_EXPORT(FillRow);

void BlendColors(Blend blend, const Color* source, size_t count, Color* target) {
  if (blend == Blend::kOver) return HWY_DYNAMIC_DISPATCH(OverRow)(source, count, target);
  if (blend == Blend::kAdd) return HWY_DYNAMIC_DISPATCH(AddRow)(source, count, target);
  std::memmove(target, source, count * sizeof(Color));
}

void BlendSpan(Blend blend, const Color* source, const ImageView& target, int x, int y, int count) {
  if (blend == Blend::kCopy) return WriteRow(target, x, y, count, source);
  if (target.format == Format::kRgba) {
    return BlendColors(blend, source, count, reinterpret_cast<Color*>(target.Row(y)) + x);
  }
  SpanBuffer below;
  ReadRow(target, x, y, count, below.data());
  BlendColors(blend, source, count, below.data());
  WriteRow(target, x, y, count, below.data());
}

void TintColors(const Color* in, size_t count, Color factors, Color* out) {
  HWY_DYNAMIC_DISPATCH(TintRow)(in, count, factors, out);
}

void FillColors(Color color, size_t count, Color* out) { HWY_DYNAMIC_DISPATCH(FillRow)(color, count, out); }

}  // namespace punchcut
#endif
