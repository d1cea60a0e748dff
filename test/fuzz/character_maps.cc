// The character maps, and the GSUB and GPOS lookups that act on their glyphs.
#include <cstdlib>
#include <numeric>

#include "native/font/inspect.h"
#include "native/text/lookup_reader.h"
#include "test/fuzz/font_input.h"

namespace punchcut {
namespace {

void Require(bool holds) {
  if (!holds) std::abort();
}

// Users of the reader search these sets.
void Check(const GlyphSet& set) {
  constexpr size_t kMostChecked = 64;
  Require(std::ranges::is_sorted(std::span(set).first(std::min(set.size(), kMostChecked))));
}

class CheckingVisitor : public RuleVisitor {
 public:
  void OnLookup() override {}
  void OnRule(const Rule& rule) override {
    Require(rule.input_begin <= rule.input_end && rule.input_end <= rule.positions.size());
    for (const GlyphSet* set : rule.positions) Check(*set);
  }
  void OnSubstitution(uint16_t /*from*/, uint16_t /*to*/) override {}
  void OnKerning(const GlyphSet& first) override { Check(first); }
  void OnDependent(const GlyphSet& glyphs, bool /*deleted*/) override { Check(glyphs); }
};

void ReadLookups(const Face& face, const char* tag, bool substitution) {
  const Blob table = TableOf(face.tables(), tag);
  std::vector<uint16_t> lookups(64);
  std::iota(lookups.begin(), lookups.end(), 0);
  CheckingVisitor visitor;
  LookupReader(face.info().glyph_count, visitor).Read(TableReader(BytesOf(table)), substitution, lookups);
}

void Exercise(const Font& font) {
  const Face& face = font.primary().face();
  for (const uint32_t code_point : face.CodePoints()) Require(face.GlyphIndex(code_point) < face.info().glyph_count);
  const size_t charmaps = CharmapsOf(face).size();
  for (size_t i = 0; i < charmaps; ++i) GlyphOfCode(face, i, 'A');
  ReadLookups(face, "GSUB", true);
  ReadLookups(face, "GPOS", false);
}

}  // namespace
}  // namespace punchcut

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  return punchcut::WithFont(data, size, punchcut::Exercise);
}
