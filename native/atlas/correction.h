#pragma once

#include "native/atlas/field_kernels.h"

namespace punchcut {

// A multi-channel field, as ResolveChannels gives it, and what it was made from.
struct ChannelField {
  Grid grid;
  std::array<uint8_t*, 3> channels;
  const uint8_t* nearest;
  std::span<const Stick> sticks;
  float gain;
};

// Between texels whose channels follow different edges, interpolation can show specks and holes. This gives such a
// texel its median in all channels, wherever that brings the four cells around it nearer to the outline's true shape.
void CorrectErrors(const ChannelField& field);

}  // namespace punchcut
