#include "native/atlas/field_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/atlas/field_kernels.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
// A stick reaches about ten texels of a row, so wider vectors would idle.
constexpr hn::CappedTag<float, 8> kFloats;
constexpr hn::Rebind<int32_t, decltype(kFloats)> kInts;
constexpr hn::Rebind<uint8_t, decltype(kFloats)> kBytes;
constexpr int kLanes = hn::MaxLanes(kFloats);
using Floats = hn::Vec<decltype(kFloats)>;

constexpr float kMiddle = 127.5F;
// Two sticks are equally far from a point beyond their corner. Counting the way past an end for a little more picks
// the one that faces the point, whose line has the right sign.
constexpr float kPastEndWeight = 1 + 1.0F / 1024;

HWY_INLINE Floats All(float value) { return hn::Set(kFloats, value); }
HWY_INLINE Floats Read(const float* from) { return hn::LoadU(kFloats, from); }
HWY_INLINE Floats Clamp(Floats value, float low, float high) { return hn::Min(hn::Max(value, All(low)), All(high)); }
HWY_INLINE Floats Level(Floats distance, float gain) { return Clamp(distance * All(gain) + All(kMiddle), 0, 255); }
HWY_INLINE void WriteBytes(Floats values, uint8_t* to) {
  hn::StoreU(hn::DemoteTo(kBytes, hn::NearestInt(values)), kBytes, to);
}

// (x, y) counts from the stick's start.
HWY_INLINE Floats Squared(const Stick& stick, Floats x, Floats y, Floats& to_line) {
  const Floats along = x * All(stick.dx) + y * All(stick.dy), past = along - Clamp(along, 0, stick.length);
  to_line = y * All(stick.dx) - x * All(stick.dy);
  return to_line * to_line + past * past * All(kPastEndWeight);
}

// Lanes past a row's end fall on the next row, so they get a distance that never wins. Lanes past the reach lose to
// the value that layers start with. Hence the result does not depend on the vector's width.
template <bool kWithLines>
HWY_INLINE void Spread(const Stick stick, const Layer layer, Grid grid, const Rect area, float reach) {
  const int left = std::max(area.left, static_cast<int>(stick.box.left - reach + 1));
  const int top = std::max(area.top, static_cast<int>(stick.box.top - reach + 1));
  const int right = std::min(area.right, static_cast<int>(stick.box.right + reach + 1));
  const int bottom = std::min(area.bottom, static_cast<int>(stick.box.bottom + reach + 1));
  for (int column = left; column < right; column += kLanes) {
    const Floats columns = hn::Iota(kFloats, 0) + All(static_cast<float>(column));
    const Floats x = hn::IfThenElse(columns < All(static_cast<float>(right)), columns - All(stick.x), All(1e9F));
    size_t at = static_cast<size_t>(top) * grid.width + column;
    for (int row = top; row < bottom; ++row, at += grid.width) {
      Floats to_line;
      const Floats squared = Squared(stick, x, All(static_cast<float>(row) - stick.y), to_line);
      const Floats known = Read(layer.squared + at);
      hn::StoreU(hn::Min(squared, known), kFloats, layer.squared + at);
      if constexpr (kWithLines) {
        hn::StoreU(hn::IfThenElse(squared < known, to_line, Read(layer.to_line + at)), kFloats, layer.to_line + at);
      }
    }
  }
}

void SpreadAll(std::span<const Stick> sticks, const std::array<Layer, 3>& layers, Grid grid, const Rect& area,
               float reach) {
  if (layers[0].to_line == nullptr) {
    for (const Stick& stick : sticks) Spread<false>(stick, layers[0], grid, area, reach);
  } else {
    for (const Stick& stick : sticks) Spread<true>(stick, layers[stick.color], grid, area, reach);
  }
}

void Plain(const float* squared, const float* sign, size_t count, float gain, uint8_t* out) {
  for (size_t i = 0; i < count; i += kLanes) {
    WriteBytes(Level(hn::Sqrt(Read(squared + i)) * Read(sign + i), gain), out + i);
  }
}

// A layer feeds two channels, so the nearest stick decides the median. The third channel takes the next nearest layer.
void Channels(const std::array<Layer, 3>& layers, const float* sign, size_t count, float reach, float gain,
              const std::array<uint8_t*, 3>& channels, uint8_t* nearest) {
  const Floats far = All(reach * reach);
  for (size_t i = 0; i < count; i += kLanes) {
    const Floats a = Read(layers[0].squared + i), b = Read(layers[1].squared + i), c = Read(layers[2].squared + i);
    const Floats to_a = Read(layers[0].to_line + i), to_b = Read(layers[1].to_line + i);
    const Floats to_c = Read(layers[2].to_line + i), side = Read(sign + i);
    const Floats ab = hn::Min(a, b), least = hn::Min(ab, c);
    const Floats to_ab = hn::IfThenElse(b < a, to_b, to_a), median = hn::IfThenElse(c < ab, to_c, to_ab);
    const auto plain = hn::Or(least >= far, median * side < All(0));
    const Floats distance = hn::Sqrt(least) * side;
    const auto write = [&](uint8_t* channel, Floats squared, Floats to_line) HWY_ATTR {
      WriteBytes(Level(hn::IfThenElse(plain, distance, hn::IfThenElse(squared < far, to_line, median)), gain),
                 channel + i);
    };
    write(channels[0], hn::Min(b, c), hn::IfThenElse(c < b, to_c, to_b));
    write(channels[1], hn::Min(a, c), hn::IfThenElse(c < a, to_c, to_a));
    write(channels[2], ab, to_ab);
    WriteBytes(hn::IfThenElse(plain, All(3), hn::IfThenElse(c < ab, All(2), hn::IfThenElseZero(b < a, All(1)))),
               nearest + i);
  }
}

