#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <utility>

#include "native/codec/bmp.h"
#include "native/core/cancel.h"
#include "native/image/bits.h"
#include "native/image/channels.h"

namespace punchcut {
namespace {

using File = std::span<const uint8_t>;
using Masks = std::array<uint32_t, 4>;
constexpr Masks kBgraMasks = {0xff0000, 0xff00, 0xff, 0xff000000};

template <typename... Parts>
[[noreturn]] void DamagedBmp(const Parts&... parts) {
  Fail(kBadImage, "The BMP file is damaged or of an unsupported kind (", parts..., ").");
}

File Take(File file, size_t start, size_t size) {
  if (start > file.size() || size > file.size() - start) Fail(kBadImage, "The BMP file is cut off.");
  return file.subspan(start, size);
}

uint32_t NumberAt(File file, size_t start, int size) {
  return ReadNumber(Take(file, start, size).data(), size, ByteOrder::kLittle);
}

struct BmpHeader {
  int64_t width = 0, height = 0;
  bool top_down = false;
  int bits = 0;
  BmpCompression compression = BmpCompression::kNone;
  Masks masks{};
  std::vector<Color> palette;
  size_t pixels_start = 0;

  bool packs_runs() const { return compression == BmpCompression::kRle8 || compression == BmpCompression::kRle4; }
  int RowOf(int stored) const { return static_cast<int>(top_down ? stored : height - 1 - stored); }

