#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <memory>
#include <span>
#include <string>

#include "native/core/owned.h"

namespace punchcut {

// A FreeType library serves one thread at a time, so each has its own.
const std::shared_ptr<FT_LibraryRec_>& ThreadLibrary();

// What FreeType opens a face from. The bytes are borrowed.
struct FaceSource {
  std::span<const uint8_t> bytes;
  int index = 0;
  std::span<const uint8_t> attachment;  // AFM or PFM metrics.
};

// An FT_Face for the calling thread. Members die last to first, so the face closes before its library.
class OpenFace {
 public:
  // FreeType hides the outlines of a font with an sbix table, unless it is told to ignore that table.
  enum class Sbix : uint8_t { kIgnore, kUse };

  // Throws BAD_FONT; `name` says which font, as the start of a sentence.
  OpenFace(const FaceSource& source, const std::string& name, Sbix sbix = Sbix::kIgnore);

  FT_Face get() const { return face_.get(); }
  FT_Face operator->() const { return face_.get(); }

 private:
  std::shared_ptr<FT_LibraryRec_> library_ = ThreadLibrary();
  Owned<FT_FaceRec, FT_Done_Face> face_;
};

std::string DescribeError(FT_Error error);

// Running out of memory is no fault of the font's, and must not be remembered as one.
inline bool Succeeded(FT_Error error) {
  if (error == FT_Err_Out_Of_Memory) throw std::bad_alloc();
  return error == 0;
}

}  // namespace punchcut
