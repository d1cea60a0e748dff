#pragma once

#include <string>

#include "native/font/scaled_face.h"
#include "native/raster/glyph_bitmap.h"

namespace punchcut {

// src/atlas/options.ts lists these in the same order.
enum class AtlasMode : uint8_t { kGray, kColor, kLcd, kSdf, kMsdf, kCount };

struct SpriteSettings {
  AtlasMode mode;
  double range;
  int oversample;
  double size;  // Pixels per em; zero for the face's own.
  int max_width, max_height;
};

// src/atlas/sprites.ts lists these in the same order.
enum class SpriteStatus : uint8_t { kPlain, kColored, kTooLarge, kNoOutline };

// A glyph as an atlas holds it, in the channels of its mode. One that is too large has only its box.
struct Sprite {
  SpriteStatus status;
  GlyphBitmap bitmap;
  double advance;
};

Sprite DrawSprite(const ScaledFace& face, uint32_t glyph, const SpriteSettings& settings);

// Whether a glyph has colours of its own, but nothing in `path`, its outline.
bool IsOnlyPicture(const ScaledFace& face, uint32_t glyph, const Path& path);
// The same, or it is of a bitmap font, whose outlines are only those of its pixels.
bool LacksOutline(const ScaledFace& face, uint32_t glyph, const Path& path);

// Equal for faces whose glyphs differ only in size.
std::string StyleOf(const ScaledFace& face);

}  // namespace punchcut
