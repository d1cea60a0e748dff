#include <array>
#include <string_view>
#include <utility>

#include "native/codec/pnm.h"
#include "native/core/cancel.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

template <typename... Parts>
[[noreturn]] void DamagedPnm(const Parts&... parts) {
  Fail(kBadImage, "The PNM file is damaged (", parts..., ").");
}

[[noreturn]] void CutOff() { Fail(kBadImage, "The PNM file is cut off."); }

constexpr bool IsSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::string_view rest() const { return rest_; }

  void SkipLine() { rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size())); }

  // The next word, or its first `most` characters.
  std::string_view Word(size_t most = std::string_view::npos) {
    for (; !rest_.empty() && EndsWord(rest_[0]); rest_[0] == '#' ? SkipLine() : rest_.remove_prefix(1)) {
    }
    if (rest_.empty()) CutOff();
    size_t size = 1;
    while (size < std::min(most, rest_.size()) && !EndsWord(rest_[size])) ++size;
    return std::exchange(rest_, rest_.substr(size)).substr(0, size);
  }

  // A huge number saturates.
  int64_t Number(size_t most_digits = std::string_view::npos) {
    int64_t value = 0;
    for (const char digit : Word(most_digits)) {
      if (digit < '0' || digit > '9') DamagedPnm("it has other text where a number belongs");
      value = std::min<int64_t>(10 * value + (digit - '0'), 999'999'999'999'999);
    }
    return value;
  }

  // One blank parts the header from binary samples; a header written as Windows text ends in two.
  std::span<const uint8_t> Samples(size_t size) {
    if (rest_.starts_with('#')) SkipLine();
    const size_t blanks = rest_.starts_with("\r\n") && rest_.size() >= size + 2 ? 2 : 1;
    if (rest_.size() < blanks + size) CutOff();
    return {reinterpret_cast<const uint8_t*>(rest_.data()) + blanks, size};
  }

 private:
  static bool EndsWord(char c) { return IsSpace(c) || c == '#'; }

  std::string_view rest_;
};

struct PnmHeader {
  int64_t width = 0, height = 0, channels = 0, top = 0;
  bool plain = false;
  bool bitmap = false;  // 1 is black.
};

PnmHeader ReadPamHeader(Scanner& scanner) {
  PnmHeader header;
  for (std::string_view key = scanner.Word(); key != "ENDHDR"; key = scanner.Word()) {
    if (key == "WIDTH") {
      header.width = scanner.Number();
    } else if (key == "HEIGHT") {
      header.height = scanner.Number();
    } else if (key == "DEPTH") {
      header.channels = scanner.Number();
    } else if (key == "MAXVAL") {
      header.top = scanner.Number();
    } else if (key == "TUPLTYPE") {
      if (scanner.rest().starts_with(" CMYK")) Fail(kBadImage, "PAM files in CMYK are not supported.");
      scanner.SkipLine();
    } else if (scanner.rest().empty()) {
      CutOff();
    } else {
      DamagedPnm("its header has an unknown line");
    }
  }
  return header;
}

PnmHeader ReadPnmHeader(Scanner& scanner) {
  const std::string_view magic = scanner.Word(2);
  const int kind = magic.size() == 2 && magic[0] == 'P' ? magic[1] - '0' : 0;
  if (kind < 1 || kind > 7) DamagedPnm("it does not start with P1 to P7");
  if (kind == 7) return ReadPamHeader(scanner);
  const bool bitmap = kind % 3 == 1;
  return {scanner.Number(), scanner.Number(), kind % 3 == 0 ? 3 : 1, bitmap ? 1 : scanner.Number(), kind <= 3, bitmap};
}

void CheckHeader(const PnmHeader& header) {
  if (header.width == 0 || header.height == 0) DamagedPnm("its size is ", header.width, " x ", header.height);
  CheckImageSize(static_cast<double>(header.width), static_cast<double>(header.height));
  if (header.top < 1 || header.top > 65535) DamagedPnm("its greatest value is ", header.top, ", not from 1 to 65535");
  if (header.channels < 1 || header.channels > 4) DamagedPnm("it has ", header.channels, " channels, not 1 to 4");
}

// The 8-bit level of each value that a sample may have.
Bytes MakeLevels(const PnmHeader& header) {
  if (header.bitmap) return {255, 0};
  Bytes levels(header.top + 1);
  for (int value = 0; value <= header.top; ++value) levels[value] = (value * 255 + header.top / 2) / header.top;
  return levels;
}

}  // namespace

Image DecodePnm(std::span<const uint8_t> file) {
  Scanner scanner({reinterpret_cast<const char*>(file.data()), file.size()});
  const PnmHeader header = ReadPnmHeader(scanner);
  CheckHeader(header);
  constexpr std::array kFormats = {Format::kGray, Format::kGrayAlpha, Format::kRgb, Format::kRgba};
  const bool packed = header.bitmap && !header.plain;
  const Format format = packed ? Format::kGray1 : kFormats.at(header.channels - 1);
  const int width = static_cast<int>(header.width), sample_bytes = header.top > 255 ? 2 : 1;
  const size_t row_size = RowBytes(format, width);
  if (scanner.rest().size() < row_size * header.height) CutOff();
  const uint8_t* stored = header.plain ? nullptr : scanner.Samples(row_size * sample_bytes * header.height).data();

  const Bytes levels = MakeLevels(header);
  const auto level_of = [&](int64_t value) {
    if (value > header.top) DamagedPnm("it has the value ", value, ", over its greatest of ", header.top);
    return levels[value];
  };
  Image image(header.width, header.height);
  Bytes row(row_size);
  for (int y = 0; y < image.height; ++y) {
    CheckCancelled();
    if (header.plain) {
      for (uint8_t& sample : row) sample = level_of(header.bitmap ? scanner.Number(1) : scanner.Number());
    } else if (packed) {
      for (uint8_t& sample : row) sample = ~*stored++;
    } else if (header.top == 255) {
      std::copy_n(std::exchange(stored, stored + row_size), row_size, row.begin());
    } else {
      for (uint8_t& sample : row) {
        sample = level_of(ReadNumber(std::exchange(stored, stored + sample_bytes), sample_bytes, ByteOrder::kBig));
      }
    }
    ReadRow({row.data(), width, 1, row_size, format}, 0, 0, width, image.Colors(y));
  }
  return image;
}

}  // namespace punchcut
