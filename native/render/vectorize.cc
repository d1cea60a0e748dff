#include "native/render/vectorize.h"

#include <map>
#include <tuple>

#include "native/raster/color_glyph.h"
#include "native/render/frame.h"
#include "native/render/glyph_walk.h"

namespace punchcut {
namespace {

// Pictures are made larger than they are shown, so that the file can be enlarged.
constexpr double kLeastPictureSize = 128, kMostPictureSize = 1024;

struct Form {
  Path path;
  std::optional<uint32_t> picture;
  Matrix picture_matrix;
};

Form FormOf(const ScaledFace& face, uint32_t glyph, Color color, double magnification, VectorText& result) {
  const std::optional<ColorGlyph> painted = ColorGlyph::Load(face, glyph, color);
  if (!painted) return {face.GlyphPath(glyph)};
  const double scale =
      std::clamp(2 * magnification * face.size().y, kLeastPictureSize, kMostPictureSize) / face.size().y;
  const Matrix enlarge = Matrix::Scaling(scale, scale);
  const Rect box = Enclosing(enlarge(painted->bounds()));
  if (box.empty()) return {};
  result.pictures.push_back(painted->Paint(enlarge, box));
  return {{},
          static_cast<uint32_t>(result.pictures.size() - 1),
          enlarge.Inverse() * Matrix::Translation(box.left, box.top)};
}

}  // namespace

VectorText Vectorize(const Layout& layout, const Paint& paint, double magnification) {
  VectorText result;
  std::map<std::tuple<const ScaledFace*, uint32_t, uint32_t>, Form> forms;
  for (const Line& line : layout.lines) {
    for (const Segment& segment : layout.SegmentsOf(line)) {
      const uint32_t index = paint.style_of_look[layout.request.spans[segment.span].look];
      const TextPaint& style = paint.styles[index];
      const auto add = [&](VectorText::Part part, const std::vector<Box>& boxes) {
        Path path;
        for (const Box& box : boxes) {
          if (!box.empty()) path.AddBox(box);
        }
        if (!path.empty()) result.figures.push_back({part, index, path.Transformed(layout.SpaceOf(line))});
      };
      if (style.background.a > 0) add(VectorText::Part::kBackground, {BackgroundOf(layout, line, segment)});

      Path path;
      for (const Glyph& glyph : segment.hangs ? std::span<const Glyph>() : layout.GlyphsOf(segment)) {
        const auto [entry, is_new] =
            forms.try_emplace({segment.face, glyph.index, segment.face->face().info().has_colr ? index : 0});
        if (is_new) entry->second = FormOf(*segment.face, glyph.index, style.color, magnification, result);
        const Matrix matrix = Matrix::Translation(glyph.origin.x, glyph.origin.y) * TurnOf(segment);
        path.Append(entry->second.path, matrix);
        if (entry->second.picture)
          result.uses.push_back({*entry->second.picture, index, matrix * entry->second.picture_matrix});
      }
      if (!path.empty()) result.figures.push_back({VectorText::Part::kGlyphs, index, std::move(path)});
      add(VectorText::Part::kDecoration, DecorationsOf(layout, segment, style));
    }
  }
  return result;
}

}  // namespace punchcut
