#pragma once

// COLR glyphs of either version. HarfBuzz walks the graph, within its limits on depth and size, and cuts cycles.
#include <hb.h>

#include <array>
#include <variant>
#include <vector>

#include "native/font/scaled_face.h"
#include "native/image/view.h"

namespace punchcut {

// Red, green, blue and alpha from 0 to 1, premultiplied.
using Pigment = std::array<float, 4>;

struct Shader {
  enum class Kind : uint8_t { kSolid, kLinear, kRadial, kSweep };
  struct Stop {
    double offset;
    Pigment pigment;
  };

  Kind kind;
  Matrix matrix;                   // From the space of `geometry` to font units.
  std::array<double, 6> geometry;  // The arguments of HarfBuzz's callback, in order.
  hb_paint_extend_t extend;
  std::vector<Stop> stops;  // Sorted, and at least one.

  Pigment At(Point point) const;
};

struct PushClip {
  Path path;
};
struct PopClip {};
struct PushGroup {};
struct PopGroup {
  hb_paint_composite_mode_t mode;
};

// The steps that draw a glyph, in font units with y up. A Shader paints all of the current clip.
using PaintGraph = std::vector<std::variant<PushClip, PopClip, PushGroup, PopGroup, Shader>>;

// Empty if the glyph is not in the COLR table.
PaintGraph ReadPaintGraph(const ScaledFace& face, uint32_t glyph, Color foreground);
Box BoundsOf(const PaintGraph& graph);
// `target` is 'rgba'; all of it is written.
void DrawPaintGraph(const PaintGraph& graph, const Matrix& matrix, const ImageView& target);

Pigment Composite(hb_paint_composite_mode_t mode, const Pigment& source, const Pigment& backdrop);

}  // namespace punchcut
