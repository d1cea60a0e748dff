#pragma once

#include <memory>

#include "native/image/view.h"
#include "native/sdl/window.h"

namespace punchcut::sdl {

// src/sdl/binding.ts lists these in the same order.
enum class TextureKind : uint8_t {
  kColor,
  kMask,   // White, with the image's alpha, or else its grey, as alpha: a tint gives it any colour.
  kFrame,  // Solid, over black, and quick to replace.
  kCount,
};

struct Sprite {
  Rect source;
  Box target;
  double degrees;  // Clockwise, about the pivot.
  Point pivot;     // From the target's top left.
  int flips;       // 1 mirrors left to right, 2 top to bottom.
  Color tint;
  bool additive;
};

// Pixels that a window's renderer holds. They go with the window, after which this does nothing.
class Texture {
 public:
  Texture(const std::shared_ptr<Window>& window, int width, int height, TextureKind kind, bool smooth);
  ~Texture();
  Texture(const Texture&) = delete;
  Texture& operator=(const Texture&) = delete;

  // Copies a part of an image of the texture's size.
  void Update(const ImageView& image, const Rect& part);
  void Draw(const Sprite& sprite);

 private:
  std::weak_ptr<Window> window_;
  abi::Texture* texture_ = nullptr;  // Null if it has no pixels.
  Rect bounds_;
  TextureKind kind_;
  bool smooth_;
};

}  // namespace punchcut::sdl
