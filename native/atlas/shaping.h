#pragma once

// What shaping can do with a set of characters of one face.
#include <span>
#include <vector>

#include "native/font/scaled_face.h"

namespace punchcut {

// Every glyph that text of these characters can come out as, in order: ligatures, joined forms, mirrored brackets.
std::vector<uint32_t> ReachableGlyphs(const ScaledFace& face, std::span<const uint32_t> characters);

struct KerningPair {
  uint32_t left, right;  // Code points.
  double amount;
};

// The pairs whose advance kerning changes. The font's tables say which pairs to try, and shaping gives the amount.
std::vector<KerningPair> KerningPairs(const ScaledFace& face, std::span<const uint32_t> characters);

}  // namespace punchcut
