#include <png.h>

#include <array>
#include <bit>
#include <cstring>

#include "native/codec/png.h"
#include "native/codec/trap.h"
#include "native/core/cancel.h"
#include "native/image/rows.h"

namespace punchcut {
namespace {

class PngReader {
 public:
  explicit PngReader(std::span<const uint8_t> file)
      : unread_(file),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, OnError, OnWarning)),
        info_(png_create_info_struct(png_)) {}
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;

  Image Read() {
    if (info_ == nullptr) throw std::bad_alloc();
    trap_.Run([&] { ReadHeader(); });
    const double width = png_get_image_width(png_, info_), height = png_get_image_height(png_, info_);
    CheckImageSize(width, height);
    constexpr double kBestDeflateRatio = 1032;
    if (png_get_rowbytes(png_, info_) * height > kBestDeflateRatio * (unread_.size() + 1)) {
      Fail(kBadImage, "The PNG file is cut off: it is too short for ", width, " x ", height, " pixels.");
    }
    Image image(width, height);
    if (const auto format = StoredFormat()) {
      Image row(image.width, 1, *format);
      if (IsIndexed(*format)) row.SetPalette(Palette());
      trap_.Run([&] { ReadThroughRow(row, image); });
    } else {
      trap_.Run([&] { ReadExpanded(image); });
    }
    trap_.Run([&] { png_read_end(png_, nullptr); });
    return image;
  }

 private:
  static PngReader& Of(png_struct* png) { return *static_cast<PngReader*>(png_get_error_ptr(png)); }
  static void OnError(png_struct* png, const char* reason) { Of(png).trap_.Spring(reason); }
  static void OnWarning(png_struct* /*png*/, const char* /*reason*/) {}

  static void OnRead(png_struct* png, uint8_t* out, size_t size) {
    std::span<const uint8_t>& unread = Of(png).unread_;
    if (size > unread.size()) png_error(png, "it is cut off");
    std::memcpy(out, unread.data(), size);
    unread = unread.subspan(size);
  }

  void ReadHeader() {
    png_set_read_fn(png_, this, OnRead);
    // Our own limits apply. Text and profiles are skipped unread, however large.
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_chunk_malloc_max(png_, 0);
    png_set_keep_unknown_chunks(png_, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    // A damaged tRNS chunk would otherwise be dropped, and the picture come out solid.
    png_set_crc_action(png_, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_read_info(png_, info_);
  }

  // The format of the file's own rows, where ReadRow knows it: that is several times as fast as libpng's expansion.
  std::optional<Format> StoredFormat() const {
    using enum Format;
    const int depth = png_get_bit_depth(png_, info_), type = png_get_color_type(png_, info_);
    if (depth > 8 || png_get_interlace_type(png_, info_) != PNG_INTERLACE_NONE) return std::nullopt;
    const auto by_depth = [&](const std::array<Format, 4>& formats) {
      return formats.at(std::countr_zero(1U * depth));
    };
    if (type == PNG_COLOR_TYPE_PALETTE) return by_depth({kIndexed1, kIndexed2, kIndexed4, kIndexed});
    if (png_get_valid(png_, info_, PNG_INFO_tRNS) != 0 || type == PNG_COLOR_TYPE_RGBA) return std::nullopt;
    if (type == PNG_COLOR_TYPE_GRAY) return by_depth({kGray1, kGray2, kGray4, kGray});
    return type == PNG_COLOR_TYPE_RGB ? kRgb : kGrayAlpha;
  }

  // An index past the end is black, as libpng and browsers have it.
  std::vector<Color> Palette() const {
    std::vector<Color> palette(256, {0, 0, 0, 255});
    png_color* colors = nullptr;
    uint8_t* alphas = nullptr;
    int color_count = 0, alpha_count = 0;
    png_get_PLTE(png_, info_, &colors, &color_count);
    png_get_tRNS(png_, info_, &alphas, &alpha_count, nullptr);
    for (int i = 0; i < color_count; ++i) {
      palette.at(i) = {colors[i].red, colors[i].green, colors[i].blue, i < alpha_count ? alphas[i] : uint8_t{255}};
    }
    return palette;
  }

  void ReadThroughRow(const Image& row, const Image& image) {
    png_set_check_for_invalid_index(png_, 0);
    for (int y = 0; y < image.height; ++y) {
      CheckCancelled();
      png_read_row(png_, row.data, nullptr);
      ReadRow(row, 0, 0, image.width, image.Colors(y));
    }
  }

  void ReadExpanded(const Image& image) {
    png_set_expand(png_);
    png_set_scale_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, 255, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    if (png_get_rowbytes(png_, info_) != image.stride) png_error(png_, "its rows have an unexpected size");
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < image.height; ++y) {
        CheckCancelled();
        png_read_row(png_, image.Row(y), nullptr);
      }
    }
  }

  Trap trap_{kBadImage, "The PNG file is damaged"};
  std::span<const uint8_t> unread_;
  png_struct* png_;
  png_info* info_;
};

}  // namespace

Image DecodePng(std::span<const uint8_t> file) { return PngReader(file).Read(); }

}  // namespace punchcut
