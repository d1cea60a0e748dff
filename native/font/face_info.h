#pragma once

#include <hb.h>

#include <string>
#include <vector>

#include "native/core/geometry.h"
#include "native/font/freetype.h"
#include "native/font/harfbuzz.h"

namespace punchcut {

inline constexpr hb_tag_t kWeightAxis = HB_TAG('w', 'g', 'h', 't'), kWidthAxis = HB_TAG('w', 'd', 't', 'h'),
                          kItalicAxis = HB_TAG('i', 't', 'a', 'l'), kSlantAxis = HB_TAG('s', 'l', 'n', 't'),
                          kOpticalSizeAxis = HB_TAG('o', 'p', 's', 'z');

struct Axis {
  hb_tag_t tag;
  std::string name;
  double min, normal, max;
};

struct NamedInstance {
  std::string name;
  std::vector<double> coordinates;  // One for each axis.
};

// One size of a font's bitmaps.
struct BitmapStrike {
  double size;  // Pixels per em.
  int width, height;
};

struct FaceInfo {
  std::string family, style, postscript_name, format;
  std::vector<std::string> other_families;  // Older and translated names, by which it can be matched too.
  int index = 0;
  int units_per_em = 0;
  uint32_t glyph_count = 0;
  int weight = 400;
  int width_class = 5;  // 1 to 9, as in the OS/2 table.
  bool italic = false, fixed_width = false;
  // Whether HarfBuzz can read it. FreeType opens more: the formats without tables, and some rare wrappings of them.
  bool has_tables = false;
  bool has_outlines = false, has_svg = false, has_colr = false, has_color_bitmaps = false;
  Box bounds;  // Of all outlines, in font units with y down.
  std::vector<Axis> axes;
  std::vector<NamedInstance> instances;
  std::vector<BitmapStrike> strikes;

  bool has_color() const { return has_colr || has_color_bitmaps; }
  // A font of plain bitmaps is drawn at its nearest strike; all others scale.
  bool scalable() const { return has_outlines || has_color_bitmaps; }
  const Axis* FindAxis(hb_tag_t tag) const;
  // The axis of weight or width, if it counts as CSS does. Apple's early variable fonts count both around 1.
  const Axis* FindStyleAxis(hb_tag_t tag) const;
};

FaceInfo ReadFaceInfo(FT_Face face, hb_face_t* tables);

// An entry of the name table as UTF-8, in English unless a language is given. Empty if there is none.
std::string ReadName(hb_face_t* tables, unsigned id, hb_language_t language = HB_LANGUAGE_INVALID);

}  // namespace punchcut
