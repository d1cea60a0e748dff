#include "native/text/harfbuzz_shaper.h"

#include "native/core/utf16.h"
#include "native/core/work.h"
#include "native/text/characters.h"
#include "native/text/spelling.h"

namespace punchcut {
namespace {

using Buffer = Owned<hb_buffer_t, hb_buffer_destroy>;

constexpr uint32_t kLongestKeptBuffer = 4096;

bool HasUnknownGlyph(hb_buffer_t* buffer) {
  const std::span glyphs(hb_buffer_get_glyph_infos(buffer, nullptr), hb_buffer_get_length(buffer));
  return std::ranges::find(glyphs, 0U, &hb_glyph_info_t::codepoint) != glyphs.end();
}

// HarfBuzz's time grows as the square of a cluster's length, and of a row of invisible characters. No writing has one
// as long as this.
constexpr uint32_t kLongestCluster = 256;

bool SplitsSurrogates(std::u16string_view text, uint32_t at) { return CodePointAt(text, at - 1) > 0xFFFF; }

bool StartsCluster(std::u16string_view text, uint32_t at) {
  if (SplitsSurrogates(text, at)) return false;
  const char32_t before = CodePointAt(text, at >= 2 && SplitsSurrogates(text, at - 1) ? at - 2 : at - 1);
  const char32_t after = CodePointAt(text, at);
  return !InfoOf(before).Is(CharInfo::kHolds) && !InfoOf(after).Is(CharInfo::kExtends | CharInfo::kIgnorable) &&
         !IsMark(after);
}

// How much of text[start, end) can be shaped in one call.
uint32_t EndOfPiece(std::u16string_view text, uint32_t start, uint32_t end) {
  for (uint32_t cluster = start; end - cluster > kLongestCluster;) {
    const uint32_t furthest = cluster + kLongestCluster;
    uint32_t next = furthest;
    while (next > cluster && !StartsCluster(text, next)) --next;
    if (next == cluster) return furthest - static_cast<uint32_t>(SplitsSurrogates(text, furthest));
    cluster = next;
  }
  return end;
}

}  // namespace

HarfBuzzShaper::HarfBuzzShaper(const ScaledFace& face, const ShapingMode& mode)
    : font_(face.instance().font()),
      // With no language given HarfBuzz gets none, rather than the locale's.
      properties_{mode.direction, mode.script, hb_language_from_string(face.settings().language.c_str(), -1)} {
  const auto turn_off = [&](const char* tag) {
    features_.push_back({hb_tag_from_string(tag, 4), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
  };
  if (mode.spaced) {
    for (const char* tag : {"liga", "clig", "calt"}) turn_off(tag);
  }
  if (mode.monospaced) turn_off("kern");
  features_.insert(features_.end(), face.settings().features.begin(), face.settings().features.end());
}

void HarfBuzzShaper::Shape(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out) const {
  while (start < end) {
    const uint32_t stop = EndOfPiece(text, start, end);
    ShapePiece(text, start, stop, out);
    start = stop;
  }
}

void HarfBuzzShaper::ShapePiece(std::u16string_view text, uint32_t start, uint32_t end, Glyphs& out) const {
  AddWork(1000 + 1000.0 * (end - start));
  static thread_local const Buffer kept(hb_buffer_create());
  const Buffer own(end - start > kLongestKeptBuffer ? hb_buffer_create() : nullptr);
  hb_buffer_t* buffer = own ? own.get() : kept.get();
  hb_buffer_clear_contents(buffer);
  hb_buffer_add_utf16(buffer, reinterpret_cast<const uint16_t*>(text.data()), static_cast<int>(text.size()), start,
                      static_cast<int>(end - start));
  hb_buffer_set_segment_properties(buffer, &properties_);
  if (hb_buffer_allocation_successful(buffer) == 0) throw std::bad_alloc();
  hb_shape(font_, buffer, features_.data(), features_.size());
  if (HasUnknownGlyph(buffer) && RefillComposed(font_, text, start, end, buffer))
    hb_shape(font_, buffer, features_.data(), features_.size());

  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, nullptr);
  if (positions == nullptr) return;
  const bool backward = HB_DIRECTION_IS_BACKWARD(properties_.direction),
             vertical = HB_DIRECTION_IS_VERTICAL(properties_.direction);
  uint32_t cluster = start;
  for (unsigned i = 0; i < count; ++i) {
    const unsigned at = backward ? count - 1 - i : i;
    // Later stages search by cluster, so even a font that exhausts HarfBuzz's limits must leave them in order.
    cluster = std::clamp(infos[at].cluster, cluster, end - 1);
    const bool unsafe = (hb_glyph_info_get_glyph_flags(&infos[at]) & HB_GLYPH_FLAG_UNSAFE_TO_BREAK) != 0;
    const hb_glyph_position_t& position = positions[at];
    out.push_back({cluster, infos[at].codepoint, unsafe ? uint32_t{ShapedGlyph::kUnsafeToBreak} : 0U,
                   vertical ? -position.y_advance : position.x_advance, position.x_offset, position.y_offset});
  }
}

Owned<hb_shape_plan_t, hb_shape_plan_destroy> HarfBuzzShaper::Plan() const {
  unsigned count = 0;
  const int* coordinates = hb_font_get_var_coords_normalized(font_, &count);
  return Owned<hb_shape_plan_t, hb_shape_plan_destroy>(hb_shape_plan_create_cached2(
      hb_font_get_face(font_), &properties_, features_.data(), features_.size(), coordinates, count, nullptr));
}

bool HarfBuzzShaper::Uses(hb_tag_t feature) const {
  return std::ranges::any_of(features_,
                             [&](const hb_feature_t& each) { return each.tag == feature && each.value != 0; });
}

}  // namespace punchcut
