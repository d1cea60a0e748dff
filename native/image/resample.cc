#include "native/image/resample.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/resample.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

// A WeightedColor for each lane.
struct Sums {
  Floats r, g, b, a;
};

HWY_INLINE Sums NoSums() { return {Float(0), Float(0), Float(0), Float(0)}; }

HWY_INLINE Sums Plus(const Sums& sums, Words pixels, Floats weight) {
  const Floats alpha = hn::Mul(ToFloats(Channel<3>(pixels)), weight);
  return {hn::Add(sums.r, hn::Mul(ToFloats(Channel<0>(pixels)), alpha)),
          hn::Add(sums.g, hn::Mul(ToFloats(Channel<1>(pixels)), alpha)),
          hn::Add(sums.b, hn::Mul(ToFloats(Channel<2>(pixels)), alpha)), hn::Add(sums.a, alpha)};
}

HWY_INLINE Words Resolve(const Sums& sums) {
  const Floats unit = hn::Div(Float(1), hn::Max(sums.a, Float(1e-6F)));
  return Pack(ToLevels(hn::Mul(sums.r, unit)), ToLevels(hn::Mul(sums.g, unit)), ToLevels(hn::Mul(sums.b, unit)),
              ToLevels(sums.a));
}

void AccumulateRow(const Color* colors, size_t count, float weight, bool first, WeightedColor* sums) {
  size_t x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    const Sums added = Plus(NoSums(), Load(colors + x), Float(weight));
    auto* to = reinterpret_cast<float*>(sums + x);
    if (first) {
      hn::StoreInterleaved4(added.r, added.g, added.b, added.a, kFloats, to);
      continue;
    }
    float terms[4 * kLanes];
    hn::StoreInterleaved4(added.r, added.g, added.b, added.a, kFloats, terms);
    for (size_t i = 0; i < 4 * kLanes; i += kLanes) {
      hn::StoreU(hn::Add(hn::LoadU(kFloats, to + i), hn::LoadU(kFloats, terms + i)), kFloats, to + i);
    }
  }
  for (; x < count; ++x) {
    const Color color = colors[x];
    const WeightedColor added = WeightedColor{1.F * color.r, 1.F * color.g, 1.F * color.b, 1} * (color.a * weight);
    sums[x] = first ? added : sums[x] + added;
  }
}

HWY_INLINE Words ResolveAt(const WeightedColor* from) {
  Sums sums;
  hn::LoadInterleaved4(kFloats, reinterpret_cast<const float*>(from), sums.r, sums.g, sums.b, sums.a);
  return Resolve(sums);
}

void ResolveRow(const WeightedColor* sums, size_t count, Color* out) {
  size_t x = 0;
  for (; x + kLanes <= count; x += kLanes) Store(ResolveAt(sums + x), out + x);
  if (x == count) return;
  WeightedColor last_sums[kLanes] = {};
  Color last[kLanes];
  std::copy(sums + x, sums + count, last_sums);
  Store(ResolveAt(last_sums), last);
  std::copy_n(last, count - x, out + x);
}

// One coordinate of the samples of a line. Floats hold only the distance from a whole pixel near the line's start.
class Axis {
 public:
  Axis(double first, double step, double footprint, int size)
      : base_(std::clamp(FloorToPixel(first), 0, size)),
        first_(first - base_),
        step_(step),
        footprint_(footprint),
        size_(size) {}

  HWY_INLINE Floats At(int x) const {
    const Floats steps = hn::ConvertTo(kFloats, hn::Iota(kInts, x));
    return hn::Add(Float(first_), hn::Mul(steps, Float(step_)));
  }

  // The nearest pixel that the source has, for a whole position.
  HWY_INLINE Ints Pixel(Floats whole) const {
    const Ints offset = hn::ConvertInRangeTo(kInts, hn::Clamp(whole, Float(-1e9F), Float(1e9F)));
    return hn::Clamp(hn::Add(offset, hn::Set(kInts, base_)), hn::Zero(kInts), hn::Set(kInts, size_ - 1));
  }

