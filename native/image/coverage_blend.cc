// The two ways of blending text that plain source-over does not cover.
#include "native/image/coverage.h"

#include "native/core/srgb.h"

#ifndef PUNCHCUT_LIGHT_TABLES
#define PUNCHCUT_LIGHT_TABLES
namespace punchcut {
namespace {

// Between sRGB levels and light. Near black, neighbouring levels are five steps apart, so every level comes back.
struct LightTables {
  static constexpr int kSteps = 16383;

  LightTables() {
    for (int level = 0, step = 0; level < 256; ++level) {
      light[level] = static_cast<float>(kSteps * SrgbToLight(level / 255.0));
      for (const double end = kSteps * SrgbToLight((level + 0.5) / 255); step <= kSteps && step < end; ++step)
        levels[step] = level;
    }
  }

  std::array<float, 256> light;
  std::array<uint32_t, kSteps + 1> levels;
};

const LightTables* Tables() {
  static const LightTables tables;
  return &tables;
}

}  // namespace
}  // namespace punchcut
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/coverage_blend.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

HWY_INLINE Words MixLight(Words source, Words target, Floats share, const LightTables* tables) {
  const Floats from = hn::GatherIndex(kFloats, tables->light.data(), hn::BitCast(kInts, target));
  const Floats to = hn::GatherIndex(kFloats, tables->light.data(), hn::BitCast(kInts, source));
  const Floats light = hn::Add(hn::Add(from, hn::Mul(hn::Sub(to, from), share)), Float(0.5F));
  return hn::GatherIndex(kWords, tables->levels.data(), hn::ConvertTo(kInts, light));
}

HWY_INLINE Words OverInLight(Words source, Words target, const LightTables* tables) {
  const Words alpha = Channel<3>(source), solid = Word(255);
  if (hn::AllTrue(kWords, hn::Eq(alpha, Word(0)))) return target;
  const Words weight = hn::Mul(alpha, solid), total = hn::MulAdd(Channel<3>(target), hn::Sub(solid, alpha), weight);
  const Floats share = hn::Div(ToFloats(weight), hn::Max(ToFloats(total), Float(1)));
  return Pack(MixLight(Channel<0>(source), Channel<0>(target), share, tables),
              MixLight(Channel<1>(source), Channel<1>(target), share, tables),
              MixLight(Channel<2>(source), Channel<2>(target), share, tables), DivideHalvesBy255(total));
}

template <int Index>
HWY_INLINE Words MixChannel(Words coverage, Words colors, Words target, const LightTables* tables) {
  const Words alpha = DivideHalvesBy255(hn::Mul(Channel<Index>(coverage), Channel<3>(colors)));
  if (tables != nullptr)
    return MixLight(Channel<Index>(colors), Channel<Index>(target), hn::Div(ToFloats(alpha), Float(255)), tables);
  return DivideHalvesBy255(
      hn::MulAdd(Channel<Index>(colors), alpha, hn::Mul(Channel<Index>(target), hn::Sub(Word(255), alpha))));
}

void SubpixelKernel(const uint32_t* coverages, size_t count, const LightTables* tables, uint32_t* inks,
                    uint32_t* targets) {
  for (size_t x = 0; x < count; x += kLanes) {
    const size_t rest = count - x;
    const Words coverage = hn::LoadN(kWords, coverages + x, rest), colors = hn::LoadN(kWords, inks + x, rest);
    const Words target = hn::LoadN(kWords, targets + x, rest);
    const auto solid = hn::Eq(Channel<3>(target), Word(255));
    const Words mixed =
        Pack(MixChannel<0>(coverage, colors, target, tables), MixChannel<1>(coverage, colors, target, tables),
             MixChannel<2>(coverage, colors, target, tables), Word(255));
    hn::StoreN(hn::IfThenElse(solid, mixed, target), kWords, targets + x, rest);
    const Words alpha = DivideHalvesBy255(hn::Mul(Channel<3>(coverage), Channel<3>(colors)));
    hn::StoreN(hn::IfThenZeroElse(solid, hn::Or(hn::And(colors, Word(0xffffff)), hn::ShiftLeft<24>(alpha))), kWords,
               inks + x, rest);
  }
}

void LightKernel(const Color* source, size_t count, const LightTables* tables, Color* target) {
  Update<uint32_t, uint32_t, OverInLight>(source, target, count, tables);
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(SubpixelKernel);
HWY_EXPORT(LightKernel);

void BlendSubpixels(const uint8_t* coverage, size_t count, bool linear_light, Color* colors, Color* target) {
  HWY_DYNAMIC_DISPATCH(SubpixelKernel)(reinterpret_cast<const uint32_t*>(coverage), count,
                                       linear_light ? Tables() : nullptr, reinterpret_cast<uint32_t*>(colors),
                                       reinterpret_cast<uint32_t*>(target));
}

void BlendInLinearLight(const Color* source, size_t count, Color* target) {
  HWY_DYNAMIC_DISPATCH(LightKernel)(source, count, Tables(), target);
}

}  // namespace punchcut
#endif
