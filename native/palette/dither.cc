#include "native/palette/dither.h"

#include <array>
#include <cmath>
#include <numeric>

#include "native/palette/flat.h"
#include "native/palette/nearest.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "native/palette/dither.cc"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace punchcut::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Adds what the last choice missed to each byte's error, and aims the next probe to make up for it. `gains` is the
// share of the error that counts, in 128ths. The arrays are padded to whole vectors.
void AimKernel(const uint8_t* wanted, const uint8_t* chosen, const uint8_t* gains, size_t bytes, int16_t* errors,
               uint8_t* probes) {
  const hn::ScalableTag<int16_t> d;
  const hn::Rebind<uint8_t, decltype(d)> narrow;
  for (size_t i = 0; i < bytes; i += hn::Lanes(d)) {
    const auto target = hn::PromoteTo(d, hn::LoadU(narrow, wanted + i));
    const auto sum = hn::LoadU(d, errors + i) + target - hn::PromoteTo(d, hn::LoadU(narrow, chosen + i));
    const auto error = hn::Clamp(sum, hn::Set(d, -255), hn::Set(d, 255));
    hn::StoreU(error, d, errors + i);
    const auto push = hn::ShiftRight<7>(error * hn::PromoteTo(d, hn::LoadU(narrow, gains + i)) + hn::Set(d, 64));
    hn::StoreU(hn::DemoteTo(narrow, target + push), narrow, probes + i);
  }
}

// For each pixel, the value that has `places[x]` of its `rounds` ranks below it, found a bit at a time.
void SelectKernel(const uint8_t* ranks, size_t rounds, size_t stride, const uint8_t* places, size_t count,
                  uint8_t* selected) {
  const hn::ScalableTag<uint8_t> d;
  for (size_t x = 0; x < count; x += hn::Lanes(d)) {
    auto value = hn::Zero(d);
    for (int bit = 128; bit > 0; bit /= 2) {
      const auto trial = hn::Or(value, hn::Set(d, bit));
      auto below = hn::Zero(d);
      for (size_t i = 0; i < rounds; ++i) below -= hn::VecFromMask(d, hn::LoadU(d, ranks + i * stride + x) < trial);
      value = hn::IfThenElse(below > hn::LoadU(d, places + x), value, trial);
    }
    hn::StoreU(value, d, selected + x);
  }
}

}  // namespace punchcut::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace punchcut {
namespace {

HWY_EXPORT(AimKernel);
HWY_EXPORT(SelectKernel);

bool StaysPlain(Color pixel, const Histogram& flat) {
  return pixel.a == 0 || (flat.size() > 0 && flat.Find(pixel) != Histogram::kAbsent);
}

// The place of (x, y) in a Bayer matrix of that many bits a side.
uint8_t BayerPlace(int x, int y, int bits) {
  int place = 0;
  for (int bit = 0; bit < bits; ++bit) place = 4 * place + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);
  return static_cast<uint8_t>(place);
}

uint8_t* BytesOf(std::vector<Color>& colors) { return reinterpret_cast<uint8_t*>(colors.data()); }

}  // namespace

