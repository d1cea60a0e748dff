#include <hb-ot.h>

#include "native/core/table_reader.h"
#include "native/font/glyph_loader.h"
#include "native/font/instance.h"

namespace punchcut {
namespace {

Metrics FromTables(const Instance& instance) {
  const auto read = [&](hb_ot_metrics_tag_t tag) {
    hb_position_t value = 0;
    hb_ot_metrics_get_position(instance.font(), tag, &value);
    return static_cast<double>(value);
  };
  Metrics metrics{
      .ascent = read(HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
      .descent = -read(HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER),
      .line_gap = read(HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP),
      .cap_height = read(HB_OT_METRICS_TAG_CAP_HEIGHT),
      .x_height = read(HB_OT_METRICS_TAG_X_HEIGHT),
      .underline_offset = -read(HB_OT_METRICS_TAG_UNDERLINE_OFFSET),
      .underline_thickness = read(HB_OT_METRICS_TAG_UNDERLINE_SIZE),
      .strikethrough_offset = -read(HB_OT_METRICS_TAG_STRIKEOUT_OFFSET),
      .strikethrough_thickness = read(HB_OT_METRICS_TAG_STRIKEOUT_SIZE),
      .max_advance = 1.0 * TableReader(BytesOf(TableOf(instance.face().tables(), "hhea"))).U16(10),
  };
  if (metrics.ascent + metrics.descent <= 0) {
    metrics.ascent = read(HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_ASCENT);
    metrics.descent = read(HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_DESCENT);
  }
  return metrics;
}

Metrics FromFreeType(const Instance& instance) {
  FT_Face face = GlyphLoader::Of(instance).face();
  if (instance.strike() != Instance::kNoStrike) {
    const FT_Size_Metrics& size = face->size->metrics;
    const auto pixels = [](FT_Pos value) { return std::round(static_cast<double>(value) / 64); };
    return {.ascent = pixels(size.ascender),
            .descent = -pixels(size.descender),
            .line_gap = pixels(size.height - size.ascender + size.descender),
            .max_advance = pixels(size.max_advance)};
  }
  return {.ascent = 1.0 * face->ascender,
          .descent = -1.0 * face->descender,
          .line_gap = 1.0 * (face->height - face->ascender + face->descender),
          .underline_offset = -face->underline_position - face->underline_thickness / 2.0,
          .underline_thickness = 1.0 * face->underline_thickness,
          .max_advance = 1.0 * face->max_advance_width};
}

double HeightOf(const Instance& instance, char letter, double otherwise) {
  const uint32_t glyph = instance.face().original().GlyphIndex(letter);
  if (glyph == 0) return otherwise;
  if (!instance.uses_tables()) return GlyphLoader::Of(instance).Top(glyph);
  hb_glyph_extents_t extents{};
  hb_font_get_glyph_extents(instance.font(), glyph, &extents);
  return extents.y_bearing > 0 ? extents.y_bearing : otherwise;
}

// What the font states, unless its own letter is far from that.
double CredibleHeight(const Instance& instance, char letter, double stated, double estimate) {
  constexpr double kMostRatio = 1.25;
  const bool is_possible = stated > 0 && stated <= 2 * instance.units_per_em();
  const double measured = HeightOf(instance, letter, is_possible ? stated : estimate);
  return stated > 0 && stated <= measured * kMostRatio && measured <= stated * kMostRatio ? stated : measured;
}

}  // namespace

// What the font leaves out, or states absurdly, is measured from its letters, or estimated from the em.
Metrics ReadMetrics(const Instance& instance) {
  Metrics metrics = instance.uses_tables() ? FromTables(instance) : FromFreeType(instance);
  const double em = instance.units_per_em();
  if (metrics.ascent + metrics.descent <= 0) {
    metrics.ascent = 0.8 * em;
    metrics.descent = 0.2 * em;
  }
  metrics.line_gap = std::max(metrics.line_gap, 0.0);
  metrics.cap_height = CredibleHeight(instance, 'H', metrics.cap_height, 0.7 * em);
  metrics.x_height = CredibleHeight(instance, 'x', metrics.x_height, 0.5 * em);
  const auto is_thickness = [&](double thickness) { return thickness > 0 && thickness <= em / 3; };
  if (!is_thickness(metrics.underline_thickness)) {
    metrics.underline_thickness = em / 14;
    metrics.underline_offset = em / 10;
  }
  if (metrics.underline_offset < -metrics.x_height / 2 || metrics.underline_offset > em)
    metrics.underline_offset = em / 10;
  const double struck_at = -metrics.strikethrough_offset;
  if (!is_thickness(metrics.strikethrough_thickness) || struck_at < metrics.x_height / 4 ||
      struck_at > std::max(metrics.cap_height, metrics.x_height)) {
    metrics.strikethrough_thickness = metrics.underline_thickness;
    metrics.strikethrough_offset = -(metrics.x_height + metrics.underline_thickness) / 2;
  }
  if (instance.strike() != Instance::kNoStrike) {
    for (double* offset : {&metrics.underline_offset, &metrics.strikethrough_offset}) *offset = std::round(*offset);
    metrics.underline_thickness = metrics.strikethrough_thickness =
        std::max(std::round(metrics.underline_thickness), 1.0);
  }
  const uint32_t space = instance.face().GlyphIndex(' ');
  metrics.space_advance = space != 0 ? hb_font_get_glyph_h_advance(instance.font(), space) : em / 4;
  return metrics;
}

}  // namespace punchcut
