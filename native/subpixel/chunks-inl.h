// Moves pixels between planes of any layout and contiguous runs that stay in the first-level cache, so that each
// kernel is written once, for contiguous values.

// Highway's include guard, which lets the file in once for each target.
#if defined(PUNCHCUT_SUBPIXEL_CHUNKS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PUNCHCUT_SUBPIXEL_CHUNKS_INL_H
#undef PUNCHCUT_SUBPIXEL_CHUNKS_INL_H
#else
#define PUNCHCUT_SUBPIXEL_CHUNKS_INL_H
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <span>
#include <vector>

#include "native/core/plane.h"

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
inline constexpr size_t kChunkPixels = 1024 / sizeof(T);

struct Chunk {
  size_t x, y, count;
  bool ends_row;
};

template <typename T, typename Body>
HWY_INLINE void ForEachChunk(Extent extent, Body body) {
  for (size_t y = 0; y < extent.height; ++y) {
    for (size_t x = 0; x < extent.width; x += kChunkPixels<T>) {
      const size_t count = std::min(kChunkPixels<T>, extent.width - x);
      body(Chunk{x, y, count, x + count == extent.width});
    }
  }
}

// Calls `body(d, x)` on whole vectors, then on the single lanes that are left.
template <typename T, typename Body>
HWY_INLINE void ForEachVector(size_t count, Body body) {
  const hn::ScalableTag<T> d;
  size_t x = 0;
  for (; x + hn::Lanes(d) <= count; x += hn::Lanes(d)) body(d, x);
  for (; x < count; ++x) body(hn::CappedTag<T, 1>(), x);
}

// Scratch memory: a chunk for each of several planes.
template <typename T>
class Runs {
 public:
  explicit Runs(size_t count) : values_(count * kChunkPixels<T>) {}
  T* operator[](size_t index) { return values_.data() + index * kChunkPixels<T>; }

 private:
  std::vector<T> values_;
};

// Planes whose values lie side by side in cells of two to four elements, as in RGBA.
struct Interleaving {
  static constexpr size_t kGap = SIZE_MAX;

  Plane first;
  size_t step = 0;  // Zero where the planes are not so.
  bool has_gaps = false;
  std::array<size_t, 4> plane_at{kGap, kGap, kGap, kGap};

  template <typename T>
  static Interleaving Of(std::span<const Plane> planes) {
    const auto address = [](const Plane& plane) { return reinterpret_cast<uintptr_t>(plane.origin); };
    const Plane& first = *std::ranges::min_element(planes, {}, address);
    if (first.cell_size < 2 || first.cell_size > 4) return {};
    const auto step = static_cast<size_t>(first.cell_size);
    Interleaving found{first, step, planes.size() < step};
    for (size_t i = 0; i < planes.size(); ++i) {
      const size_t place = (address(planes[i]) - address(first)) / sizeof(T);
      const bool alike = planes[i].cell_size == first.cell_size && planes[i].row_size == first.row_size;
      if (!alike || place >= step || found.plane_at[place] != kGap) return {};
      found.plane_at[place] = i;
    }
    return found;
  }

  // A gap after a row's last value may lie outside the array.
  size_t WholeCells(const Chunk& chunk) const { return chunk.count - (has_gaps && chunk.ends_row ? 1 : 0); }
};

template <size_t kStep, typename D, typename V>
HWY_INLINE void LoadCells(D d, const hn::TFromD<D>* from, V& v0, V& v1, V& v2, V& v3) {
  if constexpr (kStep == 2) hn::LoadInterleaved2(d, from, v0, v1);
  if constexpr (kStep == 3) hn::LoadInterleaved3(d, from, v0, v1, v2);
  if constexpr (kStep == 4) hn::LoadInterleaved4(d, from, v0, v1, v2, v3);
}

template <size_t kStep, typename D, typename V>
HWY_INLINE void StoreCells(V v0, V v1, V v2, V v3, D d, hn::TFromD<D>* to) {
  if constexpr (kStep == 2) hn::StoreInterleaved2(v0, v1, d, to);
  if constexpr (kStep == 3) hn::StoreInterleaved3(v0, v1, v2, d, to);
  if constexpr (kStep == 4) hn::StoreInterleaved4(v0, v1, v2, v3, d, to);
}

