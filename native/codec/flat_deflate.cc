#include "native/codec/flat_deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>

#include "native/codec/flat_matcher.h"
#include "native/codec/huffman.h"
#include "native/core/cancel.h"

namespace punchcut {
namespace {

constexpr size_t kBlockTokens = 1 << 15;
constexpr int kEndOfBlock = 256, kLiteralSymbols = 286, kDistanceSymbols = 30, kLongestCode = 15;

struct Symbol {
  int number;
  Code extra;
};

// Lengths and distances fall in ranges that double in size after every 2^step_bits symbols.
constexpr Symbol RangeOf(uint32_t offset, int step_bits) {
  const int extra_bits = static_cast<int>(std::bit_width(offset >> (step_bits + 1)));
  return {static_cast<int>((extra_bits << step_bits) + (offset >> extra_bits)),
          {offset & ((1U << extra_bits) - 1), extra_bits}};
}

constexpr Symbol LengthSymbol(uint32_t length) {
  if (length == 258) return {285, {}};
  const Symbol range = RangeOf(length - 3, 2);
  return {257 + range.number, range.extra};
}

constexpr Code Joined(Code first, Code second) {
  return {first.bits | second.bits << first.length, first.length + second.length};
}

// Literals and lengths share one table, and a literal has an empty distance, so that no loop branches on a token.
constexpr size_t kValueSlots = 256 + 259;
size_t ValueSlot(Token token) { return token.value + (token.distance != 0 ? 256 : 0); }

// From 257 up, distances come in ranges of whole 128s.
constexpr size_t DistanceSlot(uint32_t distance) { return std::min(distance, 256 + (distance + 127) / 128 - 2); }

struct DistanceRange {
  uint8_t symbol = kDistanceSymbols, extra_bits = 0;
};

constexpr auto kDistanceRanges = [] {
  std::array<DistanceRange, DistanceSlot(32768) + 1> ranges;
  for (uint32_t distance = 1; distance <= 32768; distance += distance < 256 ? 1 : 128) {
    const Symbol range = RangeOf(distance - 1, 1);
    ranges.at(DistanceSlot(distance)) = {static_cast<uint8_t>(range.number), static_cast<uint8_t>(range.extra.length)};
  }
  return ranges;
}();

class BitWriter {
 public:
  // Makes room for that many more bytes.
  void Reserve(size_t bytes) { out_.resize(size_ + bytes + sizeof(pending_)); }

  void Put(Code code) { Put(code.bits, code.length); }
  void Put(uint64_t bits, int length) { size_ = Put(out_.data(), size_, pending_, count_, bits, length); }

  // For the one hot loop: the state stays in registers, which stores of bytes would otherwise force out.
  template <typename Encode>
  void PutAll(std::span<const Token> tokens, Encode encode) {
    uint8_t* const out = out_.data();
    size_t size = size_;
    uint64_t pending = pending_;
    int count = count_;
    for (const Token token : tokens) {
      const auto [value, distance] = encode(token);
      size = Put(out, size, pending, count, value.bits | uint64_t{distance.bits} << value.length,
                 value.length + distance.length);
    }
    size_ = size;
    pending_ = pending;
    count_ = count;
  }

  Bytes Finish() {
    out_.resize(size_ + (count_ > 0));
    return std::move(out_);
  }

 private:
  // Up to 56 bits at a time.
  static size_t Put(uint8_t* out, size_t size, uint64_t& pending, int& count, uint64_t bits, int length) {
    static_assert(std::endian::native == std::endian::little);
    pending |= bits << count;
    count += length;
    std::memcpy(out + size, &pending, sizeof(pending));
    size += count >> 3;
    pending >>= count & ~7;
    count &= 7;
    return size;
  }

