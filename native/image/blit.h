#pragma once

#include "native/core/limits.h"
#include "native/image/blend.h"
#include "native/image/view.h"

namespace punchcut {

inline constexpr Rect kEveryPixel = {0, 0, kMaxImageSide, kMaxImageSide};

struct BlitOptions {
  Matrix placement;         // From source pixels to target pixels.
  Rect clip = kEveryPixel;  // The part of the target that may change.
  uint8_t opacity = 255;
  bool smooth = true;       // Interpolates when enlarging, averages when shrinking, and softens slanted edges.
  Rect part = kEveryPixel;  // The part of the source to draw. Nothing outside it bleeds in.
  Color tint = {255, 255, 255, 255};  // Multiplies the source.
  Blend blend = Blend::kOver;
};

// Draws one image on another, or on itself. They may have any formats.
void Blit(const ImageView& source, const ImageView& target, const BlitOptions& options);

}  // namespace punchcut
