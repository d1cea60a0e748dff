#include <array>
#include <string>

#include "native/codec/pnm.h"
#include "native/image/census.h"
#include "native/image/convert.h"

namespace punchcut {
namespace {

PnmKind SuitableKind(const ImageView& image) {
  if (!FindTraits(image).solid) return PnmKind::kPam;
  if (image.format == Format::kGray1) return PnmKind::kPbm;
  return BitsPerPixel(image.format) <= 8 && !IsIndexed(image.format) ? PnmKind::kPgm : PnmKind::kPpm;
}

std::string MakePnmHeader(PnmKind kind, const std::string& width, const std::string& height) {
  if (kind == PnmKind::kPam) {
    return "P7\nWIDTH " + width + "\nHEIGHT " + height + "\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n";
  }
  const std::string magic = "P" + std::to_string(4 + static_cast<int>(kind));
  return magic + "\n" + width + " " + height + (kind == PnmKind::kPbm ? "\n" : "\n255\n");
}

}  // namespace

Bytes EncodePnm(const ImageView& image, std::optional<PnmKind> kind, Color background) {
  if (!kind) kind = SuitableKind(image);
  constexpr std::array kFormats = {Format::kGray1, Format::kGray, Format::kRgb, Format::kRgba};
  const Format format = kFormats.at(static_cast<size_t>(*kind));
  const std::string header = MakePnmHeader(*kind, std::to_string(image.width), std::to_string(image.height));
  const size_t stride = RowBytes(format, image.width);

  // A bitmap is inverted at the end, which leaves zeros in the bits that pad its rows.
  Bytes file(header.size() + stride * image.height, 255);
  std::ranges::copy(header, file.begin());
  const std::span samples = std::span(file).subspan(header.size());
  Convert(image, {samples.data(), image.width, image.height, stride, format},
          HasAlpha(format) ? std::nullopt : std::optional(background));
  if (*kind == PnmKind::kPbm) {
    for (uint8_t& byte : samples) byte = ~byte;
  }
  return file;
}

}  // namespace punchcut
