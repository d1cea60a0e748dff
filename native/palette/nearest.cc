#include "native/palette/nearest.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/palette/nearest.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

using Block = NearestColor::Block;
using Entry = NearestColor::Entry;
using Tables = NearestColor::Tables;
using BlockTag = hn::CappedTag<int32_t, Block::kSize>;

// Each lane holds two signed 16-bit numbers.
template <typename D, typename V>
HWY_INLINE V Dot(D d, V a, V b) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(d, static_cast<int16_t>(a.raw) * static_cast<int16_t>(b.raw) + (a.raw >> 16) * (b.raw >> 16));
#else
  const hn::Repartition<int16_t, D> pairs;
  return hn::WidenMulPairwiseAdd(d, hn::BitCast(pairs, a), hn::BitCast(pairs, b));
#endif
}

template <typename D, typename V>
HWY_INLINE V Distances(D d, V a, V b) {
#if HWY_TARGET == HWY_SCALAR
  const int low = static_cast<int16_t>(a.raw) - static_cast<int16_t>(b.raw), high = (a.raw >> 16) - (b.raw >> 16);
  return hn::Set(d, std::abs(low) | std::abs(high) << 16);
#else
  const hn::Repartition<int16_t, D> pairs;
  return hn::BitCast(d, hn::Abs(hn::BitCast(pairs, a) - hn::BitCast(pairs, b)));
#endif
}

template <typename D>
struct Pixels {
  hn::Vec<D> red_blue, green_alpha;

  HWY_INLINE static Pixels Of(D d, hn::Vec<D> packed) {
    const auto mask = hn::Set(d, 0x00FF00FF << 7);
    return {hn::And(hn::ShiftLeft<7>(packed), mask), hn::And(hn::ShiftRight<1>(packed), mask)};
  }
  HWY_INLINE hn::Vec<D> Score(D d, const Entry& entry) const {
    return Dot(d, red_blue, hn::Set(d, entry.red_blue)) + Dot(d, green_alpha, hn::Set(d, entry.green_alpha)) +
           hn::Set(d, entry.bias);
  }
  HWY_INLINE hn::Vec<D> Score(D d, const Block& block, size_t at) const {
    return Dot(d, red_blue, hn::Load(d, block.red_blue + at)) +
           Dot(d, green_alpha, hn::Load(d, block.green_alpha + at)) + hn::Load(d, block.bias + at);
  }
};

template <typename D>
HWY_INLINE hn::Vec<D> LoadPixels(D d, const Color* pixels) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(d, static_cast<int32_t>(pixels->Packed()));
#else
  return hn::BitCast(d, hn::LoadU(hn::Repartition<uint8_t, D>(), reinterpret_cast<const uint8_t*>(pixels)));
#endif
}

template <typename D>
HWY_INLINE hn::Mask<D> AreSolid(D d, hn::Vec<D> packed) {
  return hn::ShiftRight<24>(packed) == hn::Set(d, -1);
}

template <typename D>
HWY_INLINE void StoreIndices(D, hn::Vec<D> scores, uint8_t* indices) {
  const hn::Rebind<uint8_t, D> bytes;
  hn::StoreU(hn::TruncateTo(bytes, hn::BitCast(hn::RebindToUnsigned<D>(), scores)), bytes, indices);
}

