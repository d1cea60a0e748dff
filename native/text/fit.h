#pragma once

#include "native/text/request.h"
#include "native/text/shaped_text.h"

namespace punchcut {

// Scales all fonts of the request to the largest size in its range at which the text fits whole, or else to the least.
// The text is shaped once; each size that is tried only breaks it into lines.
void FitToBox(TextRequest& request, ShapedText& shaped);

}  // namespace punchcut
