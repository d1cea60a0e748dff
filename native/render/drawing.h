#pragma once

#include <optional>

#include "native/render/brush.h"
#include "native/render/scene.h"

namespace punchcut {

// A layout with its paint, ready to go onto an image. Use it inside the CacheScope that it was made in.
class Drawing {
 public:
  // Only what reaches `visible` is prepared.
  Drawing(const Layout& layout, const Paint& paint, const Matrix& matrix, const Rect& visible);

  // Of all that is drawn.
  Rect bounds() const;
  // Draws it moved by (x, y), inside `clip`.
  void Draw(const ImageView& target, int x, int y, const Rect& clip) const;
  // The same on an image without row padding that holds all of it and is not written yet, over a background. Writes all
  // of them.
  void DrawFresh(const ImageView& target, int x, int y, const Rect& clip, Color background) const;

 private:
  Brush BrushOf(Layer::Role role, const TextPaint& style, int x, int y) const;
  void DrawSolidly(const ImageView& target, int x, int y, const Rect& clip) const;
  void DrawShadow(const ImageView& target, int x, int y, const Rect& clip) const;

  const Layout& layout_;
  const Paint& paint_;
  Matrix matrix_;
  Scene scene_;
  std::optional<Scene> shadow_;
};

}  // namespace punchcut
