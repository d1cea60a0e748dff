#include "native/codec/codec.h"

#include <string_view>

#include "native/codec/png.h"
#include "native/core/error.h"

namespace punchcut {

Image DecodeImage(std::span<const uint8_t> file) {
  CheckLimit(Limit::kImageBytes, static_cast<double>(file.size()));
  if (file.empty()) Fail(kBadImage, "The image file is empty.");
  const std::string_view start(reinterpret_cast<const char*>(file.data()), file.size());
  if (start.starts_with("\x89PNG")) return DecodePng(file);
  Fail(kBadImage, "The file is not a PNG image.");
}

}  // namespace punchcut
