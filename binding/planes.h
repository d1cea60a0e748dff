#pragma once

#include <vector>

#include "binding/call.h"
#include "native/core/plane.h"

namespace punchcut::binding {

// Two arguments: width and height, within the limits on an image.
Extent ReadExtent(Call& call);

// Three arguments, as `planeArguments` in src/core/plane.ts gives them: at least one plane, each with all of the
// extent inside its array. The memory is borrowed, so this is not for async jobs.
std::vector<Plane> ReadPlanes(Call& call, Extent extent);

}  // namespace punchcut::binding
