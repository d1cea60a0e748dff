#include "native/text/shaper.h"

#include <hb-ot.h>

#include <tuple>

#include "native/core/utf16.h"
#include "native/text/characters.h"

namespace punchcut {
namespace {

using enum CharInfo::Flag;

// Reading a font's rules costs about as much as shaping this much text, so a program that draws one label never does
// it.
constexpr size_t kUnitsBeforeStudy = 600;

// The shortcuts rest on how HarfBuzz works inside, so they are taken only with versions that test/text/shortcuts has
// passed on. docs/libraries.md says what to check before adding one.
constexpr std::array<std::string_view, 2> kTestedHarfBuzz = {"10.2.0", "12.3.2"};

bool MayTakeShortcuts() {
  static const bool tested = std::ranges::find(kTestedHarfBuzz, hb_version_string()) != kTestedHarfBuzz.end();
  return tested && FastPaths();
}

// For these scripts HarfBuzz keeps a composed letter that the font has. For others it may take every one apart.
bool KeepsComposedLetters(const ShapingMode& mode) {
  return PairTable::Suits(mode) || mode.script == HB_SCRIPT_ARABIC || mode.script == HB_SCRIPT_HEBREW ||
         mode.script == HB_SCRIPT_THAI;
}

// A space that carries a mark belongs to its word.
bool IsSeparator(std::u16string_view text, uint32_t at) {
  if (text[at] != ' ') return false;
  return at + 1 == text.size() || text[at + 1] < 0x80 || StandsAlone(CodePointAt(text, at + 1));
}

bool NeedsContext(std::u16string_view text, uint32_t start, uint32_t end) {
  const auto is_inert = [](char16_t unit) { return unit < 0x80; };
  return (start > 0 && !is_inert(text[start - 1])) || (end < text.size() && !is_inert(text[end]));
}

}  // namespace

Shaper& Shaper::Of(const ScaledFace& face, const ShapingMode& mode) {
  return ThreadCache::Current().Get<Shaper>(face.shaping_key(), mode.Key(), face.instance(), face, mode);
}

Shaper::Shaper(const ScaledFace& face, const ShapingMode& mode)
    : harfbuzz_(face, mode),
      mode_(mode),
      uses_tables_(face.instance().uses_tables()),
      keeps_composed_(KeepsComposedLetters(mode)),
      units_until_study_(kUnitsBeforeStudy) {
  AddWork(2e5);  // HarfBuzz makes a plan.
}

void Shaper::StudyFont() {
  // HarfBuzz turns round text that runs against its script, by a rule that looks at all of it.
  const hb_direction_t native = hb_script_get_horizontal_direction(mode_.script);
  if (!uses_tables_ || mode_.direction != native) return;
  const bool fractions = harfbuzz_.Uses(HB_TAG('f', 'r', 'a', 'c')) || harfbuzz_.Uses(HB_TAG('n', 'u', 'm', 'r')) ||
                         harfbuzz_.Uses(HB_TAG('d', 'n', 'o', 'm'));
  AddWork(2e6);
  LayoutRules rules(harfbuzz_.font(), harfbuzz_.Plan().get(), fractions);
  const std::span<const ShapedGlyph> space = words_.Shape(u" ");
  if (!rules.understood() || space.size() != 1 || space[0].index != rules.space()) return;
  lone_space_ = space[0];
  rules_.emplace(std::move(rules));
  if (PairTable::Suits(mode_)) pairs_.emplace(harfbuzz_, *rules_);
}

// Appends as many whole words as the pair table can shape, each with its space, and returns where they end.
uint32_t Shaper::AppendPlainWords(std::u16string_view text, uint32_t start, bool after_space, Glyphs& out) {
  // In steps, so that a paragraph with many other words does not clear room for all its glyphs each time.
  constexpr uint32_t kStep = 128;
  const size_t first = out.size();
  const int32_t space_advance = after_space ? out.back().advance : 0;
  uint32_t stop = start;
  for (uint32_t end = start; stop == end && end < text.size();) {
    end = std::min<uint32_t>(end + kStep, text.size());
    out.resize(first + end - start);
    stop = pairs_->Shape(text, stop, end, after_space || stop > start, out.data() + first + (stop - start));
  }
  if (stop == text.size()) return stop;

  // The word that it stopped in is taken back, with its share of the kerning of the space before it.
  while (stop > start && !IsSeparator(text, stop - 1)) --stop;
  out.resize(first + stop - start);
  if (stop > start) {
    out.back().advance = lone_space_.advance + out.back().x_offset;
  } else if (after_space) {
    out.back().advance = space_advance;
  }
  return stop;
}

// What the glyphs that come out of a word do not show.
bool Shaper::DependsOnOtherWords(std::u16string_view word) {
  bool comes_apart = false;
  for (size_t at = 0; at < word.size();) {
    const char32_t character = NextCodePoint(word, at);
    if (character == kFractionSlash) return true;
    if (character < 0x80 || !InfoOf(character).Is(kIgnorable | kDecomposes)) continue;
    hb_codepoint_t glyph = 0;
    const auto look_up = [&] { return hb_font_get_nominal_glyph(harfbuzz_.font(), character, &glyph) != 0; };
    if (InfoOf(character).Is(kDecomposes)) {
      comes_apart |= !keeps_composed_ || !look_up();
      continue;
    }
    // The glyph of an invisible character is replaced at the end.
    look_up();
    if (rules_->ReachesPastSpace(glyph)) return true;
  }
  return comes_apart && ChangesBesideMark(word);
}

// HarfBuzz sorts and joins the parts of such letters again only if there is a mark somewhere in the run.
bool Shaper::ChangesBesideMark(std::u16string_view word) {
  const std::span<const ShapedGlyph> shaped = words_.Shape(word);
  const std::vector<ShapedGlyph> alone(shaped.begin(), shaped.end());
  const std::span<const ShapedGlyph> beside = words_.Shape(std::u16string(word) + u" .\u0301");
  const auto look = [](const ShapedGlyph& glyph) {
    return std::tuple(glyph.cluster, uint32_t{glyph.index}, glyph.x_offset, glyph.y_offset);
  };
  const auto end = std::ranges::lower_bound(beside, word.size(), {}, &ShapedGlyph::cluster);
  return !std::ranges::equal(alone, std::span(beside.begin(), end), {}, look, look);
}

// Shapes a word between its spaces. Both neighbours of a space may move it, and their effects add up.
bool Shaper::AppendWord(std::u16string_view text, uint32_t start, uint32_t end, bool after_space, bool before_space,
                        Glyphs& out) {
  const uint32_t from = start - static_cast<uint32_t>(after_space);
  const std::u16string_view piece = text.substr(from, end + static_cast<uint32_t>(before_space) - from);
  if (DependsOnOtherWords(piece)) return false;
  std::span<const ShapedGlyph> glyphs = words_.Shape(piece);
  const auto is_space_at = [&](size_t glyph, size_t neighbour, uint32_t cluster) {
    return glyphs[glyph].index == lone_space_.index && glyphs[glyph].cluster == cluster &&
           (neighbour >= glyphs.size() || glyphs[neighbour].cluster != cluster);
  };
  if (glyphs.empty() || (after_space && !is_space_at(0, 1, 0)) ||
      (before_space && !is_space_at(glyphs.size() - 1, glyphs.size() - 2, piece.size() - 1)) ||
      std::ranges::any_of(glyphs, [&](const ShapedGlyph& glyph) { return rules_->ReachesPastSpace(glyph.index); })) {
    return false;
  }

  if (after_space) {
    ShapedGlyph& space = out.back();
    const bool moved = space.advance != lone_space_.advance || space.x_offset != lone_space_.x_offset ||
                       space.y_offset != lone_space_.y_offset;
    // A mark that sat on the space would have had to move with it.
    if (moved && glyphs.size() > 1 &&
        hb_ot_layout_get_glyph_class(hb_font_get_face(harfbuzz_.font()), glyphs[1].index) ==
            HB_OT_LAYOUT_GLYPH_CLASS_MARK)
      return false;
    space.advance += glyphs[0].advance - lone_space_.advance;
    space.x_offset += glyphs[0].x_offset - lone_space_.x_offset;
    space.y_offset += glyphs[0].y_offset - lone_space_.y_offset;
    glyphs = glyphs.subspan(1);
  }
  for (const ShapedGlyph& glyph : glyphs) out.emplace_back(glyph).cluster += from;
  return true;
}

// Shapes from `start` to the end of `text`. False if a rule may reach from one word into the next.
bool Shaper::ShapeByWords(std::u16string_view text, uint32_t start, Glyphs& out) {
  for (uint32_t at = start; at < text.size();) {
    if (pairs_) at = AppendPlainWords(text, at, at > start, out);
    if (at == text.size()) break;
    uint32_t end = at;
    while (end < text.size() && !IsSeparator(text, end)) ++end;
    if (!AppendWord(text, at, end, at > start, end < text.size(), out)) return false;
    at = end + 1;
  }
  return true;
}

void Shaper::Shape(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out) {
  if (!MayTakeShortcuts() || (IsCursive(mode_.script) && NeedsContext(text, start, end)))
    return harfbuzz_.Shape(text, start, end, out);
  if (units_until_study_ > 0) {
    // In this order, a study that is aborted is made again.
    if (units_until_study_ <= end - start) StudyFont();
    units_until_study_ -= std::min<size_t>(units_until_study_, end - start);
  }

  const size_t first = out.size();
  if (!rules_ || !ShapeByWords(text.substr(0, end), start, out)) {
    out.resize(first);
    for (const ShapedGlyph& glyph : words_.Shape(text.substr(start, end - start)))
      out.emplace_back(glyph).cluster += start;
  }
  const size_t bytes =
      sizeof(Shaper) + words_.bytes() + (rules_ ? rules_->bytes() : 0) + (pairs_ ? pairs_->bytes() : 0);
  if (bytes != reported_bytes_) SetBytes(reported_bytes_ = bytes);
}

}  // namespace punchcut
