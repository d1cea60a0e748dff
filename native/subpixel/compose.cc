#include <bit>

#include "native/subpixel/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/subpixel/compose.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "native/subpixel/chunks-inl.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

template <typename T>
using Terms = std::span<const T* const>;

template <typename T>
void MeanOfTwo(const T* first, const T* second, size_t count, T* mean) {
  ForEachVector<T>(count, [=](auto d, size_t x) HWY_ATTR {
    const auto a = hn::LoadU(d, first + x), b = hn::LoadU(d, second + x);
    hn::StoreU(hn::And(a, b) + hn::ShiftRight<1>(hn::Xor(a, b)), d, mean + x);
  });
}

// Adds quotients and remainders apart, so nothing overflows as long as T holds the square of the number of terms.
template <typename T>
void MeanByShifts(Terms<T> terms, size_t count, T* mean) {
  const int bits = std::countr_zero(terms.size());
  ForEachVector<T>(count, [&](auto d, size_t x) HWY_ATTR {
    const auto low_bits = hn::Set(d, static_cast<T>(terms.size() - 1));
    auto quotients = hn::Zero(d), remainders = hn::Zero(d);
    for (const T* term : terms) {
      const auto value = hn::LoadU(d, term + x);
      quotients += hn::ShiftRightSame(value, bits);
      remainders += hn::And(value, low_bits);
    }
    hn::StoreU(quotients + hn::ShiftRightSame(remainders, bits), d, mean + x);
  });
}

// A product by the rounded-up reciprocal is the exact quotient for up to 16 bytes.
void MeanOfFewBytes(Terms<uint8_t> terms, size_t count, uint8_t* mean) {
  const auto reciprocal = static_cast<uint16_t>((65535 + terms.size()) / terms.size());
  ForEachVector<uint16_t>(count, [&](auto d, size_t x) HWY_ATTR {
    const hn::Rebind<uint8_t, decltype(d)> narrow;
    auto sum = hn::Zero(d);
    for (const uint8_t* term : terms) sum += hn::PromoteTo(d, hn::LoadU(narrow, term + x));
    hn::StoreU(hn::TruncateTo(narrow, hn::MulHigh(sum, hn::Set(d, reciprocal))), narrow, mean + x);
  });
}

// Exact while the sum fits in a float's 24 bits, as the quotient then has bits to spare for its fraction.
template <typename T>
void MeanThroughFloats(Terms<T> terms, size_t count, T* mean) {
  ForEachVector<int32_t>(count, [&](auto d, size_t x) HWY_ATTR {
    const hn::Rebind<T, decltype(d)> narrow;
    const hn::Rebind<float, decltype(d)> real;
    auto sum = hn::Zero(d);
    for (const T* term : terms) sum += hn::PromoteTo(d, hn::LoadU(narrow, term + x));
    const auto quotient = hn::ConvertTo(real, sum) / hn::Set(real, static_cast<float>(terms.size()));
    hn::StoreU(hn::DemoteTo(narrow, hn::ConvertTo(d, quotient)), narrow, mean + x);
  });
}

template <typename T>
void MeanByLongDivision(Terms<T> terms, size_t count, T* mean) {
  for (size_t x = 0; x < count; ++x) {
    uint64_t high = 0, low = 0;
    for (const T* term : terms) {
      high += static_cast<uint64_t>(term[x]) >> 32;
      low += static_cast<uint32_t>(term[x]);
    }
    mean[x] = static_cast<T>((high / terms.size() << 32) + ((high % terms.size() << 32) + low) / terms.size());
  }
}

template <typename T>
void Mean(Terms<T> terms, size_t count, T* mean) {
  const size_t n = terms.size();
  if constexpr (std::is_floating_point_v<T>) {
    ForEachVector<T>(count, [&](auto d, size_t x) HWY_ATTR {
      auto sum = hn::LoadU(d, terms[0] + x);
      for (const T* term : terms.subspan(1)) sum += hn::LoadU(d, term + x);
      hn::StoreU(sum / hn::Set(d, static_cast<T>(n)), d, mean + x);
    });
  } else {
    if (n == 2) return MeanOfTwo(terms[0], terms[1], count, mean);
    if (std::has_single_bit(n) && n * n - 1 <= hwy::LimitsMax<T>()) return MeanByShifts(terms, count, mean);
    if constexpr (sizeof(T) == 1) {
      if (n <= 16) return MeanOfFewBytes(terms, count, mean);
    }
    if constexpr (sizeof(T) <= 2) {
      if (n * hwy::LimitsMax<T>() < 1 << 24) return MeanThroughFloats(terms, count, mean);
    }
    MeanByLongDivision(terms, count, mean);
  }
}

