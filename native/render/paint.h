#pragma once

#include <optional>
#include <vector>

#include "native/core/color.h"
#include "native/core/geometry.h"
#include "native/raster/stroke.h"

namespace punchcut {

struct Gradient {
  struct Stop {
    double offset;
    Color color;
  };

  double angle = 90;                            // As in CSS, over the layout's box: degrees clockwise from upward.
  std::optional<std::pair<Point, Point>> ends;  // From the text origin; these replace the angle.
  std::vector<Stop> stops;                      // In order.

  std::pair<Point, Point> EndsIn(const Box& box) const;
};

// How the text of some spans looks.
struct TextPaint {
  Color color{0, 0, 0, 255};
  std::optional<Gradient> gradient;
  Color background;
  bool underline = false, strikethrough = false, overline = false;
  std::optional<Color> decoration_color;
  double stroke_width = 0;
  Color stroke_color;
  Join join = Join::kRound;

  bool has_stroke() const { return stroke_width > 0 && stroke_color.a > 0; }
  bool has_boxes() const { return background.a > 0 || underline || strikethrough || overline; }
};

struct Shadow {
  Point offset;
  double sigma;
  Color color;
};

// The point of the text that is put at the given place. src/render/anchor.ts lists the enums' values in the same order.
struct Anchor {
  enum class Basis : uint8_t { kLine, kCap, kInk, kCount };
  // The value is a share of the box, or of the line from its start, or of the ascent or descent above a baseline.
  enum class From : uint8_t { kOrigin, kBox, kLineStart, kFirstBaseline, kLastBaseline, kCount };
  struct Place {
    From from = From::kOrigin;
    double share = 0;
  };

  Basis basis = Basis::kLine;
  Place x, y;
};

struct Paint {
  std::vector<TextPaint> styles;
  std::vector<uint32_t> style_of_look;  // See Span::look.
  Color background;
  Box padding;  // Each side's width.
  std::optional<Shadow> shadow;
  uint8_t opacity = 255;
  bool linear_light = false;
  std::optional<Box> clip;
  Anchor anchor;
  Point scale_to;  // A zero side follows the other.
  Matrix transform;
};

}  // namespace punchcut
