#include "native/atlas/text_field.h"

#include "native/atlas/field.h"
#include "native/atlas/sprite.h"
#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/render/glyph_walk.h"

namespace punchcut {
namespace {

Path PathOf(const Layout& layout, const Line& line) {
  Path whole;
  for (const Segment& segment : layout.SegmentsOf(line)) {
    if (segment.hangs) continue;
    for (const Glyph& glyph : layout.GlyphsOf(segment)) {
      const Path path = segment.face->GlyphPath(glyph.index);
      AddWork(1e4 + 300.0 * static_cast<double>(path.points.size()));
      if (LacksOutline(*segment.face, glyph.index, path)) {
        Fail(kInvalidArgument, "The character at offset ", glyph.cluster, " is a picture in ",
             segment.face->face().info().family, ", and a distance field needs an outline. Use an outline font.");
      }
      whole.Append(path, Matrix::Translation(glyph.origin.x, glyph.origin.y) * TurnOf(segment));
    }
  }
  return whole;
}

}  // namespace

GlyphBitmap DrawTextField(const Layout& layout, double range) {
  std::vector<DistanceField> fields;
  Rect box = Enclosing(layout.box());
  CheckImageSize(box.width(), box.height());
  for (const Line& line : layout.lines) box.Include(fields.emplace_back(PathOf(layout, line), range).box());
  GlyphBitmap whole = GlyphBitmap::Blank(box, 1);
  for (const DistanceField& field : fields) {
    if (field.box().empty()) continue;
    GlyphBitmap part = field.Plain();
    for (int y = part.box.top; y < part.box.bottom; ++y) {
      const uint8_t* from = part.At(part.box.left, y);
      uint8_t* to = whole.At(part.box.left, y);
      std::transform(from, from + part.box.width(), to, to, [](uint8_t a, uint8_t b) { return std::max(a, b); });
    }
  }
  return whole;
}

}  // namespace punchcut
