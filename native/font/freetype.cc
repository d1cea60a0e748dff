#include "native/font/freetype.h"

#include FT_MODULE_H
#include FT_PARAMETER_TAGS_H

#include <cstdlib>

#include "native/core/error.h"
#include "native/core/limits.h"

namespace punchcut {
namespace {

// A packed font can claim any size, and FreeType unpacks it in one block.
bool WithinLimit(long size) { return static_cast<double>(size) <= std::max(GetLimit(Limit::kFontBytes), 3e8); }

FT_MemoryRec_ memory = {
    .alloc = [](FT_Memory, long size) { return WithinLimit(size) ? std::malloc(size) : nullptr; },
    .free = [](FT_Memory, void* block) { std::free(block); },
    .realloc = [](FT_Memory, long, long size,
                  void* block) { return WithinLimit(size) ? std::realloc(block, size) : nullptr; },
};

// Unlike FT_Init_FreeType, this does not read FREETYPE_PROPERTIES, so the environment cannot change a pixel.
std::shared_ptr<FT_LibraryRec_> NewLibrary() {
  FT_Library library = nullptr;
  if (FT_New_Library(&memory, &library) != 0) throw std::bad_alloc();
  FT_Add_Default_Modules(library);
  return {library, FT_Done_Library};
}

FT_Open_Args FromMemory(std::span<const uint8_t> bytes) {
  return {.flags = FT_OPEN_MEMORY, .memory_base = bytes.data(), .memory_size = static_cast<FT_Long>(bytes.size())};
}

}  // namespace

const std::shared_ptr<FT_LibraryRec_>& ThreadLibrary() {
  static thread_local const std::shared_ptr<FT_LibraryRec_> library = NewLibrary();
  return library;
}

OpenFace::OpenFace(const FaceSource& source, const std::string& name, Sbix sbix) {
  if (source.bytes.empty()) Fail(kBadFont, name, " is empty.");
  FT_Parameter ignore_sbix{FT_PARAM_TAG_IGNORE_SBIX, nullptr};
  FT_Open_Args arguments = FromMemory(source.bytes);
  if (sbix == Sbix::kIgnore) {
    arguments.flags |= FT_OPEN_PARAMS;
    arguments.num_params = 1;
    arguments.params = &ignore_sbix;
  }
  FT_Face face = nullptr;
  const FT_Error error = FT_Open_Face(library_.get(), &arguments, source.index, &face);
  if (error == FT_Err_Unknown_File_Format) Fail(kBadFont, name, " is not a font, or is cut off or damaged.");
  if (error != 0) Fail(kBadFont, name, " is cut off or damaged, or is not a font (", DescribeError(error), ").");
  face_.reset(face);

  if (source.attachment.empty()) return;
  arguments = FromMemory(source.attachment);
  if (const FT_Error refused = FT_Attach_Stream(face, &arguments)) {
    Fail(kBadFont, name, " cannot take these metrics, which must be the AFM or PFM file of a Type 1 font (",
         DescribeError(refused), ").");
  }
}

std::string DescribeError(FT_Error error) {
  // FT_Error_String is compiled out by default; the header is made to be read again as a table.
#undef FTERRORS_H_
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(error)) {
#define FT_ERRORDEF(name, value, message) \
  case value:                             \
    return message;
#define FT_ERROR_END_LIST   \
  default:                  \
    return "unknown error"; \
    }
#include FT_ERRORS_H
}

}  // namespace punchcut
