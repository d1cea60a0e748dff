// Desaturation and colour space conversion.
#include "native/core/error.h"
#include "native/subpixel/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/subpixel/color.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/subpixel/chunks-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

template <typename T>
void DesaturateAs(std::span<const Plane> planes, std::span<const double> saturations,
                  std::span<const double> luminances, Extent extent) {
  const size_t n = planes.size();
  const std::vector<T> weights(luminances.begin(), luminances.end());
  ChunkReader<T> reader(planes);
  const ChunkWriter<T> writer(planes);
  Runs<T> scratch(n + 1);
  std::vector<const T*> runs(n);
  ForEachChunk<T>(extent, [&](const Chunk& chunk) HWY_ATTR {
    reader.Read(chunk, runs.data());
    T* luminance = scratch[n];
    WeightedSum(runs.data(), weights.data(), n, chunk.count, luminance);
    for (size_t i = 0; i < n; ++i) {
      const T* from = runs[i];
      T* to = scratch[i];
      const auto saturation = static_cast<T>(saturations[i]);
      ForEachVector<T>(chunk.count, [=](auto d, size_t x) HWY_ATTR {
        const auto gray = hn::LoadU(d, luminance + x);
        hn::StoreU(gray + (hn::LoadU(d, from + x) - gray) * hn::Set(d, saturation), d, to + x);
      });
      runs[i] = to;
    }
    writer.Write(chunk, runs.data());
  });
}

template <typename T>
void ConvertAs(std::span<const Plane> inputs, std::span<const Plane> outputs, std::span<const double> matrix,
               Extent extent) {
  const std::vector<T> weights(matrix.begin(), matrix.end());
  ChunkReader<T> reader(inputs);
  const ChunkWriter<T> writer(outputs);
  Runs<T> scratch(outputs.size());
  std::vector<const T*> runs(inputs.size()), results(outputs.size());
  ForEachChunk<T>(extent, [&](const Chunk& chunk) HWY_ATTR {
    reader.Read(chunk, runs.data());
    for (size_t i = 0; i < outputs.size(); ++i) {
      WeightedSum(runs.data(), &weights[i * inputs.size()], inputs.size(), chunk.count, scratch[i]);
      results[i] = scratch[i];
    }
    writer.Write(chunk, results.data());
  });
}

}  // namespace

void DesaturateKernel(std::span<const Plane> planes, std::span<const double> saturations,
                      std::span<const double> luminances, Extent extent) {
  if (planes[0].element == Element::kFloat) return DesaturateAs<float>(planes, saturations, luminances, extent);
  DesaturateAs<double>(planes, saturations, luminances, extent);
}

void ConvertKernel(std::span<const Plane> inputs, std::span<const Plane> outputs, std::span<const double> matrix,
                   Extent extent) {
  if (inputs[0].element == Element::kFloat) return ConvertAs<float>(inputs, outputs, matrix, extent);
  ConvertAs<double>(inputs, outputs, matrix, extent);
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {
namespace {

void RequireFloats(const Plane& plane) {
  if (plane.element == Element::kFloat || plane.element == Element::kDouble) return;
  Fail(kInvalidArgument, "The planes must be in a Float32Array or a Float64Array; got integers.");
}

}  // namespace

HWY_EXPORT(DesaturateKernel);
HWY_EXPORT(ConvertKernel);

void Desaturate(std::span<const Plane> planes, std::span<const double> saturations, std::span<const double> luminances,
                Extent extent) {
  RequireFloats(planes[0]);
  HWY_DYNAMIC_DISPATCH(DesaturateKernel)(planes, saturations, luminances, extent);
}

void ConvertColorSpace(std::span<const Plane> inputs, std::span<const Plane> outputs, std::span<const double> matrix,
                       Extent extent) {
  RequireFloats(inputs[0]);
  HWY_DYNAMIC_DISPATCH(ConvertKernel)(inputs, outputs, matrix, extent);
}

}  // namespace punchcut
#endif
