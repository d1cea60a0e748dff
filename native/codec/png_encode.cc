#include <libdeflate.h>

#include <algorithm>
#include <string_view>

#include "native/codec/deflate.h"
#include "native/codec/flat_deflate.h"
#include "native/codec/png.h"
#include "native/codec/png_filter.h"
#include "native/codec/png_scanlines.h"

namespace punchcut {
namespace {

void AppendWord(Bytes& out, uint32_t value) { AppendNumber(out, value, 4, ByteOrder::kBig); }

void AppendChunk(Bytes& file, std::string_view type, std::span<const uint8_t> content) {
  AppendWord(file, content.size());
  const size_t start = file.size();
  file.insert(file.end(), type.begin(), type.end());
  Append(file, content);
  AppendWord(file, libdeflate_crc32(0, &file[start], file.size() - start));
}

void AppendHeader(Bytes& file, const ImageView& image, const Scanlines& lines) {
  Bytes header;
  AppendWord(header, image.width);
  AppendWord(header, image.height);
  header.insert(header.end(), {static_cast<uint8_t>(lines.depth), lines.color_type, 0, 0, 0});
  AppendChunk(file, "IHDR", header);
}

void AppendPalette(Bytes& file, std::span<const Color> palette) {
  Bytes colors, alphas;
  for (const Color color : palette) {
    colors.insert(colors.end(), {color.r, color.g, color.b});
    alphas.push_back(color.a);
  }
  while (!alphas.empty() && alphas.back() == 255) alphas.pop_back();
  if (!colors.empty()) AppendChunk(file, "PLTE", colors);
  if (!alphas.empty()) AppendChunk(file, "tRNS", alphas);
}

void AppendPixels(Bytes& file, std::span<const uint8_t> stream) {
  constexpr size_t kChunkBytes = 1 << 22;  // Some readers refuse chunks of 8 MB.
  file.reserve(file.size() + stream.size() + 12 * (stream.size() / kChunkBytes + 2));
  for (size_t start = 0; start < stream.size(); start += kChunkBytes) {
    AppendChunk(file, "IDAT", stream.subspan(start, std::min(kChunkBytes, stream.size() - start)));
  }
}

void AppendDeflated(Bytes& file, const Scanlines& lines, int level) {
  AppendPixels(file, Deflate({lines.data.get(), lines.size}, level));
}

// Text and charts are mostly runs. A photo has so few repeats that searching for them gains little.
void AppendSuitably(Bytes& file, const Scanlines& lines) {
  const double repeats = 1.0 * CountRepeats(lines.data.get(), lines.size, lines.pixel_bytes) / lines.size;
  if (repeats < 0.8) return AppendDeflated(file, lines, repeats < 0.3 ? 1 : 4);
  AppendPixels(file, DeflateFlat({lines.data.get(), lines.size}, lines.stride, lines.pixel_bytes));
}

}  // namespace

Bytes EncodePng(const ImageView& image, std::optional<int> level) {
  const Scanlines lines = ToScanlines(image);
  Bytes file = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  AppendHeader(file, image, lines);
  AppendPalette(file, lines.palette);
  if (level) {
    AppendDeflated(file, lines, *level);
  } else {
    AppendSuitably(file, lines);
  }
  AppendChunk(file, "IEND", {});
  return file;
}

}  // namespace punchcut
