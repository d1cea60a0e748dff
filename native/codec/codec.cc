#include "native/codec/codec.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "native/codec/bmp.h"
#include "native/codec/jpeg.h"
#include "native/codec/lss16.h"
#include "native/codec/png.h"
#include "native/codec/pnm.h"
#include "native/core/error.h"
#include "native/image/convert.h"

namespace punchcut {
namespace {

struct Signature {
  size_t offset;
  std::string_view text;
  const char* name;
};

// Files that people are likely to bring, so that the message can name them.
constexpr std::array<Signature, 9> kOtherTypes = {{{0, "GIF8", "GIF"},
                                                   {8, "WEBP", "WebP"},
                                                   {4, "ftypavi", "AVIF"},
                                                   {4, "ftyphei", "HEIC"},
                                                   {0, "II*", "TIFF"},
                                                   {0, {"MM\0*", 4}, "TIFF"},
                                                   {0, "%PDF", "PDF"},
                                                   {0, "<svg", "SVG"},
                                                   {0, "<?xml", "XML"}}};

[[noreturn]] void FailUnknown(std::string_view content) {
  constexpr const char* kKnown = "a PNG, JPEG, BMP, PNM or LSS16 image.";
  for (const auto& [offset, text, name] : kOtherTypes) {
    if (content.substr(std::min(offset, content.size())).starts_with(text)) {
      Fail(kBadImage, "The file is ", name, ", not ", kKnown);
    }
  }
  Fail(kBadImage, "The file is not ", kKnown);
}

}  // namespace

Image DecodeImage(std::span<const uint8_t> file) {
  CheckLimit(Limit::kImageBytes, static_cast<double>(file.size()));
  if (file.empty()) Fail(kBadImage, "The image file is empty.");
  const std::string_view content(reinterpret_cast<const char*>(file.data()), file.size());
  if (content.starts_with("\x89PNG")) return DecodePng(file);
  if (content.starts_with("\xff\xd8")) return DecodeJpeg(file);
  if (content.starts_with("BM")) return DecodeBmp(file);
  if (std::ranges::mismatch(file, lss16::kMagic).in2 == lss16::kMagic.end()) {
    return Converted(lss16::Decode(file).indices, Format::kRgba);
  }
  // A text editor may have put a byte order mark before a plain PNM file.
  const size_t start = content.starts_with("\xef\xbb\xbf") ? 3 : 0;
  const std::string_view magic = content.substr(start, 2);
  if (magic >= "P1" && magic <= "P7") return DecodePnm(file.subspan(start));
  FailUnknown(content);
}

}  // namespace punchcut
