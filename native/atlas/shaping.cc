#include "native/atlas/shaping.h"

#include <hb-ot.h>

#include <map>
#include <set>

#include "native/atlas/pair_reader.h"
#include "native/core/utf16.h"
#include "native/font/glyph_metrics.h"
#include "native/text/harfbuzz_shaper.h"

namespace punchcut {
namespace {

// All pairs of the first so many characters are tried, for kerning that is contextual or in no table that we read.
constexpr size_t kTriedWithTables = 128, kTriedWithout = 512;

hb_script_t ScriptOf(const ScaledFace& face, uint32_t character) {
  if (face.settings().script != HB_SCRIPT_INVALID) return face.settings().script;
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
  return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

hb_direction_t DirectionOf(hb_script_t script) {
  return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
}

// Before any lookup runs, a shaper may mirror, split or compose characters, and give a stray mark a dotted circle.
std::set<uint32_t> WithStandIns(const Face& face, std::span<const uint32_t> characters) {
  constexpr uint32_t kThaiAm = 0xE33, kLaoAm = 0xEB3, kDottedCircle = 0x25CC;
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  std::set<uint32_t> all;
  bool has_marks = false;
  for (std::vector<uint32_t> pending(characters.begin(), characters.end()); !pending.empty();) {
    const uint32_t character = pending.back();
    pending.pop_back();
    if (!all.insert(character).second) continue;
    pending.push_back(hb_unicode_mirroring(unicode, character));
    uint32_t first = 0, second = 0;
    if (hb_unicode_decompose(unicode, character, &first, &second) != 0) pending.insert(pending.end(), {first, second});
    if (character == kThaiAm || character == kLaoAm) pending.insert(pending.end(), {character - 1, character + 0x1A});
    // Khmer's split vowels have a left part that Unicode does not list.
    if (character >= 0x17BE && character <= 0x17C5) pending.push_back(0x17C1);
    has_marks |= hb_unicode_general_category(unicode, character) == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
  }
  all.erase(0);
  if (!has_marks) return all;
  all.insert(kDottedCircle);
  const std::vector<uint32_t> mapped = face.CodePoints();
  for (size_t before = 0; before != all.size();) {
    before = all.size();
    for (const uint32_t whole : mapped) {
      uint32_t first = 0, second = 0;
      const bool splits = hb_unicode_decompose(unicode, whole, &first, &second) != 0;
      if (splits && all.contains(first) && all.contains(second)) all.insert(whole);
    }
  }
  return all;
}

class PairShaper {
 public:
  PairShaper(const ScaledFace& face, hb_script_t script)
      : kerned_(face, {script, DirectionOf(script), true, false}),
        plain_(face, {script, DirectionOf(script), true, true}) {}

  // In the instance's units.
  double Kerning(uint32_t left, uint32_t right) {
    text_.clear();
    AppendUtf16(text_, left);
    AppendUtf16(text_, right);
    return Width(kerned_) - Width(plain_);
  }

 private:
  double Width(const HarfBuzzShaper& shaper) {
    glyphs_.clear();
    shaper.Shape(text_, 0, text_.size(), glyphs_);
    double width = 0;
    for (const ShapedGlyph& glyph : glyphs_) width += glyph.advance;
    return width;
  }

  HarfBuzzShaper kerned_, plain_;
  std::u16string text_;
  Glyphs glyphs_;
};

std::vector<GlyphPair> CandidatePairs(const Face& face, std::span<const uint32_t> characters) {
  std::map<uint32_t, std::vector<uint32_t>> characters_of;
  for (const uint32_t character : characters) characters_of[face.GlyphIndex(character)].push_back(character);
  std::vector<uint32_t> glyphs;
  glyphs.reserve(characters_of.size());
  for (const auto& entry : characters_of) glyphs.push_back(entry.first);

  std::vector<GlyphPair> pairs;
  const auto add = [&](std::span<const uint32_t> lefts, std::span<const uint32_t> rights) {
    for (const uint32_t left : lefts) {
      for (const uint32_t right : rights) pairs.emplace_back(left, right);
    }
  };
  for (const auto& [left, right] : ListedPairs(face, glyphs)) add(characters_of[left], characters_of[right]);
  const auto first =
      characters.first(std::min(characters.size(), face.info().has_tables ? kTriedWithTables : kTriedWithout));
  add(first, first);
  std::ranges::sort(pairs);
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  return pairs;
}

}  // namespace

std::vector<uint32_t> ReachableGlyphs(const ScaledFace& face, std::span<const uint32_t> characters) {
  const std::set<uint32_t> all = WithStandIns(face.face(), characters);
  const std::vector<uint32_t> text(all.begin(), all.end());
  std::set<hb_script_t> scripts;
  for (const uint32_t character : text) scripts.insert(ScriptOf(face, character));
  const FontSettings& settings = face.settings();
  const HarfBuzzSet reached(hb_set_create());
  const Owned<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
  hb_buffer_add_utf32(buffer.get(), text.data(), static_cast<int>(text.size()), 0, -1);
  for (const hb_script_t script : scripts) {
    const hb_segment_properties_t properties{DirectionOf(script), script,
                                             hb_language_from_string(settings.language.c_str(), -1)};
    hb_buffer_set_segment_properties(buffer.get(), &properties);
    hb_ot_shape_glyphs_closure(face.instance().font(), buffer.get(), settings.features.data(), settings.features.size(),
                               reached.get());
  }
  return MembersOf(reached, face.face().info().glyph_count);
}

std::vector<KerningPair> KerningPairs(const ScaledFace& face, std::span<const uint32_t> characters) {
  std::vector<KerningPair> pairs;
  if (!face.face().info().scalable()) return pairs;
  std::map<hb_script_t, PairShaper> shapers;
  for (const auto& [left, right] : CandidatePairs(face.face(), characters)) {
    const hb_script_t first = ScriptOf(face, left), second = ScriptOf(face, right);
    // Two scripts are shaped apart.
    if (first != second && first != HB_SCRIPT_COMMON && second != HB_SCRIPT_COMMON) continue;
    const hb_script_t script = first == HB_SCRIPT_COMMON ? second : first;
    PairShaper& shaper = shapers.try_emplace(script, face, script).first->second;
    const double amount = Placed(face, shaper.Kerning(left, right) * face.scale().x);
    if (amount != 0) pairs.push_back({left, right, amount});
  }
  return pairs;
}

}  // namespace punchcut