  Color Entry(size_t index) const {
    if (index >= palette.size()) DamagedBmp("it uses colour ", index, " of a palette of ", palette.size());
    return palette[index];
  }
};

BmpCompression CheckCompression(uint32_t number, int bits) {
  using enum BmpCompression;
  const auto is = [&](BmpCompression kind) { return number == static_cast<uint32_t>(kind); };
  const bool known = (is(kNone) && (bits == 24 || (bits <= 32 && std::has_single_bit<unsigned>(bits)))) ||
                     (is(kRle8) && bits == 8) || (is(kRle4) && bits == 4) ||
                     ((is(kBitFields) || is(kAlphaBitFields)) && (bits == 16 || bits == 32));
  if (!known) DamagedBmp("compression ", number, " at ", bits, " bits a pixel");
  return static_cast<BmpCompression>(number);
}

Masks ReadMasks(File info, size_t info_size, const BmpHeader& header) {
  if (header.compression == BmpCompression::kNone)
    return header.bits == 16 ? Masks{0x7c00, 0x3e0, 0x1f, 0} : kBgraMasks;
  const bool has_alpha = info_size >= 56 || header.compression == BmpCompression::kAlphaBitFields;
  return {NumberAt(info, 40, 4), NumberAt(info, 44, 4), NumberAt(info, 48, 4), has_alpha ? NumberAt(info, 52, 4) : 0};
}

// OS/2's first header, of 12 bytes, has narrower fields. Its second may stop after any field.
BmpHeader ReadBmpHeader(File file) {
  BmpHeader header{.pixels_start = NumberAt(file, 10, 4)};
  const size_t info_size = NumberAt(file, kBmpFileHeaderBytes, 4), info_end = kBmpFileHeaderBytes + info_size;
  if (info_size != 12 && (info_size < 16 || info_size > 124)) DamagedBmp("its header has ", info_size, " bytes");
  const File info = file.subspan(kBmpFileHeaderBytes);
  const auto field = [&](size_t start, int size) {
    return start + size <= info_size ? NumberAt(info, start, size) : 0;
  };
  const bool narrow = info_size == 12;
  header.width = static_cast<int32_t>(field(4, narrow ? 2 : 4));
  const int64_t height = static_cast<int32_t>(narrow ? field(6, 2) : field(8, 4));
  header.height = std::abs(height);
  header.top_down = height < 0;
  if (header.width <= 0 || height == 0) DamagedBmp("its size is ", header.width, " x ", height);
  CheckImageSize(static_cast<double>(header.width), static_cast<double>(header.height));
  header.bits = static_cast<int>(field(narrow ? 10 : 14, 2));
  header.compression = CheckCompression(field(16, 4), header.bits);
  if (header.pixels_start < info_end) DamagedBmp("its pixels start inside its header");
  if (header.bits > 8) {
    header.masks = ReadMasks(info, info_size, header);
    return header;
  }
  const size_t entry_bytes = narrow ? 3 : 4, most = size_t{1} << header.bits, stated = field(32, 4);
  const size_t count = std::min({stated > 0 ? stated : most, most, (header.pixels_start - info_end) / entry_bytes});
  for (size_t i = 0; i < count; ++i) {
    const File entry = Take(file, info_end + i * entry_bytes, 3);
    header.palette.push_back({entry[2], entry[1], entry[0], 255});
  }
  return header;
}

uint8_t Extract(uint32_t pixel, uint32_t mask) {
  if (mask == 0) return 0;
  const int shift = std::countr_zero(mask);
  const uint64_t top = mask >> shift;
  return (uint64_t{(pixel & mask) >> shift} * 255 + top / 2) / top;
}

void ReadStoredRow(const BmpHeader& header, const uint8_t* row, Bytes& indices, std::span<Color> out) {
  if (header.bits <= 8) {
    UnpackBits(row, header.bits, 0, out.size(), indices.data());
    std::ranges::transform(indices, out.begin(), [&](uint8_t index) { return header.Entry(index); });
  } else if (header.bits == 24) {
    UnpackChannels(Format::kRgb, row, out.size(), out.data());
    UnpackChannels(Format::kBgra, &out[0].r, out.size(), out.data());
  } else if (header.bits == 32 && header.masks == kBgraMasks) {
    UnpackChannels(Format::kBgra, row, out.size(), out.data());
  } else {
    const auto [r, g, b, a] = header.masks;
    for (Color& color : out) {
      const uint32_t pixel = ReadNumber(row, header.bits / 8, ByteOrder::kLittle);
      color = {Extract(pixel, r), Extract(pixel, g), Extract(pixel, b), a == 0 ? uint8_t{255} : Extract(pixel, a)};
      row += header.bits / 8;
    }
  }
}

Image ReadStoredRows(File file, const BmpHeader& header) {
  const size_t width = header.width, stride = BmpStride(width, header.bits);
  const File rows = Take(file, header.pixels_start, stride * header.height);
  Image image(header.width, header.height);
  Bytes indices(width);
  for (int y = 0; y < image.height; ++y) {
    CheckCancelled();
    ReadStoredRow(header, &rows[y * stride], indices, {image.Colors(header.RowOf(y)), width});
  }
  // Without masks the fourth byte is either alpha or unused, and then it is zero throughout.
  const std::span all(image.Colors(0), width * image.height);
  if (header.bits == 32 && header.compression == BmpCompression::kNone &&
      std::ranges::none_of(all, [](Color color) { return color.a != 0; })) {
    for (Color& color : all) color.a = 255;
  }
  return image;
}

// Calls paint(x, y, index) for each pixel. Some writers pad a row with pixels, which are dropped.
template <typename Paint>
void WalkRuns(File file, const BmpHeader& header, Paint paint) {
  enum Escape : uint8_t { kEndOfRow, kEndOfImage, kJump };
  size_t next = header.pixels_start;
  const auto take = [&](size_t size) { return Take(file, std::exchange(next, next + size), size); };
  int64_t x = 0;
  for (int y = 0; y < header.height;) {
    const auto put = [&](uint8_t byte, int i) {
      if (x < header.width) paint(x, y, header.bits == 8 ? byte : i % 2 == 0 ? byte >> 4 : byte & 15);
      ++x;
    };
    CheckCancelled();
    const File pair = take(2);
    if (pair[0] > 0) {
      for (int i = 0; i < pair[0]; ++i) put(pair[1], i);
    } else if (pair[1] == kEndOfRow) {
      x = 0;
      ++y;
    } else if (pair[1] == kEndOfImage) {
      return;
    } else if (pair[1] == kJump) {
      const File by = take(2);
      x += by[0];
      y += by[1];
    } else {
      const File literals = take((pair[1] * header.bits + 15) / 16 * 2);
      for (int i = 0; i < pair[1]; ++i) put(literals[i * header.bits / 8], i);
    }
    if (x > header.width + 32 / header.bits) DamagedBmp("a run goes past the end of its row");
  }
}

// Pixels that the runs jump over stay clear.
Image ReadRuns(File file, const BmpHeader& header) {
  WalkRuns(file, header, [](int64_t /*x*/, int /*y*/, size_t /*index*/) {});  // Finds damage before memory is taken.
  Image image(header.width, header.height);
  std::ranges::fill(image.bytes(), 0);
  WalkRuns(file, header,
           [&](int64_t x, int y, size_t index) { image.Colors(header.RowOf(y))[x] = header.Entry(index); });
  return image;
}

}  // namespace

Image DecodeBmp(std::span<const uint8_t> file) {
  const BmpHeader header = ReadBmpHeader(file);
  return header.packs_runs() ? ReadRuns(file, header) : ReadStoredRows(file, header);
}

}  // namespace punchcut
