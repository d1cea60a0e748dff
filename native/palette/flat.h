#pragma once

#include "native/image/view.h"
#include "native/palette/histogram.h"

namespace punchcut {

// The colours that fill flat areas, which dithering should leave alone. The bands of a slow gradient are flat too, but
// need dithering most; they are told by having a close colour that covers a like area.
Histogram FlatColors(const ImageView& image);

}  // namespace punchcut
