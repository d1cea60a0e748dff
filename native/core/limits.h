#pragma once

#include <cstdint>

namespace punchcut {

// The limits hold for the whole process. src/core/limits.ts lists them in this order.
enum class Limit : uint8_t { kTextLength, kFontSize, kPixels, kFontBytes, kImageBytes, kCount };

double GetLimit(Limit limit);
void SetLimit(Limit limit, double value);

// These throw LIMIT_EXCEEDED; call them before memory is taken. Doubles, so that no caller's arithmetic overflows.
void CheckLimit(Limit limit, double amount);
void CheckImageSize(double width, double height);

// No image is wider or taller, whatever the limits, so coordinates and row sizes fit an int.
inline constexpr int kMaxImageSide = 1 << 26;

}  // namespace punchcut
