#pragma once

#include "native/image/view.h"

namespace punchcut {

// Whole-byte pixels without a palette, to and from straight RGBA. rows.h covers every format.
void UnpackChannels(Format format, const uint8_t* in, size_t count, Color* out);
void PackChannels(Format format, const Color* in, size_t count, uint8_t* out);

}  // namespace punchcut
