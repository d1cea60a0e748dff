#include "native/text/layout_rules.h"

#include <hb-aat.h>
#include <hb-ot.h>

#include <array>
#include <unordered_map>

#include "native/font/face.h"
#include "native/text/lookup_reader.h"

namespace punchcut {
namespace {

using Set = Owned<hb_set_t, hb_set_destroy>;

std::vector<uint16_t> Members(const Set& set) {
  std::vector<uint16_t> members;
  for (hb_codepoint_t each = HB_SET_VALUE_INVALID; hb_set_next(set.get(), &each) != 0;) members.push_back(each);
  return members;
}

std::vector<hb_tag_t> FeatureTags(hb_face_t* face, hb_tag_t table) {
  unsigned count = hb_ot_layout_table_get_feature_tags(face, table, 0, nullptr, nullptr);
  std::vector<hb_tag_t> tags(count);
  hb_ot_layout_table_get_feature_tags(face, table, 0, &count, tags.data());
  return tags;
}

// Every plan holds the lookups for fractions, but unless the user asks for them they act only around a fraction slash.
std::vector<uint16_t> ActiveLookups(hb_face_t* face, hb_shape_plan_t* plan, hb_tag_t table, bool fractions) {
  const Set active(hb_set_create()), idle(hb_set_create()), wanted(hb_set_create());
  hb_ot_shape_plan_collect_lookups(plan, table, active.get());
  if (fractions) return Members(active);
  const std::array<hb_tag_t, 4> fraction_tags = {HB_TAG('f', 'r', 'a', 'c'), HB_TAG('n', 'u', 'm', 'r'),
                                                 HB_TAG('d', 'n', 'o', 'm'), 0};
  hb_ot_layout_collect_lookups(face, table, nullptr, nullptr, fraction_tags.data(), idle.get());
  if (hb_set_is_empty(idle.get()) != 0) return Members(active);

  std::vector<hb_tag_t> others = FeatureTags(face, table);
  std::erase_if(others, [&](hb_tag_t tag) { return std::ranges::find(fraction_tags, tag) != fraction_tags.end(); });
  others.push_back(0);
  hb_ot_layout_collect_lookups(face, table, nullptr, nullptr, others.data(), wanted.get());
  hb_set_subtract(idle.get(), wanted.get());
  hb_set_subtract(active.get(), idle.get());
  return Members(active);
}

// Microsoft's form of the table, with nothing but kerning along the line.
bool IsPlainKernTable(TableReader kern) {
  constexpr uint16_t kCrossStream = 4;
  if (kern.U16(0) != 0) return false;
  for (size_t i = 0, at = 4; i < kern.U16(2); ++i, at += kern.U16(at + 2)) {
    const unsigned format = kern.U16(at + 4) >> 8;
    if ((format != 0 && format != 2) || (kern.U16(at + 4) & kCrossStream) != 0) return false;
  }
  return true;
}

bool IsShapedByLookupsAlone(hb_face_t* face) {
  const std::vector<hb_tag_t> features = FeatureTags(face, HB_OT_TAG_GSUB);
  return hb_aat_layout_has_substitution(face) == 0 && hb_aat_layout_has_positioning(face) == 0 &&
         hb_aat_layout_has_tracking(face) == 0 &&
         std::ranges::find(features, HB_TAG('r', 'a', 'n', 'd')) == features.end() &&
         IsPlainKernTable(TableReader(BytesOf(TableOf(face, "kern"))));
}

}  // namespace

// A rule can match only where its rarest position does, beside one of its neighbours. So each rule marks just those.
class RuleCollector : public RuleVisitor {
 public:
  explicit RuleCollector(LayoutRules& rules) : rules_(rules), is_made_(rules.glyphs_.size()) {}

  // A rule that acts on a space at its end uses that space up. This matters only if the lookup could have started
  // there.
  void OnLookup() override {
    for (Facts* anchor : uses_up_space_) anchor->traits.flags |= starts_at_space_ ? LayoutRules::kReachesPastSpace : 0;
    uses_up_space_.clear();
    starts_at_space_ = false;
  }

  void OnRule(const Rule& rule) override {
    const size_t count = rule.positions.size();
    starts_at_space_ |= FactsOf(rule.positions[rule.input_begin]).has_space;
    if (count == 1) return;
    size_t rarest = 0;
    bool passes_space = rule.skips_letters;
    for (size_t i = 0; i < count; ++i) {
      const Facts& facts = FactsOf(rule.positions[i]);
      if (facts.cost < FactsOf(rule.positions[rarest]).cost) rarest = i;
      // A space may stand first or last, since each word is shaped with its spaces around it.
      passes_space |= facts.has_space && i > 0 && i + 1 < count;
    }
    Facts& anchor = FactsOf(rule.positions[rarest]);
    if (passes_space) anchor.traits.flags |= LayoutRules::kReachesPastSpace;
    if (rule.input_end == count && FactsOf(rule.positions.back()).has_space) uses_up_space_.push_back(&anchor);
    if (!anchor.has_plain) return;
    if (rule.skips_letters) {
      anchor.traits.flags |= LayoutRules::kNotPlain;
      return;
    }
    const bool pairs_leftward = rarest + 1 == count || (rarest > 0 && FactsOf(rule.positions[rarest - 1]).cost <
                                                                          FactsOf(rule.positions[rarest + 1]).cost);
    const size_t left = pairs_leftward ? rarest - 1 : rarest;
    // Sets share the 64 bits. That can only send more pairs to HarfBuzz.
    uint64_t& bit = FactsOf(rule.positions[left]).traits.left;
    if (bit == 0) bit = uint64_t{1} << (bits_used_++ % 64);
    FactsOf(rule.positions[left + 1]).traits.right |= bit;
  }

