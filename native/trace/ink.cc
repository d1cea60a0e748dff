#include "native/trace/ink.h"

#include <hwy/cache_control.h>

#include "native/image/census.h"
#include "native/image/rows.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/trace/ink.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void ThresholdKernel(const uint8_t* levels, size_t count, uint8_t threshold, uint64_t* words) {
  size_t x = 0;
#if HWY_TARGET != HWY_SCALAR && HWY_IS_LITTLE_ENDIAN
  const hn::CappedTag<uint8_t, 64> d;
  constexpr size_t kLanes = hn::MaxLanes(d);
  const auto least = hn::Set(d, threshold);
  const auto pack = [&](size_t from, uint64_t* word) HWY_ATTR {
#pragma GCC unroll 4
    for (size_t i = 0; i < 64; i += kLanes) {
      const auto level = hn::LoadU(d, levels + from + i);
      hn::StoreMaskBits(d, hn::Max(level, least) == level, reinterpret_cast<uint8_t*>(word) + i / 8);
    }
  };
  for (; x + 64 <= count; x += 64) {
    // The rows below then arrive while this one is traced. The address may lie past the image, which is harmless.
    hwy::Prefetch(levels + x + 4096);
    pack(x, words + x / 64);
  }
  if (x > 0 && x < count) {
    uint64_t last = 0;
    pack(count - 64, &last);
    words[x / 64] = last >> (x + 64 - count);
    return;
  }
#endif
  for (; x < count; x += 64) {
    uint64_t word = 0;
    for (size_t i = 0; i < std::min<size_t>(64, count - x); ++i) word |= uint64_t{levels[x + i] >= threshold} << i;
    words[x / 64] = word;
  }
}

// levels = (levels ^ flip) * alphas / 255, rounded, in whole vectors.
void WeighKernel(const uint8_t* alphas, uint8_t flip, size_t count, uint8_t* levels) {
  const hn::ScalableTag<uint16_t> d;
  const hn::Rebind<uint8_t, decltype(d)> narrow;
  for (size_t x = 0; x < count; x += hn::Lanes(d)) {
    const auto level = hn::Xor(hn::PromoteTo(d, hn::LoadU(narrow, levels + x)), hn::Set(d, flip));
    const auto product = level * hn::PromoteTo(d, hn::LoadU(narrow, alphas + x)) + hn::Set(d, 128);
    hn::StoreU(hn::TruncateTo(narrow, hn::MulHigh(product, hn::Set(d, 257))), narrow, levels + x);
  }
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(ThresholdKernel);
HWY_EXPORT(WeighKernel);

InkReader::InkReader(const ImageView& image, InkMeasure measure, uint8_t threshold)
    : image_(image), measure_(measure), threshold_(threshold) {
  if (measure != InkMeasure::kAuto) return;
  const bool is_mask = image.format == Format::kAlpha || (HasAlpha(image.format) && !FindTraits(image).solid);
  measure_ = is_mask ? InkMeasure::kAlpha : InkMeasure::kDark;
}

void InkReader::Read(int y, uint64_t* words) const {
  const auto threshold = HWY_DYNAMIC_DISPATCH(ThresholdKernel);
  if (image_.format == Format::kAlpha && measure_ == InkMeasure::kAlpha) {
    return threshold(image_.Row(y), image_.width, threshold_, words);
  }
  SpanBuffer buffer;
  uint8_t alphas[kSpanPixels] = {}, levels[kSpanPixels] = {};
  ForEachSpan(0, image_.width, [&](int x, int count) {
    const Color* pixels = BorrowRow(image_, x, y, count, buffer.data());
    WriteRow({alphas, count, 1, 0, Format::kAlpha}, 0, 0, count, pixels);
    if (measure_ != InkMeasure::kAlpha) {
      WriteRow({levels, count, 1, 0, Format::kGray}, 0, 0, count, pixels);
      HWY_DYNAMIC_DISPATCH(WeighKernel)(alphas, measure_ == InkMeasure::kDark ? 255 : 0, count, levels);
    }
    threshold(measure_ == InkMeasure::kAlpha ? alphas : levels, count, threshold_, words + x / 64);
  });
}

}  // namespace punchcut
#endif
