#include "native/image/coverage.h"

#include "native/core/cache.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/image/coverage.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/image/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

using namespace lanes;

constexpr hn::CappedTag<uint8_t, kMaskPadding> kChunk;
constexpr size_t kChunkBytes = hn::MaxLanes(kChunk);

HWY_INLINE void AddChunk(const uint8_t* from, uint8_t* to) {
  hn::StoreU(hn::SaturatedAdd(hn::LoadU(kChunk, from), hn::LoadU(kChunk, to)), kChunk, to);
}

// Most letters come to the same number of steps, so the processor foresees the loop's end. False if it does not fit.
HWY_INLINE bool AddNarrowStamp(const Stamp& stamp, const CoverageView& target) {
  const Mask& mask = *stamp.mask;
  const Rect whole = mask.box.Moved(stamp.x, stamp.y), &area = target.area;
  const int rows = whole.height() + SpareRows(whole.height()), top = std::min(whole.top, area.bottom - rows);
  if (mask.stride != kMaskPadding || whole.left < area.left || whole.right > area.right || top < area.top ||
      whole.bottom > area.bottom) {
    return false;
  }
  const uint8_t* from = mask.data - static_cast<ptrdiff_t>(whole.top - top) * kMaskPadding;
  uint8_t* to = target.At(whole.left, top);
  for (int done = 0; done < rows; done += kRowsAtOnce) {
#pragma GCC unroll 4
    for (int row = 0; row < kRowsAtOnce; ++row, from += kMaskPadding, to += target.stride) {
      for (size_t x = 0; x < kMaskPadding; x += kChunkBytes) AddChunk(from + x, to + x);
    }
  }
  return true;
}

HWY_INLINE void AddStamp(const Stamp& stamp, const CoverageView& target) {
  const Mask& mask = *stamp.mask;
  const Rect whole = mask.box.Moved(stamp.x, stamp.y), part = whole.Intersection(target.area);
  if (part.empty()) return;
  const size_t from_stride = mask.stride, to_stride = target.stride,
               bytes = static_cast<size_t>(part.width()) * mask.channels;
  const uint8_t* from =
      mask.data + (part.top - whole.top) * from_stride + static_cast<size_t>(part.left - whole.left) * mask.channels;
  uint8_t* to = target.At(part.left, part.top);
  // Whole chunks overrun the row. On the right they add zeros, or land in the target's spare bytes.
  if (bytes <= kChunkBytes && part.left == whole.left) {
    for (int rows = part.height(); rows > 0; --rows, from += from_stride, to += to_stride) AddChunk(from, to);
    return;
  }
  const size_t chunked = part.left == whole.left ? bytes : bytes - bytes % kChunkBytes;
  for (int rows = part.height(); rows > 0; --rows, from += from_stride, to += to_stride) {
    for (size_t x = 0; x < chunked; x += kChunkBytes) AddChunk(from + x, to + x);
    for (size_t x = chunked; x < bytes; ++x) to[x] = static_cast<uint8_t>(HWY_MIN(from[x] + to[x], 255));
  }
}

void StampsKernel(const Stamp* stamps, size_t count, const CoverageView& given) {
  const CoverageView target = given;
  const bool shortcut = FastPaths();
  // A load that overlaps the store just before it stalls, and neighbouring glyphs overlap; so take every third in turn.
  for (size_t first = 0; first < 3; ++first) {
    for (size_t i = first; i < count; i += 3) {
      if (!shortcut || !AddNarrowStamp(stamps[i], target)) AddStamp(stamps[i], target);
    }
  }
}

void SubtractKernel(const uint8_t* amount, size_t count, uint8_t* from) {
  size_t x = 0;
  for (; x + kChunkBytes <= count; x += kChunkBytes) {
    hn::StoreU(hn::SaturatedSub(hn::LoadU(kChunk, from + x), hn::LoadU(kChunk, amount + x)), kChunk, from + x);
  }
  for (; x < count; ++x) from[x] = static_cast<uint8_t>(HWY_MAX(from[x] - amount[x], 0));
}

void TrimKernel(std::span<const uint8_t>& coverage) {
  const auto is_clear = [](const uint8_t* at)
                            HWY_ATTR { return hn::AllTrue(kChunk, hn::Eq(hn::LoadU(kChunk, at), hn::Zero(kChunk))); };
  const uint8_t *first = coverage.data(), *last = first + coverage.size();
  while (first + kChunkBytes <= last && is_clear(first)) first += kChunkBytes;
  while (first + kChunkBytes <= last && is_clear(last - kChunkBytes)) last -= kChunkBytes;
  if (first + kChunkBytes > last && std::all_of(first, last, [](uint8_t value) { return value == 0; })) last = first;
  coverage = {first, last};
}

HWY_INLINE Words WithAlpha(Words colors, Words alpha) {
  return hn::IfThenZeroElse(hn::Eq(alpha, Word(0)), hn::Or(hn::And(colors, Word(0xffffff)), hn::ShiftLeft<24>(alpha)));
}

HWY_INLINE Words Covered(Words coverage, Words colors) {
  return WithAlpha(colors, DivideHalvesBy255(hn::Mul(coverage, Channel<3>(colors))));
}