  // How much of a target pixel lies between the source's edges.
  HWY_INLINE Floats Coverage(Floats at) const {
    const Floats scale = Float(1 / footprint_), half = Float(0.5F);
    const Floats before = hn::Min(hn::Mul(hn::Add(at, Float(base_)), scale), half);
    const Floats after = hn::Min(hn::Mul(hn::Sub(Float(size_ - base_), at), scale), half);
    return hn::Max(hn::Add(before, after), Float(0));
  }

 private:
  int base_;
  float first_, step_, footprint_;
  int size_;
};

template <bool Smooth>
HWY_INLINE void Sample(const ImageView& source, const SampleLine& line, int count, Color* out) {
  const Axis across(line.first.x, line.step.x, line.footprint.x, source.width);
  const Axis down(line.first.y, line.step.y, line.footprint.y, source.height);
  const auto* pixels = reinterpret_cast<const uint32_t*>(source.data);
  const Ints stride = hn::Set(kInts, static_cast<int32_t>(source.stride / sizeof(Color)));
  const Floats one = Float(1), half = Float(0.5F);
  for (int x = 0; x < count; x += kLanes) {
    const Floats u = across.At(x), v = down.At(x);
    if constexpr (Smooth) {
      const Floats left = hn::Floor(hn::Sub(u, half)), top = hn::Floor(hn::Sub(v, half));
      const Floats to_right = hn::Sub(hn::Sub(u, half), left), to_left = hn::Sub(one, to_right);
      const Floats coverage = hn::Mul(across.Coverage(u), down.Coverage(v));
      const Floats to_lower = hn::Mul(hn::Sub(hn::Sub(v, half), top), coverage), to_upper = hn::Sub(coverage, to_lower);
      const Ints x0 = across.Pixel(left), x1 = across.Pixel(hn::Add(left, one));
      const Ints y0 = hn::Mul(down.Pixel(top), stride), y1 = hn::Mul(down.Pixel(hn::Add(top, one)), stride);
      Sums sums = Plus(NoSums(), hn::GatherIndex(kWords, pixels, hn::Add(y0, x0)), hn::Mul(to_upper, to_left));
      sums = Plus(sums, hn::GatherIndex(kWords, pixels, hn::Add(y0, x1)), hn::Mul(to_upper, to_right));
      sums = Plus(sums, hn::GatherIndex(kWords, pixels, hn::Add(y1, x0)), hn::Mul(to_lower, to_left));
      sums = Plus(sums, hn::GatherIndex(kWords, pixels, hn::Add(y1, x1)), hn::Mul(to_lower, to_right));
      Store(Resolve(sums), out + x);
    } else {
      const Ints index = hn::MulAdd(down.Pixel(hn::Floor(v)), stride, across.Pixel(hn::Floor(u)));
      Store(hn::GatherIndex(kWords, pixels, index), out + x);
    }
  }
}

void NearestRow(const ImageView& source, const SampleLine& line, int count, Color* out) {
  Sample<false>(source, line, count, out);
}

void SmoothRow(const ImageView& source, const SampleLine& line, int count, Color* out) {
  Sample<true>(source, line, count, out);
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(AccumulateRow);
HWY_EXPORT(ResolveRow);
HWY_EXPORT(NearestRow);
HWY_EXPORT(SmoothRow);

void AddWeighted(const Color* colors, size_t count, float weight, bool first, WeightedColor* sums) {
  HWY_DYNAMIC_DISPATCH(AccumulateRow)(colors, count, weight, first, sums);
}

void ResolveWeighted(const WeightedColor* sums, size_t count, Color* out) {
  HWY_DYNAMIC_DISPATCH(ResolveRow)(sums, count, out);
}

void SampleNearest(const ImageView& source, const SampleLine& line, int count, Color* out) {
  HWY_DYNAMIC_DISPATCH(NearestRow)(source, line, count, out);
}

void SampleSmooth(const ImageView& source, const SampleLine& line, int count, Color* out) {
  HWY_DYNAMIC_DISPATCH(SmoothRow)(source, line, count, out);
}

}  // namespace punchcut
#endif