// Tries every entry on three vectors of pixels, which is as many as the registers hold.
template <typename D>
HWY_INLINE void Scan(D d, const Tables& tables, const Color* pixels, size_t step, uint8_t* indices) {
  const auto p0 = Pixels<D>::Of(d, LoadPixels(d, pixels)), p1 = Pixels<D>::Of(d, LoadPixels(d, pixels + step));
  const auto p2 = Pixels<D>::Of(d, LoadPixels(d, pixels + 2 * step));
  auto best0 = hn::Set(d, INT32_MAX), best1 = best0, best2 = best0;
  const auto try_all = [&](std::span<const Entry> entries) HWY_ATTR {
    for (const Entry& entry : entries) {
      best0 = hn::Min(best0, p0.Score(d, entry));
      best1 = hn::Min(best1, p1.Score(d, entry));
      best2 = hn::Min(best2, p2.Score(d, entry));
    }
  };
  try_all(std::span(tables.entries).first(tables.solid_count));
  if (tables.solid_count < tables.entries.size()) {
    const auto solid0 = best0, solid1 = best1, solid2 = best2;
    try_all(std::span(tables.entries).subspan(tables.solid_count));
    best0 = hn::IfThenElse(AreSolid(d, LoadPixels(d, pixels)), solid0, best0);
    best1 = hn::IfThenElse(AreSolid(d, LoadPixels(d, pixels + step)), solid1, best1);
    best2 = hn::IfThenElse(AreSolid(d, LoadPixels(d, pixels + 2 * step)), solid2, best2);
  }
  StoreIndices(d, best0, indices);
  StoreIndices(d, best1, indices + step);
  StoreIndices(d, best2, indices + 2 * step);
}

// An entry is listed if, somewhere in the cube, it can beat the one that is nearest to the cube's centre.
HWY_NOINLINE uint32_t MakeList(Tables& tables, uint32_t pixel) {
  constexpr uint32_t kHalfSide = 1 << (NearestColor::kCubeBits - 1);
  const BlockTag d;
  const uint32_t middle = (pixel & ~(0x010101 * (2 * kHalfSide - 1))) + 0x010101 * kHalfSide;
  const auto center = Pixels<BlockTag>::Of(d, hn::Set(d, static_cast<int32_t>(middle)));
  const size_t count = tables.solid_count;
  const Block* all = tables.blocks.data();

  HWY_ALIGN int32_t scores[256];
  auto least = hn::Set(d, INT32_MAX);
  for (size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto score = center.Score(d, all[i / Block::kSize], i % Block::kSize);
    hn::Store(score, d, scores + i);
    least = hn::Min(least, score);
  }
  least = hn::MinOfLanes(d, least);
  const Entry best = *std::ranges::lower_bound(std::span(tables.entries).first(count), hn::GetLane(least) & 255, {},
                                               [](const Entry& entry) { return entry.bias & 255; });

  Entry listed[256];
  size_t size = 0;
  // Alpha is the same all over the cube.
  const auto both = hn::Set(d, 0x00010001 * 128 * kHalfSide), green = hn::Set(d, 128 * kHalfSide);
  for (size_t start = 0; start < count; start += 64) {
    uint64_t found = 0;
    for (size_t i = start; i < std::min(start + 64, count); i += hn::Lanes(d)) {
      const Block& block = all[i / Block::kSize];
      const size_t at = i % Block::kSize;
      const auto gain = Dot(d, Distances(d, hn::Load(d, block.red_blue + at), hn::Set(d, best.red_blue)), both) +
                        Dot(d, Distances(d, hn::Load(d, block.green_alpha + at), hn::Set(d, best.green_alpha)), green);
      uint8_t bits[8];
      hn::StoreMaskBits(d, hn::Load(d, scores + i) - gain <= least, bits);
      found |= uint64_t{bits[0]} << (i - start);
    }
    for (; found != 0; found &= found - 1) {
      if (const size_t i = start + std::countr_zero(found); i < count) listed[size++] = tables.entries[i];
    }
  }
  return tables.AppendList({listed, size});
}

template <typename D>
HWY_INLINE hn::Vec<D> CubeOf(D d, hn::Vec<D> packed) {
  constexpr int kBits = NearestColor::kAxisBits, kDropped = NearestColor::kCubeBits, kMask = (1 << kBits) - 1;
  const auto cube = hn::Or3(hn::And(hn::ShiftRight<kDropped>(packed), hn::Set(d, kMask)),
                            hn::And(hn::ShiftRight<2 * kDropped>(packed), hn::Set(d, kMask << kBits)),
                            hn::And(hn::ShiftRight<3 * kDropped>(packed), hn::Set(d, kMask << 2 * kBits)));
  return hn::IfThenElse(AreSolid(d, packed), cube, hn::Set(d, NearestColor::kTranslucent));
}