void DitherFloydSteinberg(const ImageView& image, Colors palette, double strength, uint8_t* indices) {
  using Channels = std::array<int, 4>;
  const int width = image.width, gain = static_cast<int>(std::lround(256 * strength));
  const Histogram flat = FlatColors(image);
  NearestColor nearest(palette, 0);
  std::vector<Color> straight(width), pixels(width);
  // In sixteenths, for the row below, with a spare column on each side.
  std::vector<Channels> errors(width + 2);
  for (int y = 0; y < image.height; ++y, indices += width) {
    CheckCancelled();
    ReadRow(image, 0, y, width, straight.data());
    Premultiply(straight, pixels.data());
    // Rows alternate in direction, which keeps the error from drifting one way.
    const int step = y % 2 == 0 ? 1 : -1;
    Channels last{}, before_last{};
    int x = step > 0 ? 0 : width - 1;
    for (; x >= 0 && x < width; x += step) {
      Channels error{};
      if (StaysPlain(straight[x], flat)) {
        const bool repeats = x - step >= 0 && x - step < width && straight[x - step] == straight[x];
        indices[x] = repeats ? indices[x - step] : nearest.Find(pixels[x]);
      } else {
        const auto own = std::bit_cast<std::array<uint8_t, 4>>(pixels[x]);
        Channels aim;
#pragma GCC unroll 4
        for (size_t k = 0; k < 4; ++k) {
          aim[k] = std::clamp(own[k] + (((errors[x + 1][k] + 7 * last[k]) * gain + 2048) >> 12), 0, 255);
        }
        if (own[3] == 255) aim[3] = 255;
        const uint8_t index =
            nearest.Find(Color::FromPacked(aim[0] | aim[1] << 8 | aim[2] << 16 | static_cast<uint32_t>(aim[3]) << 24));
        const Color chosen = palette[indices[x] = index];
        error = {aim[0] - chosen.r, aim[1] - chosen.g, aim[2] - chosen.b, aim[3] - chosen.a};
      }
      // The pixel below the last one has now had all three of its shares.
#pragma GCC unroll 4
      for (size_t k = 0; k < 4; ++k) errors[x + 1 - step][k] = before_last[k] + 5 * last[k] + 3 * error[k];
      before_last = last;
      last = error;
    }
    for (size_t k = 0; k < 4; ++k) errors[x + 1 - step][k] = before_last[k] + 5 * last[k];
  }
}

// Pattern dithering, which suits any palette: each pixel gets a list of entries whose mean is its colour, and the
// Bayer matrix picks from that list in order of brightness.
void DitherOrdered(const ImageView& image, Colors palette, double strength, uint8_t* indices) {
  std::vector<uint8_t> by_brightness(palette.size());
  std::iota(by_brightness.begin(), by_brightness.end(), 0);
  std::ranges::sort(by_brightness, {}, [&](uint8_t i) {
    return std::pair(2 * palette[i].r + 5 * palette[i].g + palette[i].b + 8 * palette[i].a, i);
  });
  std::array<uint8_t, 256> rank_of{};
  for (size_t rank = 0; rank < palette.size(); ++rank) rank_of[by_brightness[rank]] = rank;

  // A tiny palette needs more shades between its entries.
  const int bits = palette.size() <= 4 ? 3 : 2;
  const size_t rounds = size_t{1} << 2 * bits;
  const auto gain = static_cast<uint8_t>(std::lround(128 * strength));
  const Histogram flat = FlatColors(image);
  NearestColor nearest(palette, rounds * image.width * image.height);
  std::vector<Color> wanted(kSpanPixels), chosen(kSpanPixels), probes(kSpanPixels), gains(kSpanPixels);
  std::vector<int16_t> errors(4 * kSpanPixels);
  std::vector<uint8_t> ranks(rounds * kSpanPixels), places(kSpanPixels), selected(kSpanPixels);

  ForEachSpanOf(image, [&](int left, int y, Colors straight) {
    const size_t count = straight.size();
    std::ranges::copy(Premultiply(straight, wanted.data()), probes.begin());
    std::fill_n(errors.begin(), 4 * count, 0);
    for (size_t x = 0; x < count; ++x) {
      const uint8_t own = StaysPlain(straight[x], flat) ? 0 : gain;
      gains[x] = {own, own, own, straight[x].a == 255 ? uint8_t{0} : own};
      places[x] = x < 8 ? BayerPlace(left + static_cast<int>(x), y, bits) : places[x - 8];
    }
    for (size_t round = 0; round < rounds; ++round) {
      uint8_t* found = &ranks[round * kSpanPixels];
      nearest.Find({probes.data(), count}, found);
      Color* colors = chosen.data();
      for (size_t x = 0; x < count; ++x) {
        const uint8_t index = found[x];
        colors[x] = palette[index];
        found[x] = rank_of[index];
      }
      HWY_DYNAMIC_DISPATCH(AimKernel)(BytesOf(wanted), BytesOf(chosen), BytesOf(gains), 4 * count, errors.data(),
                                      BytesOf(probes));
    }
    HWY_DYNAMIC_DISPATCH(SelectKernel)(ranks.data(), rounds, kSpanPixels, places.data(), count, selected.data());
    uint8_t* row = indices + static_cast<size_t>(y) * image.width + left;
    for (size_t x = 0; x < count; ++x) row[x] = by_brightness[selected[x]];
  });
}

}  // namespace punchcut
#endif
