#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "native/font/face.h"

namespace punchcut {

using GlyphPair = std::pair<uint32_t, uint32_t>;

// The pairs among those glyphs, which are sorted, to which GPOS or `kern` gives a value. Some may come twice.
std::vector<GlyphPair> ListedPairs(const Face& face, std::span<const uint32_t> glyphs);

}  // namespace punchcut
