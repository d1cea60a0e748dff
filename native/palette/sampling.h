#pragma once

#include <cstdint>

namespace punchcut {

// Calls visit(i) for `count` ascending places below `total`: one in each of as many equal stretches, at a spot that
// looks random, so that no pattern in an image lines up with the samples, but is the same on every run.
template <typename Visit>
void ForEachSample(uint64_t total, uint64_t count, Visit visit) {
  if (count >= total) {
    for (uint64_t i = 0; i < total; ++i) visit(i);
    return;
  }
  const uint64_t stretch = (total << 16) / count;
  uint64_t random = count;
  for (uint64_t i = 0; i < count; ++i) {
    random = random * 6364136223846793005 + 1442695040888963407;
    visit((i * stretch + ((random >> 48) * stretch >> 16)) >> 16);
  }
}

}  // namespace punchcut
