#pragma once

#include "native/core/error.h"
#include "native/core/limits.h"
#include "native/font/font.h"

namespace punchcut {

// Calls `use` with the bytes as a font that has no fallbacks, unless they are refused.
template <typename Use>
int WithFont(const uint8_t* data, size_t size, Use use) {
  SetLimit(Limit::kPixels, 1 << 18);
  SetLimit(Limit::kFontBytes, 1 << 24);
  try {
    const CacheScope scope;
    use(Font({Face::Open(FontFile::FromBytes({data, size}, ""), 0, "The font")}, {.system_fallback = false}));
  } catch (const Error&) {
    // A refusal is a right answer.
  }
  return 0;
}

}  // namespace punchcut
