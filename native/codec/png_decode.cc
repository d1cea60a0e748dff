#include <png.h>

#include <cstring>

#include "native/codec/png.h"
#include "native/codec/trap.h"
#include "native/core/cancel.h"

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
    trap_.Run([&] { ReadPixels(image); });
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

  void ReadPixels(const Image& image) {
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
    png_read_end(png_, nullptr);
  }

  Trap trap_{kBadImage, "The PNG file is damaged"};
  std::span<const uint8_t> unread_;
  png_struct* png_;
  png_info* info_;
};

}  // namespace

Image DecodePng(std::span<const uint8_t> file) { return PngReader(file).Read(); }

}  // namespace punchcut
