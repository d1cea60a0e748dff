#pragma once

#include "native/atlas/edges.h"

namespace punchcut {

// The border of what the loops fill by the nonzero rule: edges are cut where they cross, and buried parts are dropped.
// Whatever the winding was, the inside then lies where Cross(edge.step(), point - edge.from) is positive.
std::vector<Loop> SilhouetteOf(const std::vector<Loop>& loops);

}  // namespace punchcut