// One row of stripes into interleaved planes is a shuffle of bytes. Returns false for any other layout.
template <typename T>
bool ShuffleStripes([[maybe_unused]] const CellMap& map, [[maybe_unused]] const Plane& cells,
                    [[maybe_unused]] std::span<const Plane> outputs, [[maybe_unused]] Extent extent) {
#if HWY_TARGET == HWY_SCALAR
  return false;
#else
  constexpr size_t kBlock = 16;
  const Interleaving layout = Interleaving::Of<T>(outputs);
  const size_t in_bytes = map.columns * sizeof(T), out_bytes = layout.step * sizeof(T);
  if (map.rows != 1 || map.columns != outputs.size() || out_bytes == 0 || kBlock % out_bytes != 0) return false;

  HWY_ALIGN uint8_t sources[kBlock] = {}, kept[kBlock] = {};
  for (size_t byte = 0; byte < kBlock; ++byte) {
    const size_t output = layout.plane_at[byte % out_bytes / sizeof(T)];
    const size_t column = std::ranges::find(map.outputs, output) - map.outputs.begin();
    kept[byte] = output == Interleaving::kGap ? 0xFF : 0;
    if (!kept[byte]) sources[byte] = byte / out_bytes * in_bytes + column * sizeof(T) + byte % sizeof(T);
  }
  const hn::CappedTag<uint8_t, 2 * kBlock> d;
  const hn::Full128<uint8_t> block;
  const auto shuffle = hn::LoadDup128(d, sources), keep = hn::LoadDup128(d, kept);
  const size_t step = hn::Lanes(d) / out_bytes;
  // A block is read whole, though fewer of its bytes are used, so a row's last pixels go one at a time.
  const size_t spare = (kBlock + in_bytes - 1) / in_bytes;
  const size_t width = extent.width > spare ? (extent.width - spare) / step * step : 0;
  for (size_t y = 0; y < extent.height; ++y) {
    const auto* from = reinterpret_cast<const uint8_t*>(cells.At<T>(0, y));
    auto* to = reinterpret_cast<uint8_t*>(layout.first.At<T>(0, y));
    for (const uint8_t* end = to + width * out_bytes; to < end; from += step * in_bytes, to += hn::Lanes(d)) {
#if HWY_MAX_BYTES > 16
      const auto loaded = hn::Combine(d, hn::LoadU(block, from + step / 2 * in_bytes), hn::LoadU(block, from));
#else
      const auto loaded = hn::LoadU(block, from);
#endif
      hn::StoreU(hn::IfVecThenElse(keep, hn::LoadU(d, to), hn::TableLookupBytes(loaded, shuffle)), d, to);
    }
    for (size_t column = 0; column < map.columns; ++column) {
      const Plane output = outputs[map.outputs[column]];
      const T* cell = cells.At<T>(column, y);
      for (size_t x = width; x < extent.width; ++x) *output.At<T>(x, y) = cell[x * outputs.size()];
    }
  }
  return true;
#endif
}

template <typename T>
void ComposeAs(const CellMap& map, const Plane& cells, std::span<const Plane> outputs, Extent extent) {
  if (ShuffleStripes<T>(map, cells, outputs, extent)) return;

  // Each cell of the map is read as a plane of its own.
  const auto columns = static_cast<ptrdiff_t>(map.columns), rows = static_cast<ptrdiff_t>(map.rows);
  std::vector<Plane> cell_planes;
  std::vector<std::vector<size_t>> cells_of(outputs.size());
  for (size_t cell = 0; cell < map.outputs.size(); ++cell) {
    cell_planes.push_back(
        {cells.At<T>(cell % map.columns, cell / map.columns), cells.element, columns, cells.row_size * rows});
    cells_of[map.outputs[cell]].push_back(cell);
  }
  std::vector<ChunkReader<T>> readers;
  readers.reserve(map.rows);
  for (size_t row = 0; row < map.rows; ++row) {
    readers.emplace_back(std::span(cell_planes).subspan(row * map.columns, map.columns));
  }
  const ChunkWriter<T> writer(outputs);
  Runs<T> means(outputs.size());
  std::vector<const T*> cell_runs(cell_planes.size()), terms(cell_planes.size()), results(outputs.size());

  ForEachChunk<T>(extent, [&](const Chunk& chunk) HWY_ATTR {
    for (size_t row = 0; row < map.rows; ++row) readers[row].Read(chunk, &cell_runs[row * map.columns]);
    for (size_t output = 0; output < outputs.size(); ++output) {
      size_t n = 0;
      for (const size_t cell : cells_of[output]) terms[n++] = cell_runs[cell];
      if (n > 1) Mean<T>({terms.data(), n}, chunk.count, means[output]);
      results[output] = n > 1 ? means[output] : terms[0];
    }
    writer.Write(chunk, results.data());
  });
}

}  // namespace

void ComposeKernel(const CellMap& map, const Plane& cells, std::span<const Plane> outputs, Extent extent) {
  WithElement(cells.element, [&]<typename T>(T) HWY_ATTR { ComposeAs<T>(map, cells, outputs, extent); });
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(ComposeKernel);

void Compose(const CellMap& map, const Plane& cells, std::span<const Plane> outputs, Extent extent) {
  if (extent.area() > 0) HWY_DYNAMIC_DISPATCH(ComposeKernel)(map, cells, outputs, extent);
}

}  // namespace punchcut
#endif
