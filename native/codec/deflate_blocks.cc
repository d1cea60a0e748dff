#include "native/codec/deflate_blocks.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <span>
#include <vector>

namespace punchcut {
namespace {

class StreamBits {
 public:
  explicit StreamBits(const uint8_t* stream) : stream_(stream) {}

  // At least 57 bits.
  uint64_t Peek() const {
    static_assert(std::endian::native == std::endian::little);
    uint64_t bits = 0;
    std::memcpy(&bits, stream_ + position / 8, sizeof bits);
    return bits >> position % 8;
  }
  unsigned Take(int count) {
    const auto value = static_cast<unsigned>(Peek() & ((1U << count) - 1));
    position += count;
    return value;
  }

  size_t position = 0;

 private:
  const uint8_t* stream_;
};

// From a stream's next bits to their symbol.
class SymbolTable {
 public:
  struct Entry {
    uint16_t symbol : 9;
    uint16_t bits : 7;  // Of its code, and of the extra bits after that.
  };

  template <typename ExtraBits>
  SymbolTable(std::span<const uint8_t> lengths, ExtraBits extra_bits) : entries_(1) {
    // The table doubles with each length, so the shorter codes are copied to all the places that start with them.
    unsigned code = 0;
    for (int length = 1, longest = std::ranges::max(lengths); length <= longest; ++length, code *= 2) {
      const size_t half = entries_.size();
      entries_.resize(2 * half);
      std::copy_n(entries_.data(), half, entries_.data() + half);
      for (size_t symbol = 0; symbol < lengths.size(); ++symbol) {
        if (lengths[symbol] != length) continue;
        unsigned reversed = 0;
        for (int bit = 0; bit < length; ++bit) reversed = reversed << 1 | (code >> bit & 1);
        entries_[reversed] = {static_cast<uint16_t>(symbol),
                              static_cast<uint16_t>(length + extra_bits(static_cast<int>(symbol)))};
        ++code;
      }
    }
  }

  Entry operator[](uint64_t bits) const { return entries_[bits & (entries_.size() - 1)]; }

 private:
  std::vector<Entry> entries_;
};

// The lengths of the codes for literals and lengths, then of those for distances.
struct CodeLengths {
  std::vector<uint8_t> all;
  size_t literal_count;
};

CodeLengths FixedLengths() {
  std::vector<uint8_t> all(288 + 30, 8);
  std::fill(all.begin() + 144, all.begin() + 256, 9);
  std::fill(all.begin() + 256, all.begin() + 280, 7);
  std::fill(all.begin() + 288, all.end(), 5);
  return {all, 288};
}

CodeLengths ReadLengths(StreamBits& in) {
  const size_t literals = in.Take(5) + 257, distances = in.Take(5) + 1, listed = in.Take(4) + 4;
  constexpr std::array kOrder = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  std::array<uint8_t, kOrder.size()> own{};
  for (size_t i = 0; i < listed; ++i) own[kOrder[i]] = in.Take(3);
  const SymbolTable table(own, [](int) { return 0; });
  std::vector<uint8_t> all;
  while (all.size() < literals + distances) {
    const SymbolTable::Entry entry = table[in.Peek()];
    in.position += entry.bits;
    const uint8_t length = entry.symbol < 16 ? entry.symbol : entry.symbol == 16 ? all.back() : 0;
    const unsigned count = entry.symbol < 16    ? 1
                           : entry.symbol == 16 ? 3 + in.Take(2)
                           : entry.symbol == 17 ? 3 + in.Take(3)
                                                : 11 + in.Take(7);
    all.insert(all.end(), count, length);
  }
  return {all, literals};
}

size_t EndOfSymbols(const CodeLengths& lengths, StreamBits in) {
  constexpr int kEnd = 256;
  const SymbolTable literals(std::span(lengths.all).first(lengths.literal_count),
                             [](int symbol) { return symbol >= 265 && symbol < 285 ? (symbol - 261) / 4 : 0; });
  const SymbolTable distances(std::span(lengths.all).subspan(lengths.literal_count),
                              [](int symbol) { return std::max(symbol / 2 - 1, 0); });
  for (;;) {
    // Three codes of 15 bits fit in what one look gives.
    uint64_t bits = in.Peek();
    SymbolTable::Entry entry{};
    for (int i = 0; i < 3 && entry.symbol < kEnd; ++i) {
      entry = literals[bits];
      bits >>= entry.bits;
      in.position += entry.bits;
    }
    if (entry.symbol == kEnd) return in.position;
    if (entry.symbol > kEnd) in.position += distances[in.Peek()].bits;
  }
}

}  // namespace

BlockBounds FindLastBlock(const uint8_t* stream) {
  constexpr unsigned kStored = 0, kFixed = 1;
  for (StreamBits in(stream);;) {
    const size_t start = in.position;
    const bool last = in.Take(1) != 0;
    if (const unsigned type = in.Take(2); type == kStored) {
      in.position = (in.position + 7) / 8 * 8;
      const size_t bytes = in.Take(16);
      in.position += 16 + 8 * bytes;
    } else {
      const CodeLengths lengths = type == kFixed ? FixedLengths() : ReadLengths(in);
      in.position = EndOfSymbols(lengths, in);
    }
    if (last) return {start, in.position};
  }
}

}  // namespace punchcut
