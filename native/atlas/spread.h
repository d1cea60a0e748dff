#pragma once

#include "native/atlas/field_kernels.h"

namespace punchcut {

// Lowers each stick's layer wherever the stick is within `reach` and nearer than what is there.
void SpreadSticks(std::span<const Stick> sticks, const std::array<Layer, 3>& layers, Grid grid, float reach);

}  // namespace punchcut
