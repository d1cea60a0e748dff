#pragma once

#include <map>
#include <vector>

#include "native/render/glyph_walk.h"
#include "native/render/paint.h"
#include "native/render/shapes.h"

namespace punchcut {

struct Layer {
  // Layers are painted in this order.
  enum class Role : uint8_t { kBackground, kStroke, kSubpixelFill, kFill, kDecoration };

  const TextPaint* style;
  Shapes shapes;
  Shapes holes;  // What a translucent fill keeps clear of its stroke.
};

struct PlacedPicture {
  const ScaledFace* face;
  const Strike* strike;
  const Strike::Entry* entry;
  uint32_t glyph;
  Spot spot;
  uint8_t opacity;
};

// A layout's shapes in pixels, sorted into what is painted together. It points into the thread's cache.
class Scene {
 public:
  // With `gray`, no layer has subpixel coverage.
  Scene(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible, bool gray);

  std::map<std::pair<Layer::Role, uint32_t>, Layer> layers;
  std::vector<PlacedPicture> pictures;
  Rect bounds;
  Rect ink_bounds;  // Without the backgrounds.

 private:
  Layer& LayerOf(Layer::Role role, uint32_t style);
  Shapes& FillOf(const Strike& strike, uint32_t style);
  bool AddMasks(GlyphWalk& walk, std::span<const Glyph> glyphs, uint32_t style);
  void AddFill(const Segment& segment, uint32_t style);
  void AddStroke(const Segment& segment, uint32_t style);
  void AddBoxes(const Line& line, const Segment& segment, uint32_t style);

  const Layout& layout_;
  const Paint& paint_;
  Placement placement_;
  Rect visible_;
  bool gray_;
};

}  // namespace punchcut