// The first and last vectors overlap their neighbours, which does no harm, as no pixel is read.
template <typename Ink>
HWY_INLINE void WriteInk(const uint8_t* coverage, size_t count, Color* out, Ink ink) {
  Store(ink(Load<uint8_t>(coverage)), out);
  // From here on, no store straddles two cache lines.
  size_t x = kLanes - reinterpret_cast<uintptr_t>(out) / sizeof(Color) % kLanes;
#pragma GCC unroll 4
  for (; x + kLanes < count; x += kLanes) Store(ink(Load<uint8_t>(coverage + x)), out + x);
  Store(ink(Load<uint8_t>(coverage + count - kLanes)), out + count - kLanes);
}

void InkKernel(const uint8_t* coverage, size_t count, Color color, Color* out) {
  const Words colors = Word(color.Packed());
  if (count < kLanes) {
    std::fill_n(out, count, color);
    Update<uint8_t, uint32_t, Covered>(coverage, out, count);
  } else if (color == Color{0, 0, 0, 255}) {
    WriteInk(coverage, count, out, [](Words alpha) HWY_ATTR { return hn::ShiftLeft<24>(alpha); });
  } else if (color.a == 255) {
    WriteInk(coverage, count, out, [&](Words alpha) HWY_ATTR { return WithAlpha(colors, alpha); });
  } else {
    WriteInk(coverage, count, out, [&](Words alpha) HWY_ATTR { return Covered(alpha, colors); });
  }
}

size_t InkOnSolidKernel(const uint8_t* coverage, size_t count, Color color, Color* target) {
  const Words colors = Word(color.Packed()), solid = Word(255);
  const auto blend = [&](Words alpha, Color* at) HWY_ATTR {
    if (hn::AllTrue(kWords, hn::Eq(alpha, Word(0)))) return true;
    const Words below = Load(at);
    if (!hn::AllTrue(kWords, hn::Eq(Channel<3>(below), solid))) return false;
    Store(OverSolid(colors, below, color.a == 255 ? alpha : DivideHalvesBy255(hn::Mul(alpha, Word(color.a)))), at);
    return true;
  };
  size_t x = 0;
  for (; x + kLanes <= count; x += kLanes) {
    if (!blend(Load<uint8_t>(coverage + x), target + x)) return x;
  }
  if (x == 0 || x == count) return x;
  // The last vector steps back over pixels that are done, and gives them no coverage.
  const size_t last = count - kLanes;
  return blend(hn::IfThenZeroElse(hn::FirstN(kWords, x - last), Load<uint8_t>(coverage + last)), target + last) ? count
                                                                                                                : x;
}

void ApplyKernel(const uint8_t* coverage, size_t count, Color* colors) {
  Update<uint8_t, uint32_t, Covered>(coverage, colors, count);
}

void RampKernel(const Color* ramp, float start, float step, size_t count, Color* out) {
  for (size_t x = 0; x < count; x += kLanes) {
    const Floats position =
        hn::Add(hn::Mul(hn::Iota(kFloats, static_cast<float>(x)), Float(step)), Float(start + 0.5F));
    const Ints index = hn::ConvertTo(kInts, hn::Min(hn::Max(position, Float(0)), Float(1023)));
    hn::StoreN(hn::GatherIndex(kWords, reinterpret_cast<const uint32_t*>(ramp), index), kWords,
               reinterpret_cast<uint32_t*>(out + x), count - x);
  }
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(StampsKernel);
HWY_EXPORT(SubtractKernel);
HWY_EXPORT(TrimKernel);
HWY_EXPORT(InkKernel);
HWY_EXPORT(InkOnSolidKernel);
HWY_EXPORT(ApplyKernel);
HWY_EXPORT(RampKernel);

void DrawStamps(std::span<const Stamp> stamps, const CoverageView& target) {
  HWY_DYNAMIC_DISPATCH(StampsKernel)(stamps.data(), stamps.size(), target);
}

void SubtractCoverage(const uint8_t* amount, size_t count, uint8_t* from) {
  HWY_DYNAMIC_DISPATCH(SubtractKernel)(amount, count, from);
}

std::span<const uint8_t> TrimClear(std::span<const uint8_t> coverage) {
  HWY_DYNAMIC_DISPATCH(TrimKernel)(coverage);
  return coverage;
}

void InkFromCoverage(const uint8_t* coverage, size_t count, Color color, Color* out) {
  HWY_DYNAMIC_DISPATCH(InkKernel)(coverage, count, color, out);
}

size_t InkOnSolid(const uint8_t* coverage, size_t count, Color color, Color* target) {
  return HWY_DYNAMIC_DISPATCH(InkOnSolidKernel)(coverage, count, color, target);
}

void ApplyCoverage(const uint8_t* coverage, size_t count, Color* colors) {
  HWY_DYNAMIC_DISPATCH(ApplyKernel)(coverage, count, colors);
}

void ReadRamp(const std::array<Color, 1024>& ramp, double start, double step, size_t count, Color* out) {
  const auto bounded = [](double value) {
    return static_cast<float>(FloorToPixel(value) + (std::abs(value) < 1e8 ? value - std::floor(value) : 0));
  };
  HWY_DYNAMIC_DISPATCH(RampKernel)(ramp.data(), bounded(start), bounded(step), count, out);
}

}  // namespace punchcut
#endif