  void OnSubstitution(uint16_t from, uint16_t to) override {
    if (from >= rules_.glyphs_.size() || to >= rules_.glyphs_.size()) return;
    edges_.emplace_back(from, to);
    is_made_[to] = true;
    if (from == rules_.space_) rules_.glyphs_[to].flags |= LayoutRules::kReachesPastSpace | LayoutRules::kNotPlain;
  }

  void OnKerning(const GlyphSet& first) override {
    FactsOf(&first).traits.flags |= LayoutRules::kKerns;
    starts_at_space_ |= FactsOf(&first).has_space;
  }

  void OnDependent(const GlyphSet& glyphs, bool deleted) override {
    FactsOf(&glyphs).traits.flags |= LayoutRules::kNotPlain;
    if (deleted) deleted_.insert(deleted_.end(), glyphs.begin(), glyphs.end());
  }

  // Hands each glyph's traits on to all that it can become. False if some trait could vanish with its glyph.
  bool Finish() {
    OnLookup();
    for (const auto& [set, facts] : facts_) {
      for (const uint16_t glyph : *set) {
        if (glyph < rules_.glyphs_.size()) Merge(facts.traits, rules_.glyphs_[glyph]);
      }
    }
    std::ranges::sort(edges_);
    std::vector<uint16_t> pending;
    for (const auto& [from, to] : edges_) {
      if (pending.empty() || pending.back() != from) pending.push_back(from);
    }
    while (!pending.empty()) {
      const uint16_t from = pending.back();
      pending.pop_back();
      for (const auto& [source, to] : std::ranges::equal_range(edges_, from, {}, &Edge::first)) {
        if (Merge(rules_.glyphs_[from], rules_.glyphs_[to])) pending.push_back(to);
      }
    }
    return std::ranges::none_of(
        deleted_, [&](uint16_t glyph) { return rules_.ReachesPastSpace(glyph) || glyph == rules_.space_; });
  }

 private:
  using Traits = LayoutRules::Traits;
  using Edge = std::pair<uint16_t, uint16_t>;
  struct Facts {
    bool has_space, has_plain;
    size_t cost;
    Traits traits;
  };

  static bool Merge(const Traits& from, Traits& into) {
    const Traits before = into;
    into = {into.left | from.left, into.right | from.right, static_cast<uint8_t>(into.flags | from.flags)};
    return into.left != before.left || into.right != before.right || into.flags != before.flags;
  }

  Facts& FactsOf(const GlyphSet* set) {
    if (const auto known = facts_.find(set); known != facts_.end()) return known->second;
    const bool has_space = std::ranges::binary_search(*set, rules_.space_);
    const bool has_plain = std::ranges::any_of(*set, [&](uint16_t glyph) { return rules_.IsPlain(glyph); });
    // A guess at how often the set occurs. It decides only how much is left to HarfBuzz.
    const bool has_made =
        std::ranges::any_of(*set, [&](uint16_t glyph) { return glyph < is_made_.size() && is_made_[glyph]; });
    const size_t cost = set->size() + (has_made ? 16 : 0) + (has_plain ? 1 << 17 : 0) + (has_space ? 1 << 18 : 0);
    return facts_[set] = {has_space, has_plain, cost};
  }

  LayoutRules& rules_;
  std::unordered_map<const GlyphSet*, Facts> facts_;
  std::vector<Edge> edges_;
  std::vector<uint16_t> deleted_;
  std::vector<bool> is_made_;  // By some substitution.
  std::vector<Facts*> uses_up_space_;
  bool starts_at_space_ = false;
  unsigned bits_used_ = 0;
};

LayoutRules::LayoutRules(hb_font_t* font, hb_shape_plan_t* plan, bool fractions) {
  hb_face_t* face = hb_font_get_face(font);
  if (hb_font_get_nominal_glyph(font, ' ', &space_) == 0 || !IsShapedByLookupsAlone(face)) return;
  kerns_all_ = !BytesOf(TableOf(face, "kern")).empty();
  glyphs_.resize(hb_face_get_glyph_count(face));

  // Lookups can be told to skip these.
  const Set skippable(hb_set_create());
  hb_ot_layout_get_glyphs_in_class(face, HB_OT_LAYOUT_GLYPH_CLASS_MARK, skippable.get());
  hb_ot_layout_get_glyphs_in_class(face, HB_OT_LAYOUT_GLYPH_CLASS_LIGATURE, skippable.get());
  for (const uint16_t glyph : Members(skippable)) {
    if (glyph < glyphs_.size()) glyphs_[glyph].flags = kNotPlain;
  }
  if (!IsPlain(space_)) return;
  // HarfBuzz counts syllables modulo 15, so whether a broken one gets its dotted circle depends on those before it.
  hb_codepoint_t circle = 0;
  if (hb_font_get_nominal_glyph(font, 0x25CC, &circle) != 0 && circle < glyphs_.size())
    glyphs_[circle].flags |= kReachesPastSpace;

  RuleCollector collector(*this);
  LookupReader reader(glyphs_.size(), collector);
  const Blob substitutions = TableOf(face, "GSUB"), positionings = TableOf(face, "GPOS");
  understood_ =
      reader.Read(TableReader(BytesOf(substitutions)), true, ActiveLookups(face, plan, HB_OT_TAG_GSUB, fractions)) &&
      reader.Read(TableReader(BytesOf(positionings)), false, ActiveLookups(face, plan, HB_OT_TAG_GPOS, fractions)) &&
      collector.Finish();
}

}  // namespace punchcut