// For each lane, the least score in the blocks.
HWY_INLINE hn::Vec<BlockTag> Least(const Block* blocks, size_t count, const Pixels<BlockTag>& pixel) {
  const BlockTag d;
  auto least = pixel.Score(d, *blocks, 0);
  for (size_t i = hn::Lanes(d); i < count * Block::kSize; i += hn::Lanes(d)) {
    least = hn::Min(least, pixel.Score(d, blocks[i / Block::kSize], i % Block::kSize));
  }
  return least;
}

// The least lane of each of kCount vectors, in order. Far cheaper than reducing them one by one.
template <size_t kCount>
HWY_INLINE hn::Vec<BlockTag> LeastOfEach(const int32_t* vectors) {
  const BlockTag d;
  if constexpr (kCount == 1) {
    return hn::Load(d, vectors);
#if HWY_TARGET != HWY_SCALAR
  } else {
    const auto low = LeastOfEach<kCount / 2>(vectors),
               high = LeastOfEach<kCount / 2>(vectors + kCount / 2 * hn::Lanes(d));
    return hn::Min(hn::ConcatEven(d, high, low), hn::ConcatOdd(d, high, low));
#endif
  }
}

}  // namespace

void ScanKernel(const Tables& tables, std::span<const Color> pixels, uint8_t* indices) {
  const hn::ScalableTag<int32_t> d;
  const size_t lanes = hn::Lanes(d), batch = 3 * lanes;
  if (pixels.size() < batch) {
    for (size_t x = 0; x < pixels.size(); ++x) Scan(hn::CappedTag<int32_t, 1>(), tables, &pixels[x], 0, indices + x);
    return;
  }
  for (size_t next = 0; next < pixels.size(); next += batch) {
    const size_t x = std::min(next, pixels.size() - batch);
    Scan(d, tables, &pixels[x], lanes, indices + x);
  }
}

uint8_t LookUpOneKernel(Tables& tables, uint32_t pixel) {
  const BlockTag d;
  const auto packed = hn::Set(d, static_cast<int32_t>(pixel));
  uint32_t& list = tables.lists[hn::GetLane(CubeOf(d, packed))];
  if (HWY_UNLIKELY(list == 0)) list = MakeList(tables, pixel);
  return static_cast<uint8_t>(
      hn::ReduceMin(d, Least(&tables.blocks[list / 64], list % 64, Pixels<BlockTag>::Of(d, packed))));
}

