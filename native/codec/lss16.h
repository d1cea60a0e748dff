#pragma once

#include <array>
#include <optional>

#include "native/codec/bytes.h"
#include "native/image/image.h"

// Syslinux's splash format: a header, then rows of 4-bit values, low half of a byte first. A value is a pixel, unless
// it repeats the last one (0 at the start of a row); then a count of further pixels follows, as one value from 1 to
// 15, or as 0 and two values that give 16 to 271. Each row is padded to a whole byte.
namespace punchcut::lss16 {

inline constexpr std::array<uint8_t, 4> kMagic = {0x3d, 0xf3, 0x13, 0x14};
inline constexpr int kColors = 16, kMostWidth = 65535, kMostHeight = 32767, kTopLevel = 63;
inline constexpr int kLongRun = 16, kLongestRun = kLongRun + 255;

struct Header {
  int width = 0, height = 0;
  std::array<uint8_t, 3 * kColors> palette{};  // Red, green and blue, from 0 to 255.
};

// Decodes to indices, for any split of the input and the output. It holds no pointers, so it may be copied as bytes.
class Decoder {
 public:
  struct Progress {
    size_t consumed = 0, pixels = 0;
  };

  // Stops when the image ends, the output is full or the input is used up. `last` says that no input will follow.
  Progress Decode(std::span<const uint8_t> input, bool last, std::span<uint8_t> output);

  const Header& header() const { return header_; }
  bool has_header() const { return header_bytes_ == kHeaderBytes; }
  bool ended() const { return has_header() && y_ == header_.height; }

 private:
  static constexpr size_t kSizeEnd = 8, kHeaderBytes = kSizeEnd + 3 * kColors;
  enum class Expect : uint8_t { kColor, kCount, kLongCountLow, kLongCountHigh };

  void TakeHeaderByte(uint8_t byte);
  void TakeValue(int value);
  void StartRun(int length);
  void EndRow();
  [[noreturn]] void FailCutOff() const;

  Header header_;
  size_t header_bytes_ = 0;
  int x_ = 0, y_ = 0;
  Expect expect_ = Expect::kColor;
  uint8_t color_ = 0;
  int run_left_ = 0, long_count_low_ = 0;
  int held_value_ = -1;  // The high half of the last byte, until it is used.
};

struct Decoded {
  Header header;
  Image indices;  // 'indexed', with the header's palette.
};

// Whatever follows the image is ignored.
Decoded Decode(std::span<const uint8_t> file);

// One index a byte.
Bytes Encode(const Header& header, std::span<const uint8_t> indices);

// Throws unless the format can hold an image of this size.
void CheckSize(int width, int height);

}  // namespace punchcut::lss16
