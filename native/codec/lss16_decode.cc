#include <algorithm>
#include <utility>

#include "native/codec/lss16.h"
#include "native/core/cancel.h"

namespace punchcut::lss16 {

void Decoder::TakeHeaderByte(uint8_t byte) {
  const size_t at = header_bytes_++;
  if (at < kMagic.size()) {
    if (byte != kMagic.at(at)) Fail("LSS16_BAD_MAGIC", "The file does not start as an LSS16 image does.");
  } else if (at < kSizeEnd) {
    (at < kSizeEnd - 2 ? header_.width : header_.height) |= byte << 8 * (at % 2);
    if (header_bytes_ == kSizeEnd && (header_.width == 0 || header_.height == 0 || header_.height > kMostHeight)) {
      Fail("LSS16_BAD_IMAGE_SIZE", "The LSS16 file gives its size as ", header_.width, " x ", header_.height,
           "; neither side may be 0, nor the height over ", kMostHeight, ".");
    }
  } else {
    if (byte > kTopLevel) {
      Fail("LSS16_BAD_COLOR", "Colour ", (at - kSizeEnd) / 3, " of the LSS16 file has the level ", int{byte},
           "; the highest is ", kTopLevel, ".");
    }
    header_.palette.at(at - kSizeEnd) = (byte * 255 + kTopLevel / 2) / kTopLevel;
  }
}

void Decoder::StartRun(int length) {
  if (length > header_.width - x_) {
    Fail("LSS16_EXCESSIVE_RUN_LENGTH", "Row ", y_, " of the LSS16 file has a run of ", length, " pixels where ",
         header_.width - x_, " are left.");
  }
  run_left_ = length;
  expect_ = Expect::kColor;
}

void Decoder::TakeValue(int value) {
  switch (expect_) {
    case Expect::kColor:
      if (std::exchange(color_, value) != value) return StartRun(1);
      expect_ = Expect::kCount;
      return;
    case Expect::kCount:
      if (value > 0) return StartRun(value);
      expect_ = Expect::kLongCountLow;
      return;
    case Expect::kLongCountLow:
      long_count_low_ = value;
      expect_ = Expect::kLongCountHigh;
      return;
    case Expect::kLongCountHigh:
      return StartRun(kLongRun + (value << 4 | long_count_low_));
  }
}

void Decoder::EndRow() {
  if (held_value_ > 0) Fail("LSS16_BAD_ROW_PADDING", "Row ", y_, " of the LSS16 file is not padded with zero.");
  held_value_ = -1;
  color_ = 0;
  x_ = 0;
  ++y_;
}

void Decoder::FailCutOff() const {
  if (has_header()) Fail("LSS16_TRUNCATED_IMAGE", "The LSS16 file is cut off in row ", y_, " of ", header_.height, ".");
  Fail(header_bytes_ < kMagic.size() ? "LSS16_TRUNCATED_MAGIC" : "LSS16_TRUNCATED_HEADER",
       "The LSS16 file is cut off after ", header_bytes_, " of its header's ", kHeaderBytes, " bytes.");
}

Decoder::Progress Decoder::Decode(std::span<const uint8_t> input, bool last, std::span<uint8_t> output) {
  Progress done;
  while (!has_header() && done.consumed < input.size()) TakeHeaderByte(input[done.consumed++]);
  if (!has_header() && last) FailCutOff();
  while (has_header() && !ended() && done.pixels < output.size()) {
    if (run_left_ > 0) {
      const int count = static_cast<int>(std::min<size_t>(run_left_, output.size() - done.pixels));
      output[done.pixels] = color_;
      if (count > 1) std::fill_n(&output[done.pixels], count, color_);
      done.pixels += count;
      run_left_ -= count;
      x_ += count;
      if (x_ == header_.width) EndRow();
    } else if (held_value_ >= 0) {
      TakeValue(std::exchange(held_value_, -1));
    } else if (done.consumed < input.size()) {
      held_value_ = input[done.consumed] >> 4;
      TakeValue(input[done.consumed++] & 15);
    } else {
      if (last) FailCutOff();
      break;
    }
  }
  return done;
}

Decoded Decode(std::span<const uint8_t> file) {
  CheckLimit(Limit::kImageBytes, static_cast<double>(file.size()));
  Decoder decoder;
  file = file.subspan(decoder.Decode(file, true, {}).consumed);
  const Header header = decoder.header();
  Image image(header.width, header.height, Format::kIndexed);
  for (int y = 0; y < image.height; ++y) {
    CheckCancelled();
    file = file.subspan(decoder.Decode(file, true, {image.Row(y), image.stride}).consumed);
  }
  std::vector<Color> palette;
  for (size_t i = 0; i < header.palette.size(); i += 3) {
    palette.push_back({header.palette.at(i), header.palette.at(i + 1), header.palette.at(i + 2), 255});
  }
  image.SetPalette(std::move(palette));
  return {header, std::move(image)};
}

}  // namespace punchcut::lss16
