#pragma once

#include "native/palette/wu.h"

namespace punchcut {

// Ward's method: joins the two clusters whose union adds the least squared error, until `count` are left. The first
// `fixed` neither move nor join one another.
void MergeClusters(WeightedPoints& clusters, size_t fixed, size_t count);

}  // namespace punchcut
