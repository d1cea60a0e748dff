#include "native/codec/deflate.h"

#include <libdeflate.h>

#include <algorithm>
#include <memory>

#include "native/codec/deflate_blocks.h"
#include "native/core/owned.h"
#include "native/core/work.h"

namespace punchcut {
namespace {

// For the images that each level finds hard.
double StepsPerByte(int level) {
  return level <= 1 ? 15 : level <= 9 ? 30 : level == 10 ? 80 : level == 11 ? 140 : 230;
}

// The second byte of a zlib header hints at the level.
uint8_t HeaderFlags(int level) { return level < 2 ? 0x01 : level < 6 ? 0x5E : level < 8 ? 0x9C : 0xDA; }

// Lets more follow a finished stream: its last block is no longer marked so, and an empty stored block ends the byte.
size_t Reopen(uint8_t* stream, size_t size) {
  std::fill_n(stream + size, 8, 0);
  const auto [start, end] = FindLastBlock(stream);
  stream[start / 8] &= ~(1U << start % 8);
  size = (end + 3 + 7) / 8;
  stream[size + 2] = stream[size + 3] = 0xFF;
  return size + 4;
}

}  // namespace

Bytes Deflate(std::span<const uint8_t> data, int level) {
  constexpr double kStepsPerPiece = 3e7;
  CheckWork(StepsPerByte(level) * static_cast<double>(data.size()));
  const Owned<libdeflate_compressor, libdeflate_free_compressor> compressor(libdeflate_alloc_compressor(level));
  if (!compressor) throw std::bad_alloc();
  const size_t piece_bytes = std::min(data.size(), static_cast<size_t>(kStepsPerPiece / StepsPerByte(level)));
  const size_t room = libdeflate_deflate_compress_bound(compressor.get(), piece_bytes);
  const auto packed = std::make_unique_for_overwrite<uint8_t[]>(room + 8);

  Bytes stream = {0x78, HeaderFlags(level)};
  uint32_t checksum = 1;
  do {
    CheckCancelled();
    const std::span<const uint8_t> piece = data.first(std::min(data.size(), piece_bytes));
    data = data.subspan(piece.size());
    size_t size = libdeflate_deflate_compress(compressor.get(), piece.data(), piece.size(), packed.get(), room);
    if (!data.empty()) size = Reopen(packed.get(), size);
    Append(stream, {packed.get(), size});
    checksum = libdeflate_adler32(checksum, piece.data(), piece.size());
  } while (!data.empty());
  AppendNumber(stream, checksum, 4, ByteOrder::kBig);
  return stream;
}

}  // namespace punchcut
