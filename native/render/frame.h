#pragma once

// Where a layout's parts lie, before anything is drawn.
#include "native/render/paint.h"
#include "native/text/layout.h"

namespace punchcut {

// The pixels that the plain text touches, from its origin.
Rect InkOf(const Layout& layout);

// The lines' box for this paint. An anchor holds text by the same point whichever way it runs.
Box LinesBox(const Layout& layout, const Paint& paint);

Box Padded(const Box& box, const Box& padding);

// From the layout's space to one whose origin is the anchor, with the paint's scaling and transform.
Matrix AnchorMatrix(const Layout& layout, const Paint& paint);

// In the line's own space.
Box BackgroundOf(const Layout& layout, const Line& line, const Segment& segment);
std::vector<Box> DecorationsOf(const Layout& layout, const Segment& segment, const TextPaint& style);

}  // namespace punchcut
