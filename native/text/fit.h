#pragma once

#include <functional>

#include "native/text/request.h"
#include "native/text/shaped_text.h"

namespace punchcut {

// Scales all fonts of the request to the largest size in its range at which the text fits whole, or else to the least.
// The text is shaped once; each size that is tried only breaks it into lines. `ink_fits` judges the size that the
// request has when it is called.
void FitToBox(TextRequest& request, ShapedText& shaped, const std::function<bool()>& ink_fits);

}  // namespace punchcut
