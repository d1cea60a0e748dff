#include "native/palette/flat.h"

#include <cstdlib>
#include <numeric>

#include "native/palette/pixels.h"

namespace punchcut {
namespace {

constexpr int kBlockSide = 4;         // The least square of one colour that counts as an area.
constexpr int kCloseLevels = 3;       // Colours no further apart in any channel are steps of a gradient,
constexpr uint64_t kLikeRatio = 4;    // unless one covers over this many times the other's area.
constexpr size_t kMostColors = 2048;  // Only the commonest are compared.

// Counts, for each colour, the blocks that it fills.
Histogram CountBlocks(const ImageView& image) {
  Histogram blocks;
  // For each column: the last pixel, and the number of rows for which it has ended a long enough run.
  std::vector<uint32_t> above(image.width);
  std::vector<uint8_t> rows(image.width);
  uint32_t left = 0;
  int run = 0;
  ForEachSpanOf(image, [&](int x, int, Colors pixels) {
    for (const Color pixel : pixels) {
      run = x > 0 && Bits(pixel) == left ? run + 1 : 1;
      left = Bits(pixel);
      rows[x] = run < kBlockSide ? 0 : std::min(left == above[x] ? rows[x] + 1 : 1, kBlockSide);
      above[x] = left;
      if (rows[x++] == kBlockSide) blocks.Add(pixel, 1);
    }
  });
  return blocks;
}

bool AreClose(Color p, Color q) {
  return std::max({std::abs(p.r - q.r), std::abs(p.g - q.g), std::abs(p.b - q.b), std::abs(p.a - q.a)}) <= kCloseLevels;
}

}  // namespace

Histogram FlatColors(const ImageView& image) {
  const Histogram blocks = CountBlocks(image);
  const auto& colors = blocks.colors();
  const auto& areas = blocks.counts();
  std::vector<size_t> order(blocks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, std::greater(), [&](size_t i) { return std::pair(areas[i], i); });
  order.resize(std::min(order.size(), kMostColors));

  Histogram flat;
  for (const size_t i : order) {
    const auto is_next_step = [&](size_t j) {
      return j != i && kLikeRatio * areas[j] >= areas[i] && AreClose(colors[i], colors[j]);
    };
    if (std::ranges::none_of(order, is_next_step)) flat.Add(colors[i], areas[i]);
  }
  return flat;
}

}  // namespace punchcut
