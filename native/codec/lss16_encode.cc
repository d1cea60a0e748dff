#include <algorithm>

#include "native/codec/lss16.h"
#include "native/core/cancel.h"

namespace punchcut::lss16 {
namespace {

void AppendRow(std::span<const uint8_t> row, Bytes& file) {
  bool half_full = false;
  const auto put = [&](int value) {
    if (half_full) {
      file.back() |= value << 4;
    } else {
      file.push_back(value);
    }
    half_full = !half_full;
  };
  uint8_t color = 0;
  for (auto next = row.begin(); next != row.end();) {
    if (*next != color) {
      color = *next++;
      if (color >= kColors) Fail(kInvalidArgument, "An LSS16 index must be from 0 to 15; got ", int{color}, ".");
      put(color);
      continue;
    }
    const auto farthest = next + std::min<ptrdiff_t>(kLongestRun, row.end() - next);
    const int run =
        static_cast<int>(std::find_if(next, farthest, [&](uint8_t index) { return index != color; }) - next);
    next += run;
    put(color);
    put(run < kLongRun ? run : 0);
    if (run < kLongRun) continue;
    put((run - kLongRun) & 15);
    put((run - kLongRun) >> 4);
  }
}

}  // namespace

void CheckSize(int width, int height) {
  if (width <= kMostWidth && height <= kMostHeight) return;
  Fail(kLimitExceeded, "An LSS16 file holds at most ", kMostWidth, " x ", kMostHeight, " pixels; the image is ", width,
       " x ", height, ".");
}

Bytes Encode(const Header& header, std::span<const uint8_t> indices) {
  CheckSize(header.width, header.height);
  const size_t width = header.width;
  if (header.width < 1 || header.height < 1 || indices.size() != width * header.height) {
    Fail(kInvalidArgument, "An LSS16 image of ", header.width, " x ", header.height,
         " needs one index for each pixel; got ", indices.size(), ".");
  }
  Bytes file(kMagic.begin(), kMagic.end());
  AppendNumber(file, header.width, 2, ByteOrder::kLittle);
  AppendNumber(file, header.height, 2, ByteOrder::kLittle);
  for (const uint8_t level : header.palette) file.push_back(Div255(level * kTopLevel));
  for (int y = 0; y < header.height; ++y) {
    CheckCancelled();
    AppendRow(indices.subspan(y * width, width), file);
  }
  return file;
}

}  // namespace punchcut::lss16
