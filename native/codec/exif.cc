#include "native/codec/exif.h"

#include <array>
#include <cstring>

#include "native/codec/bytes.h"
#include "native/image/blit.h"

namespace punchcut {

int ReadOrientation(std::span<const uint8_t> segment) {
  constexpr size_t kPrefixBytes = 6, kEntryBytes = 12;
  constexpr uint32_t kOrientationTag = 0x112, kLongType = 4;
  if (segment.size() < kPrefixBytes + 8 || std::memcmp(segment.data(), "Exif", 5) != 0) return 0;
  const auto tiff = segment.subspan(kPrefixBytes);
  const ByteOrder order = tiff[0] == 'M' ? ByteOrder::kBig : ByteOrder::kLittle;
  const auto number = [&](size_t at, int size) {
    return at + size <= tiff.size() ? ReadNumber(&tiff[at], size, order) : 0;
  };
  const size_t directory = number(4, 4);
  for (size_t i = 0; i < number(directory, 2); ++i) {
    const size_t entry = directory + 2 + i * kEntryBytes;
    if (number(entry, 2) != kOrientationTag) continue;
    const uint32_t orientation = number(entry + 8, number(entry + 2, 2) == kLongType ? 4 : 2);
    return orientation <= 8 ? static_cast<int>(orientation) : 0;
  }
  return 0;
}

Image TurnUpright(Image image, int orientation) {
  if (orientation <= 1) return image;
  constexpr std::array<Matrix, 7> kTurns = {
      {{-1, 0, 0, 1}, {-1, 0, 0, -1}, {1, 0, 0, -1}, {0, 1, 1, 0}, {0, 1, -1, 0}, {0, -1, -1, 0}, {0, -1, 1, 0}}};
  const Matrix& turn = kTurns.at(orientation - 2);
  const Rect turned = Enclosing(turn(ToBox(image.bounds())));
  Image upright(turned.width(), turned.height());
  Blit(image, upright,
       {.placement = Matrix::Translation(-turned.left, -turned.top) * turn, .smooth = false, .blend = Blend::kCopy});
  return upright;
}

}  // namespace punchcut
