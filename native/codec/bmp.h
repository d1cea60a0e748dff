#pragma once

#include "native/codec/bytes.h"
#include "native/image/image.h"

namespace punchcut {

// The ways in which a BMP file stores its pixels.
enum class BmpCompression : uint8_t { kNone = 0, kRle8 = 1, kRle4 = 2, kBitFields = 3, kAlphaBitFields = 6 };

inline constexpr size_t kBmpFileHeaderBytes = 14;

constexpr size_t BmpStride(size_t width, int bits) { return (width * bits + 31) / 32 * 4; }

Image DecodeBmp(std::span<const uint8_t> file);

// Lossless: with a palette for a grey or indexed format, 24 bits for other solid images, and otherwise 32.
Bytes EncodeBmp(const ImageView& image);

}  // namespace punchcut
