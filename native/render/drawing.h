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
  // Counts the work of drawing what lies in `clip`, so that too much is refused before any is done.
  void CountWork(const Rect& clip) const;
  // Draws it moved by (x, y), inside `clip`.
  void Draw(const ImageView& target, int x, int y, const Rect& clip) const;
  // Draws it over a background, and writes every pixel. The image must hold all of it, and have no row padding.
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