// A lattice, in which no two points share a row or a column, so that thin slivers are met too.
constexpr CellSamples Lattice(size_t step) {
  CellSamples places{};
  for (size_t i = 0; i < kCellSamples; ++i)
    places[i] = (static_cast<float>(i * step % kCellSamples) + 0.5F) / kCellSamples;
  return places;
}
constexpr CellSamples kAcross = Lattice(1), kDown = Lattice(7);

void Interpolate(const CellTexels& texels, CellSamples& out) {
  for (size_t i = 0; i < kCellSamples; i += kLanes) {
    const Floats x = Read(&kAcross[i]), y = Read(&kDown[i]);
    const auto mix = [&](const std::array<float, 4>& v) HWY_ATTR {
      const Floats above = All(v[0]) + All(v[1] - v[0]) * x, below = All(v[2]) + All(v[3] - v[2]) * x;
      return above + (below - above) * y;
    };
    const Floats r = mix(texels[0]), g = mix(texels[1]), b = mix(texels[2]);
    hn::StoreU(hn::Max(hn::Min(r, g), hn::Min(hn::Max(r, g), b)), kFloats, &out[i]);
  }
}

void Measure(std::span<const Stick* const> sticks, int x, int y, float gain, CellSamples& out) {
  for (size_t i = 0; i < kCellSamples; i += kLanes) {
    Floats least = All(1e30F), distance = All(0);
    for (const Stick* stick : sticks) {
      Floats to_line;
      const Floats squared = Squared(*stick, Read(&kAcross[i]) + All(static_cast<float>(x) - stick->x),
                                     Read(&kDown[i]) + All(static_cast<float>(y) - stick->y), to_line);
      distance = hn::IfThenElse(squared < least, to_line, distance);
      least = hn::Min(squared, least);
    }
    hn::StoreU(Level(distance, gain), kFloats, &out[i]);
  }
}

// In thousandths of a pixel. The sum is of whole numbers, so that its order does not matter.
int Compare(const CellSamples& a, const CellSamples& b, float gain) {
  constexpr float kBand = 0.1F, kBandWeight = 40;
  const float low = kMiddle - kBand * gain, high = kMiddle + kBand * gain;
  auto sum = hn::Zero(kInts);
  for (size_t i = 0; i < kCellSamples; i += kLanes) {
    const Floats p = Read(&a[i]), q = Read(&b[i]);
    const Floats error = hn::Abs(p - q) + hn::Abs(Clamp(p, low, high) - Clamp(q, low, high)) * All(kBandWeight);
    sum = sum + hn::NearestInt(error * All(1000 / gain));
  }
  return hn::GetLane(hn::SumOfLanes(kInts, sum));
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(SpreadAll);
HWY_EXPORT(Plain);
HWY_EXPORT(Channels);
HWY_EXPORT(Interpolate);
HWY_EXPORT(Measure);
HWY_EXPORT(Compare);

void SpreadInArea(std::span<const Stick> sticks, const std::array<Layer, 3>& layers, Grid grid, const Rect& area,
                  float reach) {
  HWY_DYNAMIC_DISPATCH(SpreadAll)(sticks, layers, grid, area, reach);
}

void ResolvePlain(const float* squared, const float* sign, size_t count, float gain, uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(Plain)(squared, sign, count, gain, out);
}

void ResolveChannels(const std::array<Layer, 3>& layers, const float* sign, size_t count, float reach, float gain,
                     const std::array<uint8_t*, 3>& channels, uint8_t* nearest) {
  HWY_DYNAMIC_DISPATCH(Channels)(layers, sign, count, reach, gain, channels, nearest);
}

void InterpolateCell(const CellTexels& texels, CellSamples& out) { HWY_DYNAMIC_DISPATCH(Interpolate)(texels, out); }

void MeasureCell(std::span<const Stick* const> sticks, int x, int y, float gain, CellSamples& out) {
  HWY_DYNAMIC_DISPATCH(Measure)(sticks, x, y, gain, out);
}

int CompareCells(const CellSamples& a, const CellSamples& b, float gain) {
  return HWY_DYNAMIC_DISPATCH(Compare)(a, b, gain);
}

}  // namespace punchcut
#endif
