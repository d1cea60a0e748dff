#pragma once

#include <map>
#include <span>
#include <vector>

#include "native/core/table_reader.h"

namespace punchcut {

// Sorted. A reader gives the same object for the same set, so its address can stand for it.
using GlyphSet = std::vector<uint16_t>;

// One way in which a lookup can match: a glyph of each set, in a row.
struct Rule {
  std::span<const GlyphSet* const> positions;
  size_t input_begin, input_end;  // The positions that it acts on; the others are context.
  bool skips_letters;
};

class RuleVisitor {
 public:
  virtual ~RuleVisitor() = default;
  // The calls up to the next one are about one lookup.
  virtual void OnLookup() = 0;
  virtual void OnRule(const Rule& rule) = 0;
  virtual void OnSubstitution(uint16_t from, uint16_t to) = 0;
  // Pair positioning that moves only the first glyph.
  virtual void OnKerning(const GlyphSet& first) = 0;
  // Glyphs that are deleted, or attached to another.
  virtual void OnDependent(const GlyphSet& glyphs, bool deleted) = 0;
};

// Reads the shape of GSUB and GPOS lookups: what they match, not what they do. HarfBuzz has no API that tells this.
class LookupReader {
 public:
  LookupReader(uint32_t glyph_count, RuleVisitor& visitor) : glyph_count_(glyph_count), visitor_(visitor) {}

  // Visits those lookups, and all that they call. False if the table is of an unknown kind, or too large to read
  // quickly.
  bool Read(TableReader table, bool substitution, std::vector<uint16_t> lookups);

 private:
  // Turns a value of a contextual rule into the set that it stands for.
  struct Alphabet {
    enum class Kind : uint8_t { kGlyphs, kClasses, kCoverages } kind;
    TableReader table;
  };

  bool Spend(size_t steps);
  const GlyphSet& Single(uint16_t glyph);
  const GlyphSet& Covered(TableReader coverage);
  const GlyphSet& Class(TableReader definition, uint16_t number);
  const GlyphSet& Everything() { return Class({}, 0); }
  const GlyphSet& Resolve(const Alphabet& alphabet, uint16_t value);
  template <typename Visit>
  void ForEachCovered(TableReader coverage, Visit visit);
  size_t Append(TableReader rule, size_t at, size_t count, const Alphabet& alphabet);
  void Emit(size_t input_begin, size_t input_end);

  void ReadSubtable(TableReader subtable, unsigned type, bool substitution);
  void ReadSubstitution(TableReader subtable, unsigned type);
  void ReadLigatures(uint16_t first, TableReader ligatures);
  void ReadReverseChain(TableReader subtable);
  void ReadPositioning(TableReader subtable, unsigned type);
  void ReadContext(TableReader subtable, bool chained);
  void ReadContextRule(TableReader rule, size_t at, bool chained, const GlyphSet* first,
                       std::span<const Alphabet, 3> alphabets);

  uint32_t glyph_count_;
  RuleVisitor& visitor_;
  int64_t steps_left_ = 8'000'000;
  bool skips_letters_ = false;
  std::vector<uint16_t> pending_;
  std::vector<const GlyphSet*> positions_;
  std::map<uint16_t, GlyphSet> singles_;
  std::map<const uint8_t*, GlyphSet> coverages_;
  std::map<const uint8_t*, std::map<uint16_t, GlyphSet>> classes_;
};

}  // namespace punchcut
