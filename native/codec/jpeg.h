#pragma once

#include "native/codec/bytes.h"
#include "native/image/image.h"

namespace punchcut {

// Upright, as its EXIF orientation says.
Image DecodeJpeg(std::span<const uint8_t> file);

struct JpegOptions {
  int quality;
  bool progressive;
  bool subsample;  // Halves the resolution of colour each way.
  Color background;
};

Bytes EncodeJpeg(const ImageView& image, const JpegOptions& options);

}  // namespace punchcut
