#include "native/core/error.h"
#include "native/subpixel/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/subpixel/redistribute.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/subpixel/chunks-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

template <typename T, typename Real>
void ToReals(const T* values, size_t count, Real* reals) {
  if constexpr (std::is_same_v<T, Real>) {
    std::copy_n(values, count, reals);
  } else {
    ForEachVector<float>(count, [=](auto d, size_t x) HWY_ATTR {
      const auto loaded = hn::LoadU(hn::Rebind<T, decltype(d)>(), values + x);
      hn::StoreU(hn::ConvertTo(d, hn::PromoteTo(hn::RebindToSigned<decltype(d)>(), loaded)), d, reals + x);
    });
  }
}

// Returns where the values are: `reals` itself, or `rounded`.
template <typename T, typename Real>
const T* FromReals(const Real* reals, size_t count, T* rounded) {
  if constexpr (std::is_same_v<T, Real>) {
    return reals;
  } else {
    ForEachVector<float>(count, [=](auto d, size_t x) HWY_ATTR {
      const hn::Rebind<T, decltype(d)> narrow;
      const auto whole = hn::ConvertTo(hn::RebindToSigned<decltype(d)>(), hn::LoadU(d, reals + x) + hn::Set(d, 0.5F));
      hn::StoreU(hn::DemoteTo(narrow, whole), narrow, rounded + x);
    });
    return rounded;
  }
}

template <typename T, typename Real>
void RedistributeAs(const Plane& plane, const Filter& filter, Extent extent) {
  const auto [width, height] = extent;
  const std::vector<Real> across(filter.across.begin(), filter.across.end());
  const std::vector<Real> down(filter.down.begin(), filter.down.end());
  const size_t above = down.size() / 2, below = down.size() - 1 - above;
  ChunkReader<T> reader({&plane, 1});
  const ChunkWriter<T> writer({&plane, 1});

  // Rows are filtered across into a ring, so that each can be overwritten while those below it still need it.
  const size_t ring_rows = std::min(down.size(), height);
  std::vector<Real> padded(width + across.size() - 1), ring(ring_rows * width);
  std::vector<const Real*> taps(std::max(across.size(), down.size()));
  std::vector<Real> sums(kChunkPixels<T>);
  Runs<T> rounded(1);

  for (size_t y = 0, next = 0; y < height; ++y) {
    const size_t first = y > above ? y - above : 0, end = std::min(y + below + 1, height);
    for (; next < end; ++next) {
      ForEachChunk<T>({width, 1}, [&](Chunk chunk) HWY_ATTR {
        chunk.y = next;
        const T* values = nullptr;
        reader.Read(chunk, &values);
        ToReals(values, chunk.count, &padded[across.size() / 2 + chunk.x]);
      });
      for (size_t i = 0; i < across.size(); ++i) taps[i] = &padded[i];
      WeightedSum(taps.data(), across.data(), across.size(), width, &ring[next % ring_rows * width]);
    }
    ForEachChunk<T>({width, 1}, [&](Chunk chunk) HWY_ATTR {
      chunk.y = y;
      for (size_t row = first; row < end; ++row) taps[row - first] = &ring[row % ring_rows * width + chunk.x];
      WeightedSum(taps.data(), &down[first + above - y], end - first, chunk.count, sums.data());
      const T* values = FromReals(sums.data(), chunk.count, rounded[0]);
      writer.Write(chunk, &values);
    });
  }
}

}  // namespace

void RedistributeKernel(const Plane& plane, const Filter& filter, Extent extent) {
  if (plane.element == Element::kUint8) return RedistributeAs<uint8_t, float>(plane, filter, extent);
  if (plane.element == Element::kUint16) return RedistributeAs<uint16_t, float>(plane, filter, extent);
  if (plane.element == Element::kFloat) return RedistributeAs<float, float>(plane, filter, extent);
  RedistributeAs<double, double>(plane, filter, extent);
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(RedistributeKernel);

void RedistributeEnergy(const Plane& plane, const Filter& filter, Extent extent) {
  if (plane.element == Element::kUint32 || plane.element == Element::kUint64) {
    Fail(kInvalidArgument, "The plane must hold floats, or integers of 8 or 16 bits; got wider integers.");
  }
  if (extent.area() > 0) HWY_DYNAMIC_DISPATCH(RedistributeKernel)(plane, filter, extent);
}

}  // namespace punchcut
#endif
