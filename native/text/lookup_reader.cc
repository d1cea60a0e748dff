#include "native/text/lookup_reader.h"

#include <algorithm>
#include <array>

namespace punchcut {
namespace {

// Lookup types, as the OpenType specification numbers them.
enum Substitution : uint8_t {
  kSingle = 1,
  kMultiple,
  kAlternate,
  kLigature,
  kSubstContext,
  kSubstChain,
  kSubstExtension,
  kReverseChain
};
enum Positioning : uint8_t {
  kPair = 2,
  kCursive,
  kMarkToBase,
  kMarkToLigature,
  kMarkToMark,
  kPosContext,
  kPosChain,
  kPosExtension
};

constexpr uint16_t kIgnoreBaseGlyphs = 2;

}  // namespace

bool LookupReader::Spend(size_t steps) { return (steps_left_ -= static_cast<int64_t>(steps) + 1) > 0; }

template <typename Visit>
void LookupReader::ForEachCovered(TableReader coverage, Visit visit) {
  const unsigned format = coverage.U16(0);
  if (format > 2) steps_left_ = 0;
  for (size_t i = 0; i < coverage.U16(2) && Spend(1); ++i) {
    if (format == 1) visit(coverage.U16(4 + 2 * i), i);
    if (format != 2) continue;
    const uint32_t first = coverage.U16(4 + 6 * i), last = coverage.U16(6 + 6 * i);
    for (uint32_t glyph = first; glyph <= last && Spend(0); ++glyph)
      visit(glyph, coverage.U16(8 + 6 * i) + glyph - first);
  }
}

const GlyphSet& LookupReader::Single(uint16_t glyph) { return singles_.try_emplace(glyph, 1, glyph).first->second; }

const GlyphSet& LookupReader::Covered(TableReader coverage) {
  const auto [entry, is_new] = coverages_.try_emplace(coverage.data());
  GlyphSet& set = entry->second;
  if (is_new) {
    ForEachCovered(coverage, [&](uint16_t glyph, size_t) { set.push_back(glyph); });
    std::ranges::sort(set);
  }
  return set;
}

const GlyphSet& LookupReader::Class(TableReader definition, uint16_t number) {
  const auto [entry, is_new] = classes_.try_emplace(definition.data());
  if (is_new && Spend(glyph_count_)) {
    std::vector<uint16_t> class_of(glyph_count_);
    const auto assign = [&](size_t glyph, uint16_t value) {
      if (Spend(0) && glyph < glyph_count_) class_of[glyph] = value;
    };
    const unsigned format = definition.U16(0);
    if (format > 2) steps_left_ = 0;
    for (size_t i = 0; format == 1 && i < definition.U16(4); ++i)
      assign(definition.U16(2) + i, definition.U16(6 + 2 * i));
    for (size_t i = 0; format == 2 && i < definition.U16(2) && Spend(0); ++i) {
      for (size_t glyph = definition.U16(4 + 6 * i); glyph <= definition.U16(6 + 6 * i); ++glyph)
        assign(glyph, definition.U16(8 + 6 * i));
    }
    GlyphSet& unlisted = entry->second[0];
    for (uint32_t glyph = 0; glyph < glyph_count_; ++glyph)
      (class_of[glyph] == 0 ? unlisted : entry->second[class_of[glyph]]).push_back(glyph);
  }
  return entry->second[number];
}

const GlyphSet& LookupReader::Resolve(const Alphabet& alphabet, uint16_t value) {
  if (alphabet.kind == Alphabet::Kind::kGlyphs) return Single(value);
  return alphabet.kind == Alphabet::Kind::kClasses ? Class(alphabet.table, value) : Covered(alphabet.table.At(value));
}

// Adds `count` positions, whose values lie at `at`, and returns where those end.
size_t LookupReader::Append(TableReader rule, size_t at, size_t count, const Alphabet& alphabet) {
  for (size_t i = 0; i < count && Spend(4); ++i) positions_.push_back(&Resolve(alphabet, rule.U16(at + 2 * i)));
  return at + 2 * count;
}

void LookupReader::Emit(size_t input_begin, size_t input_end) {
  if (!positions_.empty() && Spend(positions_.size()))
    visitor_.OnRule({positions_, input_begin, input_end, skips_letters_});
  positions_.clear();
}

void LookupReader::ReadLigatures(uint16_t first, TableReader ligatures) {
  for (size_t i = 0; i < ligatures.U16(0) && Spend(1); ++i) {
    const TableReader ligature = ligatures.Follow(2 + 2 * i);
    if (ligature.U16(2) == 0) continue;
    positions_.push_back(&Single(first));
    Append(ligature, 4, ligature.U16(2) - 1, {Alphabet::Kind::kGlyphs});
    for (const GlyphSet* component : positions_) visitor_.OnSubstitution(component->front(), ligature.U16(0));
    Emit(0, positions_.size());
  }
}

void LookupReader::ReadReverseChain(TableReader subtable) {
  const Alphabet coverages{Alphabet::Kind::kCoverages, subtable};
  size_t at = Append(subtable, 6, subtable.U16(4), coverages);
  std::ranges::reverse(positions_);
  const size_t input = positions_.size();
  positions_.push_back(&Covered(subtable.Follow(2)));
  at = Append(subtable, at + 2, subtable.U16(at), coverages);
  Emit(input, input + 1);
  ForEachCovered(subtable.Follow(2),
                 [&](uint16_t glyph, size_t i) { visitor_.OnSubstitution(glyph, subtable.U16(at + 2 + 2 * i)); });
}

void LookupReader::ReadSubstitution(TableReader subtable, unsigned type) {
  if (type == kReverseChain) return ReadReverseChain(subtable);
  ForEachCovered(subtable.Follow(2), [&](uint16_t glyph, size_t index) {
    if (type == kSingle) {
      visitor_.OnSubstitution(glyph, subtable.U16(0) == 1 ? glyph + subtable.U16(4) : subtable.U16(6 + 2 * index));
      return;
    }
    const TableReader entry = subtable.Follow(6 + 2 * index);
    if (type == kLigature) return ReadLigatures(glyph, entry);
    if (type == kMultiple && entry.U16(0) == 0) visitor_.OnDependent(Single(glyph), true);
    for (size_t i = 0; i < entry.U16(0) && Spend(0); ++i) visitor_.OnSubstitution(glyph, entry.U16(2 + 2 * i));
  });
}

void LookupReader::ReadPositioning(TableReader subtable, unsigned type) {
  const GlyphSet& covered = Covered(subtable.Follow(2));
  Spend(covered.size());
  if (type >= kMarkToBase) return visitor_.OnDependent(covered, false);
  if (type == kPair && subtable.U16(6) == 0 && !skips_letters_) return visitor_.OnKerning(covered);
  // A pair with a value for its second glyph uses that glyph up, so the next pair depends on it.
  if (type == kPair) positions_ = {&covered, &Everything()};
  if (type == kCursive) positions_ = {&covered, &covered};
  Emit(0, positions_.size());
}

// The three formats differ in what their values mean, and in whether the first input position is among them.
void LookupReader::ReadContextRule(TableReader rule, size_t at, bool chained, const GlyphSet* first,
                                   std::span<const Alphabet, 3> alphabets) {
  if (chained) at = Append(rule, at + 2, rule.U16(at), alphabets[0]);
  std::ranges::reverse(positions_);
  const size_t input_begin = positions_.size(), input_count = std::max<size_t>(rule.U16(at), 1);
  size_t call_count = rule.U16(at + 2);
  if (first != nullptr) positions_.push_back(first);
  at = Append(rule, at + (chained ? 2 : 4), input_count - (first != nullptr ? 1 : 0), alphabets[1]);
  if (chained) {
    at = Append(rule, at + 2, rule.U16(at), alphabets[2]) + 2;
    call_count = rule.U16(at - 2);
  }
  for (size_t i = 0; i < call_count && Spend(1); ++i) pending_.push_back(rule.U16(at + 4 * i + 2));
  Emit(input_begin, input_begin + input_count);
}

void LookupReader::ReadContext(TableReader subtable, bool chained) {
  const unsigned format = subtable.U16(0);
  const auto alphabet = [&](size_t part) -> Alphabet {
    if (format == 2) return {Alphabet::Kind::kClasses, subtable.Follow(chained ? 4 + 2 * part : 4)};
    return {format == 1 ? Alphabet::Kind::kGlyphs : Alphabet::Kind::kCoverages, subtable};
  };
  const std::array alphabets = {alphabet(0), alphabet(1), alphabet(2)};
  if (format == 3) return ReadContextRule(subtable, 2, chained, nullptr, alphabets);

  const size_t count_at = format == 1 ? 4 : chained ? 10 : 6;
  const auto read_rules = [&](const GlyphSet& first, size_t index) {
    const TableReader rules =
        index < subtable.U16(count_at) ? subtable.Follow(count_at + 2 + 2 * index) : TableReader();
    for (size_t i = 0; i < rules.U16(0) && Spend(1); ++i)
      ReadContextRule(rules.Follow(2 + 2 * i), 0, chained, &first, alphabets);
  };
  if (format == 1)
    return ForEachCovered(subtable.Follow(2), [&](uint16_t glyph, size_t index) { read_rules(Single(glyph), index); });
  for (size_t number = 0; number < subtable.U16(count_at) && Spend(1); ++number) {
    read_rules(number == 0 ? Covered(subtable.Follow(2)) : Class(alphabets[1].table, number), number);
  }
}

void LookupReader::ReadSubtable(TableReader subtable, unsigned type, bool substitution) {
  const unsigned context = substitution ? unsigned{kSubstContext} : unsigned{kPosContext}, chain = context + 1,
                 extension = context + 2;
  if (type == extension) {
    type = subtable.U16(2);
    subtable = subtable.At(subtable.U32(4));
  }
  if (subtable.empty()) return;
  const bool contextual = type == context || type == chain;
  const unsigned formats = contextual ? 3 : type == kSingle || (!substitution && type == kPair) ? 2 : 1;
  if (type == 0 || type == extension || type > 8 || subtable.U16(0) == 0 || subtable.U16(0) > formats) {
    steps_left_ = 0;
  } else if (contextual) {
    ReadContext(subtable, type == chain);
  } else if (substitution) {
    ReadSubstitution(subtable, type);
  } else {
    ReadPositioning(subtable, type);
  }
}

bool LookupReader::Read(TableReader table, bool substitution, std::vector<uint16_t> lookups) {
  if (!table.empty() && table.U16(0) != 1) return false;
  const TableReader list = table.Follow(8);
  std::vector<bool> seen(list.U16(0));
  for (pending_ = std::move(lookups); !pending_.empty() && Spend(0);) {
    const size_t index = pending_.back();
    pending_.pop_back();
    if (index >= seen.size() || seen[index]) continue;
    seen[index] = true;
    const TableReader lookup = list.Follow(2 + 2 * index);
    visitor_.OnLookup();
    skips_letters_ = (lookup.U16(2) & kIgnoreBaseGlyphs) != 0;
    for (size_t i = 0; i < lookup.U16(4) && Spend(1); ++i)
      ReadSubtable(lookup.Follow(6 + 2 * i), lookup.U16(0), substitution);
  }
  return Spend(0);
}

}  // namespace punchcut
