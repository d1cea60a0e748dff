#include "native/codec/huffman.h"

#include <algorithm>
#include <array>

namespace punchcut {
namespace {

constexpr int kMostSymbols = 288, kSymbolBits = 9;

// The depths of the leaves of Huffman's tree, whose weights are in rising order. Returns the greatest.
int FindDepths(std::span<const uint32_t> leaves, std::span<int> depths) {
  const int count = static_cast<int>(leaves.size());
  std::array<uint32_t, 2 * kMostSymbols> weights{};
  std::array<int, 2 * kMostSymbols> parents{};
  std::ranges::copy(leaves, weights.begin());
  int next_leaf = 0, next_branch = count;
  for (int node = count; node < 2 * count - 1; ++node) {
    for (int child = 0; child < 2; ++child) {
      const bool leaf = next_leaf < count && (next_branch == node || weights[next_leaf] <= weights[next_branch]);
      const int lightest = leaf ? next_leaf++ : next_branch++;
      weights[node] += weights[lightest];
      parents[lightest] = node;
    }
  }
  depths[2 * count - 2] = 0;
  for (int node = 2 * count - 3; node >= 0; --node) depths[node] = depths[parents[node]] + 1;
  return *std::max_element(depths.begin(), depths.begin() + count);
}

uint32_t Reversed(uint32_t bits, int length) {
  bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
  bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
  bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
  return ((bits & 0xff) << 8 | bits >> 8) >> (16 - length);
}

void AssignBits(std::span<Code> codes) {
  std::array<uint32_t, 17> next{};
  for (const Code& code : codes) next[code.length + 1] += code.length > 0 ? 2 : 0;
  for (size_t length = 1; length < next.size(); ++length) next[length] += 2 * next[length - 1];
  for (Code& code : codes) code.bits = Reversed(next[code.length]++, code.length);
}

}  // namespace

void BuildHuffmanCode(std::span<const uint32_t> counts, int longest, std::span<Code> codes) {
  std::array<uint32_t, kMostSymbols> sorted{}, weights{};
  size_t used = 0;
  int missing = 2 - static_cast<int>(std::ranges::count_if(counts, [](uint32_t count) { return count > 0; }));
  for (size_t symbol = 0; symbol < counts.size(); ++symbol) {
    codes[symbol] = {};
    if (counts[symbol] > 0 || missing-- > 0) sorted[used++] = counts[symbol] << kSymbolBits | symbol;
  }
  std::sort(sorted.begin(), sorted.begin() + used);

  // Raising the rarest symbols' weights flattens the tree until it is short enough.
  std::array<int, 2 * kMostSymbols> depths{};
  uint32_t least = 1;
  do {
    for (size_t i = 0; i < used; ++i) weights[i] = std::max(sorted[i] >> kSymbolBits, least);
    least *= 2;
  } while (FindDepths({weights.data(), used}, depths) > longest);
  for (size_t i = 0; i < used; ++i) codes[sorted[i] % (1 << kSymbolBits)].length = depths[i];
  AssignBits(codes);
}

}  // namespace punchcut
