#include <algorithm>

#include "native/codec/exif.h"
#include "native/codec/jpeg.h"
#include "native/codec/jpeg_errors.h"

namespace punchcut {
namespace {

// Each scan of a progressive file is a pass over the whole image, and can be only a few bytes long.
constexpr int kMostScans = 256;

// Adobe's programs, which write nearly all CMYK files, store 255 for no ink.
void CmykToRgba(std::span<Color> pixels, bool inverted) {
  for (Color& pixel : pixels) {
    const auto [c, m, y, k] = inverted ? pixel : Color::FromPacked(~pixel.Packed());
    pixel = {Div255(c * k), Div255(m * k), Div255(y * k), 255};
  }
}

class JpegReader {
 public:
  explicit JpegReader(std::span<const uint8_t> file) : file_(file) {
    jpeg_.err = &errors_;
    jpeg_.client_data = this;
    errors_.emit_message = OnMessage;
  }
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;

  Image Read() {
    errors_.trap.Run([&] { ReadHeader(); });
    int orientation = 0;
    for (const auto* marker = jpeg_.marker_list; marker != nullptr && orientation == 0; marker = marker->next) {
      orientation = ReadOrientation({marker->data, marker->data_length});
    }
    Image image(jpeg_.image_width, jpeg_.image_height);
    errors_.trap.Run([&] { ReadPixels(image); });
    return TurnUpright(std::move(image), orientation);
  }

 private:
  static JpegReader& Of(j_common_ptr codec) { return *static_cast<JpegReader*>(codec->client_data); }

  // libjpeg only warns of damage, and goes on with made-up pixels.
  static void OnMessage(j_common_ptr codec, int level) {
    if (level >= 0 || Of(codec).WarningIsHarmless()) return;
    if (codec->err->msg_code == JWRN_JPEG_EOF) Of(codec).errors_.trap.Spring("it is cut off");
    JpegErrors::Spring(codec);
  }

  static void OnProgress(j_common_ptr codec) {
    JpegReader& reader = Of(codec);
    if (reader.jpeg_.input_scan_number > kMostScans) reader.errors_.trap.Spring("it has too many scans");
    JpegErrors::SpringIfCancelled(codec);
  }

  bool WarningIsHarmless() const {
    const int code = errors_.msg_code;
    if (code != JWRN_EXTRANEOUS_DATA) {
      return code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM || code == JWRN_NOT_SEQUENTIAL;
    }
    // Cameras leave a few stray bytes or zeros after a scan. Much else left over means that it was misread.
    constexpr size_t kFew = 8, kMarkerBytes = 2;
    const size_t skipped = errors_.msg_parm.i[0], end = file_.size() - jpeg_.src->bytes_in_buffer;
    if (jpeg_.input_scan_number == 0 || skipped <= kFew) return true;
    const auto before = file_.first(end).last(std::min(skipped + kMarkerBytes, end));
    return static_cast<size_t>(std::ranges::count(before, 0)) + kFew >= skipped;
  }

  void ReadHeader() {
    jpeg_create_decompress(&jpeg_);
    jpeg_.progress = &progress_;
    jpeg_mem_src(&jpeg_, file_.data(), file_.size());
    jpeg_save_markers(&jpeg_, JPEG_APP0 + 1, 0xffff);
    jpeg_read_header(&jpeg_, TRUE);
  }

  void ReadPixels(const Image& image) {
    const bool cmyk = jpeg_.out_color_space == JCS_CMYK;
    if (!cmyk) jpeg_.out_color_space = JCS_EXT_RGBA;
    jpeg_start_decompress(&jpeg_);
    for (int y = 0; y < image.height; ++y) {
      uint8_t* row = image.Row(y);
      jpeg_read_scanlines(&jpeg_, &row, 1);
      if (cmyk) CmykToRgba({image.Colors(y), jpeg_.output_width}, jpeg_.saw_Adobe_marker);
    }
    jpeg_finish_decompress(&jpeg_);
  }

  std::span<const uint8_t> file_;
  JpegErrors errors_{kBadImage, "The JPEG file cannot be read"};
  jpeg_progress_mgr progress_{.progress_monitor = OnProgress};
  jpeg_decompress_struct jpeg_{};
};

}  // namespace

Image DecodeJpeg(std::span<const uint8_t> file) { return JpegReader(file).Read(); }

}  // namespace punchcut
