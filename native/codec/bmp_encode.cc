#include "native/codec/bmp.h"
#include "native/core/cancel.h"
#include "native/image/bits.h"
#include "native/image/census.h"
#include "native/image/channels.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

// The colour of every value of a format of up to 8 bits.
std::vector<Color> ColorsOfValues(const ImageView& image) {
  const int bits = BitsPerPixel(image.format), count = 1 << bits;
  Bytes values(count), row(count);
  for (int value = 0; value < count; ++value) values[value] = value;
  PackBits(values.data(), bits, 0, count, row.data());
  std::vector<Color> colors(count);
  ReadRow({row.data(), count, 1, row.size(), image.format, image.palette}, 0, 0, count, colors.data());
  return colors;
}

Bytes MakeBmpHeader(const ImageView& image, int bits, std::span<const Color> palette) {
  constexpr uint32_t kPixelsPerMetre = 3780, kSrgb = 0x73524742;
  const uint32_t info_size = bits == 32 ? 108 : 40, pixel_bytes = BmpStride(image.width, bits) * image.height;
  const uint32_t start = kBmpFileHeaderBytes + info_size + 4 * palette.size();
  Bytes file = {'B', 'M'};
  const auto append = [&](std::initializer_list<uint32_t> words) {
    for (const uint32_t word : words) AppendNumber(file, word, 4, ByteOrder::kLittle);
  };
  const auto compression = static_cast<uint32_t>(bits == 32 ? BmpCompression::kBitFields : BmpCompression::kNone);
  const uint32_t width = image.width, height = image.height, planes_and_bits = 1 | bits << 16, colors = palette.size();
  append({start + pixel_bytes, 0, start});
  append(
      {info_size, width, height, planes_and_bits, compression, pixel_bytes, kPixelsPerMetre, kPixelsPerMetre, colors});
  if (bits == 32) append({0, 0xff0000, 0xff00, 0xff, 0xff000000, kSrgb});
  file.resize(kBmpFileHeaderBytes + info_size);
  for (const Color color : palette) file.insert(file.end(), {color.b, color.g, color.r, 0});
  return file;
}

}  // namespace

Bytes EncodeBmp(const ImageView& image) {
  const int own_bits = BitsPerPixel(image.format);
  // Few readers know 2 bits a pixel.
  const int bits = !FindTraits(image).solid ? 32 : own_bits > 8 ? 24 : own_bits == 2 ? 4 : own_bits;
  Bytes file = MakeBmpHeader(image, bits, bits <= 8 ? ColorsOfValues(image) : std::vector<Color>());
  const size_t start = file.size(), stride = BmpStride(image.width, bits);
  file.resize(start + stride * image.height);

  std::vector<Color> colors(image.width);
  uint8_t* const scratch = &colors[0].r;
  for (int y = 0; y < image.height; ++y) {
    CheckCancelled();
    uint8_t* row = &file[start + (image.height - 1 - y) * stride];
    if (bits <= 8) {
      UnpackBits(image.Row(y), own_bits, 0, colors.size(), scratch);
      PackBits(scratch, bits, 0, colors.size(), row);
    } else {
      const Color* rgba = BorrowRow(image, 0, y, image.width, colors.data());
      PackChannels(Format::kBgra, rgba, colors.size(), bits == 32 ? row : scratch);
      if (bits == 24) PackChannels(Format::kRgb, colors.data(), colors.size(), row);
    }
  }
  return file;
}

}  // namespace punchcut