void LookUpKernel(Tables& tables, std::span<const Color> pixels, uint8_t* indices) {
  const BlockTag d;
  constexpr size_t kBatch = 256, kLanes = hn::MaxLanes(d);
  uint32_t* lists = tables.lists.data();
  const Block* blocks = tables.blocks.data();
  size_t x = 0;
  while (x + hn::Lanes(d) <= pixels.size()) {
    const size_t count = std::min(kBatch, (pixels.size() - x) / hn::Lanes(d) * hn::Lanes(d));
    HWY_ALIGN int32_t cubes[kBatch], red_blue[kBatch], green_alpha[kBatch];
    for (size_t i = 0; i < count; i += hn::Lanes(d)) {
      const auto packed = LoadPixels(d, &pixels[x + i]);
      const auto split = Pixels<BlockTag>::Of(d, packed);
      hn::Store(CubeOf(d, packed), d, cubes + i);
      hn::Store(split.red_blue, d, red_blue + i);
      hn::Store(split.green_alpha, d, green_alpha + i);
    }
    // Most lists are one block. The others are finished in a loop of their own, which spares this one a branch.
    HWY_ALIGN int32_t scores[kBatch * kLanes];
    uint32_t unfinished[kBatch];
    size_t unfinished_count = 0;
    const auto pixel = [&](size_t i)
                           HWY_ATTR { return Pixels<BlockTag>{hn::Set(d, red_blue[i]), hn::Set(d, green_alpha[i])}; };
    for (size_t i = 0; i < count; ++i) {
      uint32_t list = lists[cubes[i]];
      if (HWY_UNLIKELY(list == 0)) {
        list = lists[cubes[i]] = MakeList(tables, pixels[x + i].Packed());
        blocks = tables.blocks.data();
      }
      hn::Store(Least(blocks + list / 64, 1, pixel(i)), d, scores + i * kLanes);
      unfinished[unfinished_count] = i;
      unfinished_count += list % 64 > 1 ? 1 : 0;
    }
    for (const size_t i : std::span(unfinished, unfinished_count)) {
      const uint32_t list = lists[cubes[i]];
      const auto rest = Least(blocks + list / 64 + 1, list % 64 - 1, pixel(i));
      hn::Store(hn::Min(rest, hn::Load(d, scores + i * kLanes)), d, scores + i * kLanes);
    }
    for (size_t i = 0; i < count; i += kLanes)
      StoreIndices(d, LeastOfEach<kLanes>(scores + i * kLanes), indices + x + i);
    x += count;
  }
  for (; x < pixels.size(); ++x) indices[x] = LookUpOneKernel(tables, pixels[x].Packed());
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(ScanKernel);
HWY_EXPORT(LookUpKernel);
HWY_EXPORT(LookUpOneKernel);

uint32_t NearestColor::Tables::AppendList(std::span<const Entry> listed) {
  const size_t first = blocks.size(), count = (listed.size() + Block::kSize - 1) / Block::kSize;
  blocks.resize(first + count);
  for (size_t i = 0; i < count * Block::kSize; ++i) {
    const Entry& entry = listed[i < listed.size() ? i : 0];
    Block& block = blocks[first + i / Block::kSize];
    block.red_blue[i % Block::kSize] = entry.red_blue;
    block.green_alpha[i % Block::kSize] = entry.green_alpha;
    block.bias[i % Block::kSize] = entry.bias;
  }
  return static_cast<uint32_t>(64 * first + count);
}

NearestColor::NearestColor(std::span<const Color> palette, size_t searches) {
  const auto pair = [](int low, int high) { return static_cast<uint16_t>(-4 * low) | -4 * high * 65536; };
  for (const bool solid : {true, false}) {
    for (size_t index = 0; index < palette.size(); ++index) {
      const auto [r, g, b, a] = palette[index];
      const int bias = 256 * (r * r + g * g + b * b + a * a) + static_cast<int>(index);
      if ((a == 255) == solid) tables_.entries.push_back({pair(r, b), pair(g, a), bias});
    }
    if (tables_.solid_count == 0) tables_.solid_count = tables_.entries.size();
  }
  // Where little of the palette is solid, most pixels would try every entry anyway.
  use_lists_ = tables_.solid_count > 48 && 2 * tables_.solid_count > palette.size() && searches > 100'000;
}

void NearestColor::StartLists() {
  tables_.blocks.reserve(4096);
  tables_.AppendList(std::span(tables_.entries).first(tables_.solid_count));
  tables_.lists.resize(kTranslucent + 1);
  tables_.lists[kTranslucent] = tables_.AppendList(tables_.entries);
}

void NearestColor::Find(std::span<const Color> pixels, uint8_t* indices) {
  if (!use_lists_) return HWY_DYNAMIC_DISPATCH(ScanKernel)(tables_, pixels, indices);
  if (tables_.lists.empty()) StartLists();
  HWY_DYNAMIC_DISPATCH(LookUpKernel)(tables_, pixels, indices);
}

uint8_t NearestColor::Find(Color pixel) {
  if (tables_.lists.empty()) StartLists();
  return HWY_DYNAMIC_DISPATCH(LookUpOneKernel)(tables_, pixel.Packed());
}

}  // namespace punchcut
#endif
