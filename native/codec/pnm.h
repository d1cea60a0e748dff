#pragma once

#include <optional>

#include "native/codec/bytes.h"
#include "native/image/image.h"

namespace punchcut {

// src/codec/types.ts lists these in the same order.
enum class PnmKind : uint8_t { kPbm, kPgm, kPpm, kPam, kCount };

// The first image of a Netpbm file, from P1 to P7.
Image DecodePnm(std::span<const uint8_t> file);

// Without a kind, the one that suits the image's format and loses nothing. Only PAM keeps alpha.
Bytes EncodePnm(const ImageView& image, std::optional<PnmKind> kind, Color background);

}  // namespace punchcut
