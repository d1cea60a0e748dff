#pragma once

// Drawing a layout. Call these inside a CacheScope.
#include "native/render/drawing.h"

namespace punchcut {

// Draws with the anchor at `at`. Returns the box that holds the lines and all that was drawn.
Rect DrawLayout(const Layout& layout, const Paint& paint, Point at, const ImageView& target);

// The size of a layout's own image, and the way from the layout's space to its pixels.
struct ImageFrame {
  int width, height;
  Matrix matrix;
};

// Whether `QuickFrame` may be used: the text is short and plain, and needs no font but its own.
bool IsQuickToFrame(const TextRequest& request, const Paint& paint);
// What a Rendering would find, without scanning any glyph.
ImageFrame QuickFrame(const Layout& layout, const Paint& paint);

// A layout as an image of its own. The caller provides the memory, once it knows the size.
class Rendering {
 public:
  // Throws LIMIT_EXCEEDED if the image would be too large.
  Rendering(const Layout& layout, const Paint& paint);

  ImageFrame frame() const;
  // Writes every pixel.
  void Draw(const ImageView& target) const;

 private:
  const Paint& paint_;
  Matrix matrix_;
  Rect bounds_;
  Drawing drawing_;
};

// Loads and scans the glyphs ahead of their use, at every position that they can take along a line.
void Preload(const ScaledFace& face, uint32_t glyph);

}  // namespace punchcut
