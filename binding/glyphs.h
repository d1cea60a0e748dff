// The numbers by which JavaScript names faces and characters.
#pragma once

#include "native/core/error.h"
#include "native/core/utf16.h"
#include "native/font/face.h"

namespace punchcut::binding {

inline std::shared_ptr<const Face> LiveFace(uint32_t id) {
  std::shared_ptr<const Face> face = Face::ById(id);
  if (!face) Fail(kUseAfterFree, "This face was used after it, or its font, was freed.");
  return face;
}

// Tables are indexed by it, so it must be in range. The last code point is no character.
inline char32_t ToCodePoint(uint32_t number) { return std::min<char32_t>(number, kLastCodePoint); }

}  // namespace punchcut::binding
