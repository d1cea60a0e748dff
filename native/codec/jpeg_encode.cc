#include "native/codec/jpeg.h"
#include "native/codec/jpeg_errors.h"
#include "native/image/census.h"
#include "native/image/convert.h"

namespace punchcut {
namespace {

class JpegWriter {
 public:
  JpegWriter() {
    jpeg_.err = &errors_;
    jpeg_.client_data = this;
  }
  ~JpegWriter() { jpeg_destroy_compress(&jpeg_); }
  JpegWriter(const JpegWriter&) = delete;
  JpegWriter& operator=(const JpegWriter&) = delete;

  Bytes Write(const ImageView& image, const JpegOptions& options) {
    const auto [gray, solid] = FindTraits(image);
    const Image row(image.width, 1,
                    gray && (solid || FindTraits({&options.background, 1}).gray) ? Format::kGray : Format::kRgba);
    errors_.trap.Run([&, solid = solid] {
      Start(image, row.format, options);
      for (int y = 0; y < image.height; ++y) {
        Convert(image.Rows(y, 1), row, solid ? std::nullopt : std::optional(options.background));
        uint8_t* samples = row.data;
        jpeg_write_scanlines(&jpeg_, &samples, 1);
      }
      jpeg_finish_compress(&jpeg_);
    });
    file_.resize(file_.size() - destination_.free_in_buffer);
    return std::move(file_);
  }

 private:
  bool Grow() noexcept {
    const size_t used = file_.size();
    try {
      file_.resize(2 * used + 4096);
    } catch (const std::bad_alloc&) {
      return false;
    }
    destination_.next_output_byte = &file_[used];
    destination_.free_in_buffer = file_.size() - used;
    return true;
  }

  static boolean OnFull(j_compress_ptr codec) {
    JpegWriter& writer = *static_cast<JpegWriter*>(codec->client_data);
    if (!writer.Grow()) writer.errors_.trap.SpringForLackOfMemory();
    return TRUE;
  }

  void Start(const ImageView& image, Format format, const JpegOptions& options) {
    jpeg_create_compress(&jpeg_);
    jpeg_.dest = &destination_;
    jpeg_.progress = &progress_;
    jpeg_.image_width = image.width;
    jpeg_.image_height = image.height;
    jpeg_.input_components = BitsPerPixel(format) / 8;
    jpeg_.in_color_space = format == Format::kGray ? JCS_GRAYSCALE : JCS_EXT_RGBX;
    jpeg_set_defaults(&jpeg_);
    jpeg_set_quality(&jpeg_, options.quality, TRUE);
    jpeg_.optimize_coding = TRUE;
    if (!options.subsample) jpeg_.comp_info[0].h_samp_factor = jpeg_.comp_info[0].v_samp_factor = 1;
    if (options.progressive) jpeg_simple_progression(&jpeg_);
    jpeg_start_compress(&jpeg_, TRUE);
  }

  Bytes file_;
  JpegErrors errors_{kInternalError, "The JPEG file could not be made"};
  jpeg_destination_mgr destination_{.init_destination = [](j_compress_ptr codec) { OnFull(codec); },
                                    .empty_output_buffer = OnFull,
                                    .term_destination = [](j_compress_ptr /*codec*/) {}};
  jpeg_progress_mgr progress_{.progress_monitor = JpegErrors::SpringIfCancelled};
  jpeg_compress_struct jpeg_{};
};

}  // namespace

Bytes EncodeJpeg(const ImageView& image, const JpegOptions& options) {
  if (image.width > JPEG_MAX_DIMENSION || image.height > JPEG_MAX_DIMENSION) {
    Fail(kLimitExceeded, "A JPEG file holds at most ", JPEG_MAX_DIMENSION, " pixels a side; the image is ", image.width,
         " x ", image.height, ".");
  }
  return JpegWriter().Write(image, options);
}

}  // namespace punchcut
