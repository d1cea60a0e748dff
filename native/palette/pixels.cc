#include "native/palette/pixels.h"

#include "native/palette/histogram.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/palette/pixels.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// The least and the greatest pixel as numbers, in which alpha is the top byte.
std::pair<uint32_t, uint32_t> ExtremesKernel(Colors pixels) {
  uint32_t least = UINT32_MAX, greatest = 0;
  size_t x = 0;
#if HWY_TARGET != HWY_SCALAR
  const hn::ScalableTag<uint32_t> d;
  const hn::Repartition<uint8_t, decltype(d)> bytes;
  auto low = hn::Set(d, least), high = hn::Zero(d);
  for (; x + hn::Lanes(d) <= pixels.size(); x += hn::Lanes(d)) {
    const auto loaded = hn::BitCast(d, hn::LoadU(bytes, reinterpret_cast<const uint8_t*>(&pixels[x])));
    low = hn::Min(low, loaded);
    high = hn::Max(high, loaded);
  }
  least = hn::ReduceMin(d, low);
  greatest = hn::ReduceMax(d, high);
#endif
  for (; x < pixels.size(); ++x) {
    least = std::min(least, pixels[x].Packed());
    greatest = std::max(greatest, pixels[x].Packed());
  }
  return {least, greatest};
}

size_t RunLengthKernel(Colors pixels) {
  size_t x = 0;
#if HWY_TARGET != HWY_SCALAR
  const hn::ScalableTag<uint32_t> d;
  const hn::Repartition<uint8_t, decltype(d)> bytes;
  for (const auto first = hn::Set(d, Bits(pixels[0])); x + hn::Lanes(d) <= pixels.size(); x += hn::Lanes(d)) {
    const auto loaded = hn::BitCast(d, hn::LoadU(bytes, reinterpret_cast<const uint8_t*>(&pixels[x])));
    if (const intptr_t other = hn::FindFirstTrue(d, loaded != first); other >= 0) return x + other;
  }
#endif
  while (x < pixels.size() && pixels[x] == pixels[0]) ++x;
  return x;
}

uint32_t SquaredErrorKernel(Colors pixels, const uint8_t* indices, const Color* palette) {
  uint32_t total = 0;
  size_t i = 0;
#if HWY_TARGET != HWY_SCALAR
  SpanBuffer chosen;
#pragma GCC unroll 8
  for (size_t x = 0; x < pixels.size(); ++x) chosen.data()[x] = palette[indices[x]];
  const auto* a = reinterpret_cast<const uint8_t*>(pixels.data());
  const auto* b = reinterpret_cast<const uint8_t*>(chosen.data());
  const hn::ScalableTag<int32_t> d;
  const hn::Repartition<int16_t, decltype(d)> words;
  const hn::Rebind<uint8_t, decltype(words)> bytes;
  auto sum = hn::Zero(d);
  for (; i + hn::Lanes(words) <= pixels.size_bytes(); i += hn::Lanes(words)) {
    const auto difference =
        hn::PromoteTo(words, hn::LoadU(bytes, a + i)) - hn::PromoteTo(words, hn::LoadU(bytes, b + i));
    sum += hn::WidenMulPairwiseAdd(d, difference, difference);
  }
  total = hn::ReduceSum(d, sum);
#endif
  for (size_t x = i / sizeof(Color); x < pixels.size(); ++x) total += SquaredDistance(pixels[x], palette[indices[x]]);
  return total;
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(ExtremesKernel);
HWY_EXPORT(RunLengthKernel);
HWY_EXPORT(SquaredErrorKernel);

AlphaSurvey SurveyAlpha(std::span<const ImageView> images) {
  AlphaSurvey survey;
  for (const ImageView& image : images) {
    WhileSpans(image, [&](int, int, Colors pixels) {
      const auto [least, greatest] = HWY_DYNAMIC_DISPATCH(ExtremesKernel)(pixels);
      if (least >> 24 < 255) survey.opaque = false;
      if (least >> 24 == 0) survey.has_clear = true;
      if (greatest >> 24 == 255) survey.a_solid_pixel = Color::FromPacked(greatest);
      return HasAlpha(image.format) && !(survey.has_clear && survey.a_solid_pixel);
    });
  }
  return survey;
}

size_t RunLength(Colors pixels) {
  if (pixels.size() == 1 || Bits(pixels[1]) != Bits(pixels[0])) return 1;
  return HWY_DYNAMIC_DISPATCH(RunLengthKernel)(pixels);
}

uint32_t SquaredError(Colors pixels, const uint8_t* indices, const Color* palette) {
  return HWY_DYNAMIC_DISPATCH(SquaredErrorKernel)(pixels, indices, palette);
}

}  // namespace punchcut
#endif
