#include "native/atlas/pair_reader.h"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>

#include "native/core/error.h"
#include "native/core/table_reader.h"

namespace punchcut {
namespace {

constexpr unsigned kPairLookup = 2, kExtensionLookup = 9;
constexpr size_t kMostPairs = 1 << 24;
constexpr int64_t kMostSteps = 400'000'000;

// The record, of those sorted by their first glyph after a count at offset 2, that starts last at or before `glyph`.
std::optional<size_t> RecordOf(TableReader table, size_t record_size, uint32_t glyph) {
  size_t low = 0, high = table.U16(2);
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (table.U16(4 + middle * record_size) <= glyph) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low > 0 ? std::optional(4 + (low - 1) * record_size) : std::nullopt;
}

std::optional<size_t> CoverageIndex(TableReader coverage, uint32_t glyph) {
  const bool ranges = coverage.U16(0) == 2;
  const auto at = RecordOf(coverage, ranges ? 6 : 2, glyph);
  if (!at || glyph > coverage.U16(*at + (ranges ? 2 : 0))) return std::nullopt;
  return ranges ? coverage.U16(*at + 4) + glyph - coverage.U16(*at) : (*at - 4) / 2;
}

uint16_t ClassOf(TableReader classes, uint32_t glyph) {
  if (classes.U16(0) == 1) {
    const uint32_t place = glyph - classes.U16(2);
    return place < classes.U16(4) ? classes.U16(6 + 2 * place) : 0;
  }
  const auto at = RecordOf(classes, 6, glyph);
  return at && glyph <= classes.U16(*at + 2) ? classes.U16(*at + 4) : 0;
}

class PairReader {
 public:
  explicit PairReader(std::span<const uint32_t> glyphs) : glyphs_(glyphs) {}

  void ReadPositioning(TableReader table) {
    const TableReader lookups = table.Follow(8);
    for (size_t i = 0; i < lookups.U16(0); ++i) {
      const TableReader lookup = lookups.Follow(2 + 2 * i);
      Spend(lookup.U16(4));
      for (size_t j = 0; j < lookup.U16(4); ++j) {
        const TableReader subtable = lookup.Follow(6 + 2 * j);
        if (lookup.U16(0) == kPairLookup) ReadPairs(subtable);
        if (lookup.U16(0) == kExtensionLookup && subtable.U16(2) == kPairLookup)
          ReadPairs(subtable.At(subtable.U32(4)));
      }
    }
  }

  // Format 0, under Microsoft's header or Apple's.
  void ReadKern(TableReader table) {
    const bool apple = table.U16(0) == 1;
    size_t at = apple ? 8 : 4;
    for (size_t left = table.U16(apple ? 6 : 2); left > 0 && at < table.size(); --left) {
      const size_t body = at + (apple ? 8 : 6), count = table.U16(body);
      const bool is_list = (apple ? table.U16(at + 4) & 0xFF : table.U16(at + 4) >> 8) == 0;
      Spend(count);
      for (size_t i = 0; is_list && i < count; ++i) Offer(table.U16(body + 8 + 6 * i), table.U16(body + 10 + 6 * i));
      // A long list overflows its length field.
      at = is_list ? body + 8 + 6 * count : at + (apple ? table.U32(at) : table.U16(at + 2));
    }
  }

  std::vector<GlyphPair> pairs;

 private:
  void Spend(size_t steps) {
    steps_left_ -= static_cast<int64_t>(steps);
    if (steps_left_ < 0 || pairs.size() > kMostPairs) {
      Fail(kLimitExceeded, "The charset has too many kerning pairs. Use a smaller one, or a font with kerning off.");
    }
  }

  void Offer(uint32_t left, uint32_t right) {
    if (std::ranges::binary_search(glyphs_, left) && std::ranges::binary_search(glyphs_, right)) {
      pairs.emplace_back(left, right);
    }
  }

  void ReadPairs(TableReader subtable) {
    const size_t value_size = size_t{2} * (std::popcount(subtable.U16(4)) + std::popcount(subtable.U16(6)));
    std::map<uint16_t, std::vector<uint32_t>> seconds;
    Spend(glyphs_.size());
    for (const uint32_t left : glyphs_) {
      const auto covered = CoverageIndex(subtable.Follow(2), left);
      if (!covered) continue;
      if (subtable.U16(0) == 1) {
        const TableReader set = subtable.Follow(10 + 2 * *covered);
        Spend(set.U16(0));
        for (size_t i = 0; i < set.U16(0); ++i) Offer(left, set.U16(2 + i * (2 + value_size)));
        continue;
      }
      if (seconds.empty()) {
        for (const uint32_t right : glyphs_) seconds[ClassOf(subtable.Follow(10), right)].push_back(right);
      }
      Spend(seconds.size());
      const size_t row = 16 + size_t{ClassOf(subtable.Follow(8), left)} * subtable.U16(14) * value_size;
      for (const auto& [number, members] : seconds) {
        uint16_t value = 0;
        for (size_t i = 0; i < value_size; i += 2) value |= subtable.U16(row + number * value_size + i);
        if (value == 0) continue;
        for (const uint32_t right : members) pairs.emplace_back(left, right);
      }
    }
  }

  std::span<const uint32_t> glyphs_;
  int64_t steps_left_ = kMostSteps;
};

}  // namespace

std::vector<GlyphPair> ListedPairs(const Face& face, std::span<const uint32_t> glyphs) {
  PairReader reader(glyphs);
  reader.ReadPositioning(TableReader(BytesOf(TableOf(face.tables(), "GPOS"))));
  reader.ReadKern(TableReader(BytesOf(TableOf(face.tables(), "kern"))));
  return std::move(reader.pairs);
}

}  // namespace punchcut
