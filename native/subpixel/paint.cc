#include "native/subpixel/paint.h"

#include <cmath>

#include "native/core/srgb.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/subpixel/paint.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/subpixel/chunks-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

// Coverage from 0 to 65535.
template <typename T>
void ToLevels(const T* values, size_t count, uint16_t* levels) {
  if constexpr (std::is_floating_point_v<T>) {
    ForEachVector<T>(count, [=](auto d, size_t x) HWY_ATTR {
      const hn::Rebind<int32_t, decltype(d)> whole;
      const hn::Rebind<uint16_t, decltype(d)> narrow;
      const auto value = hn::LoadU(d, values + x);
      const auto clamped = hn::Min(hn::IfThenElseZero(value > hn::Zero(d), value), hn::Set(d, 1));  // NaN gives 0.
      const auto scaled = clamped * hn::Set(d, 65535) + hn::Set(d, 0.5);
      if constexpr (sizeof(T) == 4) {
        hn::StoreU(hn::DemoteTo(narrow, hn::ConvertTo(whole, scaled)), narrow, levels + x);
      } else {
        hn::StoreU(hn::DemoteTo(narrow, hn::DemoteTo(whole, scaled)), narrow, levels + x);
      }
    });
  } else if constexpr (sizeof(T) == 1) {
    ForEachVector<uint16_t>(count, [=](auto d, size_t x) HWY_ATTR {
      const auto wide = hn::PromoteTo(d, hn::LoadU(hn::Rebind<T, decltype(d)>(), values + x));
      hn::StoreU(hn::Or(wide, hn::ShiftLeft<8>(wide)), d, levels + x);
    });
  } else if constexpr (sizeof(T) == 2) {
    std::copy_n(values, count, levels);
  } else {
    ForEachVector<T>(count, [=](auto d, size_t x) HWY_ATTR {
      const hn::Rebind<uint16_t, decltype(d)> narrow;
      hn::StoreU(hn::TruncateTo(narrow, hn::ShiftRight<8 * sizeof(T) - 16>(hn::LoadU(d, values + x))), narrow,
                 levels + x);
    });
  }
}

template <typename T>
void PaintAs(std::span<const Plane> planes, const uint8_t* ramps, Extent extent, Color* pixels) {
  ChunkReader<T> reader(planes);
  ForEachChunk<T>(extent, [&](const Chunk& chunk) HWY_ATTR {
    const T* runs[3] = {};
    uint16_t levels[3][kChunkPixels<T>];
    reader.Read(chunk, runs);
    for (size_t i = 0; i < 3; ++i) ToLevels(runs[i], chunk.count, levels[i]);
    const uint8_t *red = ramps, *green = red + 65536, *blue = green + 65536;
    Color* to = pixels + chunk.y * extent.width + chunk.x;
    for (size_t x = 0, end = chunk.count; x < end; ++x) {
      to[x] = {red[levels[0][x]], green[levels[1][x]], blue[levels[2][x]], 255};
    }
  });
}

}  // namespace

void PaintKernel(std::span<const Plane> planes, const uint8_t* ramps, Extent extent, Color* pixels) {
  WithElement(planes[0].element, [&]<typename T>(T) HWY_ATTR { PaintAs<T>(planes, ramps, extent, pixels); });
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {
namespace {

constexpr size_t kLevels = 65536;

double ToLight(double byte, double gamma) {
  const double value = byte / 255;
  return gamma == PaintStyle::kSrgb ? SrgbToLight(value) : std::pow(value, gamma);
}

// The byte for each level of coverage. Filled a run at a time, so that the curve is evaluated once a byte.
void FillRamp(int paper, int ink, double gamma, uint8_t* ramp) {
  const double from = ToLight(paper, gamma), span = ToLight(ink, gamma) - from;
  const int step = ink > paper ? 1 : -1;
  size_t level = 0;
  for (int byte = paper; byte != ink; byte += step) {
    const double coverage = (ToLight(byte + 0.5 * step, gamma) - from) / span;
    const auto end = std::clamp<size_t>(static_cast<size_t>(std::ceil(coverage * (kLevels - 1))), 1, kLevels - 1);
    std::fill(ramp + level, ramp + end, byte);
    level = end;
  }
  std::fill(ramp + level, ramp + kLevels, ink);
}

}  // namespace

HWY_EXPORT(PaintKernel);

void PaintPlanes(std::span<const Plane, 3> planes, const PaintStyle& style, Extent extent, Color* pixels) {
  std::vector<uint8_t> ramps(3 * kLevels);
  FillRamp(style.paper.r, style.ink.r, style.gamma, ramps.data());
  FillRamp(style.paper.g, style.ink.g, style.gamma, &ramps[kLevels]);
  FillRamp(style.paper.b, style.ink.b, style.gamma, &ramps[2 * kLevels]);
  HWY_DYNAMIC_DISPATCH(PaintKernel)(planes, ramps.data(), extent, pixels);
}

}  // namespace punchcut
#endif