// These two move whole vectors only, skip the places whose run is null, and return the pixels that they moved.
template <size_t kStep, typename T>
size_t Deinterleave(const T* cells, size_t count, const std::array<T*, 4>& runs) {
  const hn::ScalableTag<T> d;
  const auto [r0, r1, r2, r3] = runs;
  size_t x = 0;
  for (; x + hn::Lanes(d) <= count; x += hn::Lanes(d)) {
    auto v0 = hn::Zero(d), v1 = v0, v2 = v0, v3 = v0;
    LoadCells<kStep>(d, cells + x * kStep, v0, v1, v2, v3);
    hn::StoreU(v0, d, r0 + x);
    if (r1) hn::StoreU(v1, d, r1 + x);
    if (kStep > 2 && r2) hn::StoreU(v2, d, r2 + x);
    if (kStep > 3 && r3) hn::StoreU(v3, d, r3 + x);
  }
  return x;
}

template <size_t kStep, typename T>
size_t Interleave(const std::array<const T*, 4>& runs, size_t count, bool has_gaps, T* cells) {
  const hn::ScalableTag<T> d;
  const auto [r0, r1, r2, r3] = runs;
  const auto if_gap = [d](const T* run) HWY_ATTR { return hn::VecFromMask(d, hn::FirstN(d, run ? 0 : hn::Lanes(d))); };
  HWY_ALIGN T gaps[kStep * hn::MaxLanes(d)], fresh[kStep * hn::MaxLanes(d)];
  StoreCells<kStep>(if_gap(r0), if_gap(r1), if_gap(r2), if_gap(r3), d, gaps);
  size_t x = 0;
  for (; x + hn::Lanes(d) <= count; x += hn::Lanes(d)) {
    T* to = cells + x * kStep;
    // The next chunk. A prefetch past the end of the array is harmless.
    for (size_t i = 0; i < kStep * hn::Lanes(d); i += 64 / sizeof(T)) hwy::Prefetch(to + kStep * kChunkPixels<T> + i);
    auto v0 = hn::LoadU(d, r0 + x), v1 = v0, v2 = v0, v3 = v0;
    if (r1) v1 = hn::LoadU(d, r1 + x);
    if (kStep > 2 && r2) v2 = hn::LoadU(d, r2 + x);
    if (kStep > 3 && r3) v3 = hn::LoadU(d, r3 + x);
    StoreCells<kStep>(v0, v1, v2, v3, d, has_gaps ? fresh : to);
    if (!has_gaps) continue;
#pragma GCC unroll 4
    for (size_t part = 0; part < kStep; ++part) {
      const size_t i = part * hn::Lanes(d);
      hn::StoreU(hn::IfVecThenElse(hn::Load(d, gaps + i), hn::LoadU(d, to + i), hn::Load(d, fresh + i)), d, to + i);
    }
  }
  return x;
}

template <typename T>
class ChunkReader {
 public:
  explicit ChunkReader(std::span<const Plane> planes)
      : planes_(planes), interleaving_(Interleaving::Of<T>(planes)), scratch_(planes.size()) {}

  // Points each of `runs` at its plane's values. They stay valid until the next call.
  void Read(const Chunk& chunk, const T** runs) {
    const size_t done = interleaving_.step != 0 ? ReadInterleaved(chunk) : 0;
    for (size_t i = 0; i < planes_.size(); ++i) {
      const T* from = planes_[i].template At<T>(chunk.x, chunk.y);
      const ptrdiff_t step = planes_[i].cell_size;
      T* to = scratch_[i];
      runs[i] = step == 1 ? from : to;
      if (step == 1) continue;
      for (size_t x = done; x < chunk.count; ++x) to[x] = from[static_cast<ptrdiff_t>(x) * step];
    }
  }

