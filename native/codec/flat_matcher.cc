#include "native/codec/flat_matcher.h"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/codec/flat_matcher.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<uint8_t, 32> kCompared;
constexpr size_t kShortest = 3, kLongest = 258, kWindow = 32768;

// How many bytes from `at` on, up to `most`, equal those `distance` before them.
HWY_INLINE size_t MatchLength(const uint8_t* at, size_t distance, size_t most) {
  for (size_t length = 0; length < most; length += hn::Lanes(kCompared)) {
    const auto unequal = hn::Ne(hn::LoadU(kCompared, at + length), hn::LoadU(kCompared, at + length - distance));
    if (!hn::AllFalse(kCompared, unequal)) return std::min(length + hn::FindKnownFirstTrue(kCompared, unequal), most);
  }
  return most;
}

HWY_INLINE uint32_t Hash(const uint8_t* at, int key_bytes, int bits) {
  uint64_t key = 0;
  std::memcpy(&key, at, sizeof(key));
  return (key << (64 - 8 * key_bytes)) * 0x9e3779b97f4a7c15U >> (64 - bits);
}

size_t FindTokens(FlatMatcher::State& state, std::span<Token> tokens) {
  const uint8_t* const rows = state.rows.data();
  const size_t size = state.rows.size(), pixel = state.pixel_bytes;
  const size_t stride = state.stride <= kWindow ? state.stride : pixel;
  const int hash_bits = state.hash_bits, key_bytes = pixel == 1 ? 4 : 2 + static_cast<int>(pixel);
  uint16_t* const last_seen = state.last_seen.data();
  size_t position = state.position, count = 0;
  const auto emit = [&](size_t distance, size_t value) {
    tokens[count++] = {static_cast<uint16_t>(distance), static_cast<uint16_t>(value)};
    position += distance == 0 ? 1 : value;
  };

  while (count < tokens.size() && position < size) {
    const uint8_t* at = rows + position;
    const size_t most = std::min(size - position, kLongest);
    // Near the end a hash would take in the margin, whose bytes are not ours.
    if (position < pixel || most < sizeof(uint64_t)) {
      emit(0, *at);
      continue;
    }
    const size_t run = MatchLength(at, pixel, most);
    if (run == kLongest) {
      emit(pixel, run);
      continue;
    }
    uint16_t& seen = last_seen[Hash(at, key_bytes, hash_bits)];
    const size_t back = static_cast<uint16_t>(position - seen);
    seen = position;
    const size_t far = back - 1 < kWindow ? back : pixel;
    const size_t up = position >= stride ? stride : pixel;
    const size_t up_length = MatchLength(at, up, most), far_length = MatchLength(at, far, most);
    const size_t length = std::max(up_length, far_length), distance = up_length >= far_length ? up : far;

    // A run has the cheapest distance by far, so another match must reach past it, or past a new colour's run.
    const size_t plain = run >= kShortest ? run : pixel == 1 ? 1 + MatchLength(at + 1, 1, most - 1) : 0;
    if (length >= kShortest && length > plain) {
      emit(distance, length);
    } else if (run >= kShortest) {
      emit(pixel, run);
    } else {
      emit(0, *at);
      if (plain > kShortest && count < tokens.size()) emit(1, plain - 1);
    }
  }
  state.position = position;
  return count;
}

}  // namespace
}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {

HWY_EXPORT(FindTokens);

FlatMatcher::FlatMatcher(std::span<const uint8_t> rows, size_t stride, int pixel_bytes)
    : state_{rows, stride, static_cast<size_t>(pixel_bytes), std::clamp<int>(std::bit_width(rows.size()), 8, 14)} {
  state_.last_seen.resize(size_t{1} << state_.hash_bits);
}

size_t FlatMatcher::Next(std::span<Token> tokens) { return HWY_DYNAMIC_DISPATCH(FindTokens)(state_, tokens); }

}  // namespace punchcut
#endif
