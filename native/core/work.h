#pragma once

#include "native/core/cancel.h"

namespace punchcut {

// Short input can ask for much work, so the stages count theirs, and a call that passes its allowance is refused. A
// step is about a nanosecond, and a byte that is kept counts as at least three. bench/cost.mjs checks those estimates.

// The allowance under the limits that docs/servers.md advises, or lower ones. It grows with higher limits.
inline constexpr double kLeastWorkAllowed = 6e8;

// Throws LIMIT_EXCEEDED if one call may not take so many steps.
void CheckWork(double steps);

// Of this thread's present call, or of its last. The outermost CacheScope starts the count.
inline constinit thread_local double work_done = 0;

// Call it before the work where the amount is known. It is also a place at which an aborted job stops.
inline void AddWork(double steps) {
  CheckCancelled();
  work_done += steps;
  if (work_done > kLeastWorkAllowed) CheckWork(work_done);
}

}  // namespace punchcut