 private:
  size_t ReadInterleaved(const Chunk& chunk) {
    std::array<T*, 4> runs{};
    for (size_t place = 0; place < 4; ++place) {
      if (interleaving_.plane_at[place] != Interleaving::kGap) runs[place] = scratch_[interleaving_.plane_at[place]];
    }
    const T* cells = interleaving_.first.template At<T>(chunk.x, chunk.y);
    const size_t count = interleaving_.WholeCells(chunk);
    if (interleaving_.step == 2) return Deinterleave<2>(cells, count, runs);
    return interleaving_.step == 3 ? Deinterleave<3>(cells, count, runs) : Deinterleave<4>(cells, count, runs);
  }

  std::span<const Plane> planes_;
  Interleaving interleaving_;
  Runs<T> scratch_;
};

template <typename T>
class ChunkWriter {
 public:
  explicit ChunkWriter(std::span<const Plane> planes) : planes_(planes), interleaving_(Interleaving::Of<T>(planes)) {}

  void Write(const Chunk& chunk, const T* const* runs) const {
    const size_t done = interleaving_.step != 0 ? WriteInterleaved(chunk, runs) : 0;
    for (size_t i = 0; i < planes_.size(); ++i) {
      T* to = planes_[i].template At<T>(chunk.x, chunk.y);
      const T* from = runs[i];
      const ptrdiff_t step = planes_[i].cell_size;
      if (step == 1) {
        std::memmove(to, from, chunk.count * sizeof(T));
      } else {
        for (size_t x = done, end = chunk.count; x < end; ++x) to[static_cast<ptrdiff_t>(x) * step] = from[x];
      }
    }
  }

 private:
  size_t WriteInterleaved(const Chunk& chunk, const T* const* plane_runs) const {
    std::array<const T*, 4> runs{};
    for (size_t place = 0; place < 4; ++place) {
      if (interleaving_.plane_at[place] != Interleaving::kGap) runs[place] = plane_runs[interleaving_.plane_at[place]];
    }
    T* cells = interleaving_.first.template At<T>(chunk.x, chunk.y);
    const size_t count = interleaving_.WholeCells(chunk);
    const bool gaps = interleaving_.has_gaps;
    if (interleaving_.step == 2) return Interleave<2>(runs, count, gaps, cells);
    return interleaving_.step == 3 ? Interleave<3>(runs, count, gaps, cells) : Interleave<4>(runs, count, gaps, cells);
  }

  std::span<const Plane> planes_;
  Interleaving interleaving_;
};

// sum[x] = runs[0][x] * weights[0] + runs[1][x] * weights[1] + ..., added in that order on every target.
template <typename T>
void WeightedSum(const T* const* runs, const T* weights, size_t terms, size_t count, T* sum) {
  const hn::ScalableTag<T> d;
  const size_t lanes = hn::Lanes(d);
  size_t x = 0;
  for (; x + 4 * lanes <= count; x += 4 * lanes) {
    auto weight = hn::Set(d, weights[0]);
    const T* run = runs[0] + x;
    auto s0 = hn::LoadU(d, run) * weight, s1 = hn::LoadU(d, run + lanes) * weight;
    auto s2 = hn::LoadU(d, run + 2 * lanes) * weight, s3 = hn::LoadU(d, run + 3 * lanes) * weight;
    for (size_t i = 1; i < terms; ++i) {
      weight = hn::Set(d, weights[i]);
      run = runs[i] + x;
      s0 += hn::LoadU(d, run) * weight;
      s1 += hn::LoadU(d, run + lanes) * weight;
      s2 += hn::LoadU(d, run + 2 * lanes) * weight;
      s3 += hn::LoadU(d, run + 3 * lanes) * weight;
    }
    hn::StoreU(s0, d, sum + x);
    hn::StoreU(s1, d, sum + x + lanes);
    hn::StoreU(s2, d, sum + x + 2 * lanes);
    hn::StoreU(s3, d, sum + x + 3 * lanes);
  }
  ForEachVector<T>(count - x, [&](auto tag, size_t at) HWY_ATTR {
    auto total = hn::LoadU(tag, runs[0] + x + at) * hn::Set(tag, weights[0]);
    for (size_t i = 1; i < terms; ++i) total += hn::LoadU(tag, runs[i] + x + at) * hn::Set(tag, weights[i]);
    hn::StoreU(total, tag, sum + x + at);
  });
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
