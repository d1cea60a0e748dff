#pragma once

#include "native/codec/lss16.h"

namespace punchcut::lss16 {

struct ImageOptions {
  std::array<std::optional<Color>, kColors> pinned;  // Solid colours that must have these indices.
  Color background;
};

// Encodes any image. A solid one with a palette that fits keeps its indices, unless colours are pinned. Otherwise the
// colours take the free indices in order of appearance, after quantizing if there are too many.
Bytes EncodeImage(const ImageView& image, const ImageOptions& options);

}  // namespace punchcut::lss16
