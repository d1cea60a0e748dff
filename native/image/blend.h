#pragma once

#include "native/image/view.h"

namespace punchcut {

// src/image/drawing.ts lists these in the same order.
enum class Blend : uint8_t { kOver, kAdd, kCopy, kCount };

// All colours here are straight RGBA.
void BlendColors(Blend blend, const Color* source, size_t count, Color* target);

// Blends onto an image of any format. The span must lie inside it, and be at most kSpanPixels long.
void BlendSpan(Blend blend, const Color* source, const ImageView& target, int x, int y, int count);

// Multiplies each channel, alpha too, by that of `factors` over 255. `out` may be `in`.
void TintColors(const Color* in, size_t count, Color factors, Color* out);

void FillColors(Color color, size_t count, Color* out);

}  // namespace punchcut