  Bytes out_;
  size_t size_ = 0;
  uint64_t pending_ = 0;
  int count_ = 0;
};

std::span<const Code> WithoutUnused(std::span<const Code> codes, size_t least) {
  while (codes.size() > least && codes.back().length == 0) codes = codes.first(codes.size() - 1);
  return codes;
}

// Symbol 16 repeats the last length; 17 and 18 stand for zeros.
std::vector<Symbol> DescribeLengths(std::span<const Code> codes) {
  std::vector<Symbol> symbols;
  symbols.reserve(codes.size());
  for (size_t i = 0; i < codes.size();) {
    const int length = codes[i].length;
    const uint32_t most = length == 0 ? 138 : 6;
    uint32_t run = 1;
    while (run < most && i + run < codes.size() && codes[i + run].length == length) ++run;
    if (run < 3 || (length != 0 && (i == 0 || codes[i - 1].length != length))) {
      run = 1;
      symbols.push_back({length, {}});
    } else if (length != 0) {
      symbols.push_back({16, {run - 3, 2}});
    } else {
      symbols.push_back(run < 11 ? Symbol{17, {run - 3, 3}} : Symbol{18, {run - 11, 7}});
    }
    i += run;
  }
  return symbols;
}

void WriteTables(std::span<const Code> literals, std::span<const Code> distances, BitWriter& out) {
  std::vector<Code> both(literals.begin(), literals.end());
  both.insert(both.end(), distances.begin(), distances.end());
  const std::vector<Symbol> symbols = DescribeLengths(both);

  constexpr std::array kOrder = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  std::array<uint32_t, kOrder.size()> counts{};
  std::array<Code, kOrder.size()> codes, ordered;
  for (const Symbol& symbol : symbols) ++counts[symbol.number];
  BuildHuffmanCode(counts, 7, codes);
  std::ranges::transform(kOrder, ordered.begin(), [&](int number) { return codes[number]; });
  const auto listed = WithoutUnused(ordered, 4);

  out.Put(literals.size() - 257, 5);
  out.Put(distances.size() - 1, 5);
  out.Put(listed.size() - 4, 4);
  for (const Code& code : listed) out.Put(code.length, 3);
  for (const Symbol& symbol : symbols) out.Put(Joined(codes[symbol.number], symbol.extra));
}

void WriteBlock(std::span<const Token> tokens, bool last, BitWriter& out) {
  std::array<uint32_t, kValueSlots> counts{};
  std::array<uint32_t, kDistanceSymbols + 1> distance_counts{};
  for (const Token token : tokens) {
    ++counts[ValueSlot(token)];
    ++distance_counts[kDistanceRanges[DistanceSlot(token.distance)].symbol];
  }
  std::array<uint32_t, kLiteralSymbols> literal_counts{};
  std::copy_n(counts.begin(), 256, literal_counts.begin());
  literal_counts[kEndOfBlock] = 1;
  for (int length = 3; length <= 258; ++length) literal_counts[LengthSymbol(length).number] += counts[256 + length];

  std::array<Code, kLiteralSymbols> literals;
  std::array<Code, kDistanceSymbols + 1> distances;
  BuildHuffmanCode(literal_counts, kLongestCode, literals);
  BuildHuffmanCode(std::span(distance_counts).first(kDistanceSymbols), kLongestCode, distances);
  std::array<Code, kValueSlots> values;
  std::copy_n(literals.begin(), 256, values.begin());
  for (int length = 3; length <= 258; ++length) {
    const Symbol symbol = LengthSymbol(length);
    values[256 + length] = Joined(literals[symbol.number], symbol.extra);
  }

  constexpr size_t kMostHeaderBytes = 600, kMostTokenBytes = 6;
  constexpr int kDynamicCodes = 2;
  out.Reserve(kMostHeaderBytes + kMostTokenBytes * tokens.size());
  out.Put(last, 1);
  out.Put(kDynamicCodes, 2);
  WriteTables(WithoutUnused(literals, 257), WithoutUnused(distances, 1), out);
  out.PutAll(tokens, [&](Token token) {
    const auto [symbol, extra_bits] = kDistanceRanges[DistanceSlot(token.distance)];
    const Code extra = {(token.distance - 1U) & ((1U << extra_bits) - 1), extra_bits};
    return std::pair(values[ValueSlot(token)], Joined(distances[symbol], extra));
  });
  out.Put(literals[kEndOfBlock]);
}

}  // namespace

Bytes DeflateFlat(std::span<const uint8_t> rows, size_t stride, int pixel_bytes) {
  FlatMatcher matcher(rows, stride, pixel_bytes);
  const size_t room = std::min(rows.size(), kBlockTokens);
  const auto tokens = std::make_unique_for_overwrite<Token[]>(room);
  BitWriter out;
  out.Reserve(2);
  out.Put(0x0178, 16);  // Deflate with a window of 32 KB.
  do {
    CheckCancelled();
    const size_t count = matcher.Next({tokens.get(), room});
    WriteBlock({tokens.get(), count}, matcher.done(), out);
  } while (!matcher.done());
  Bytes stream = out.Finish();
  AppendNumber(stream, libdeflate_adler32(1, rows.data(), rows.size()), 4, ByteOrder::kBig);
  return stream;
}

}  // namespace punchcut
