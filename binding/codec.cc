#include "native/codec/codec.h"

#include "binding/exports.h"
#include "binding/results.h"
#include "native/codec/bmp.h"
#include "native/codec/jpeg.h"
#include "native/codec/lss16_image.h"
#include "native/codec/png.h"
#include "native/codec/pnm.h"

namespace punchcut::binding {
namespace {

Finish FileResult(Bytes file) {
  return [file = std::move(file)](Napi::Env env) { return ToTypedArray(env, file); };
}

ImageView ReadFilledImage(Call& call) {
  const ImageView image = call.Image();
  if (image.bounds().empty()) {
    Fail(kInvalidArgument, "An image file needs at least one pixel; this surface is ", image.width, " x ", image.height,
         ".");
  }
  return image;
}

Work PreparePng(Call& call) {
  const ImageView image = ReadFilledImage(call);
  const auto level = call.SkipUndefined() ? std::nullopt : std::optional(call.Int());
  return [=] { return FileResult(EncodePng(image, level)); };
}

Work PrepareJpeg(Call& call) {
  const ImageView image = ReadFilledImage(call);
  const JpegOptions options = {call.Int(), call.Bool(), call.Bool(), call.PackedColor()};
  return [=] { return FileResult(EncodeJpeg(image, options)); };
}

Work PrepareBmp(Call& call) {
  return [image = ReadFilledImage(call)] { return FileResult(EncodeBmp(image)); };
}

Work PreparePnm(Call& call) {
  const ImageView image = ReadFilledImage(call);
  const auto kind = call.SkipUndefined() ? std::nullopt : std::optional(call.Enum<PnmKind>());
  const Color background = call.PackedColor();
  return [=] { return FileResult(EncodePnm(image, kind, background)); };
}

Work PrepareLss16(Call& call) {
  const ImageView image = ReadFilledImage(call);
  const auto pinned = call.Array<const Color>();
  lss16::ImageOptions options = {.background = call.PackedColor()};
  for (size_t i = 0; i < std::min(pinned.size(), options.pinned.size()); ++i) {
    if (pinned[i].a > 0) options.pinned.at(i) = pinned[i];
  }
  return [=] { return FileResult(lss16::EncodeImage(image, options)); };
}

Work PrepareDecode(Call& call) {
  return [file = call.Bytes()]() -> Finish {
    return [image = std::make_shared<Image>(DecodeImage(file))](Napi::Env env) {
      return ToTuple(env, ToTypedArray(env, image->bytes()), image->width, image->height);
    };
  };
}

const Exports codec_exports = {
    SyncJob<PreparePng>("encodePng"),      AsyncJob<PreparePng>("encodePngAsync"),
    SyncJob<PrepareJpeg>("encodeJpeg"),    AsyncJob<PrepareJpeg>("encodeJpegAsync"),
    SyncJob<PrepareBmp>("encodeBmp"),      AsyncJob<PrepareBmp>("encodeBmpAsync"),
    SyncJob<PreparePnm>("encodePnm"),      AsyncJob<PreparePnm>("encodePnmAsync"),
    SyncJob<PrepareLss16>("encodeLss16"),  AsyncJob<PrepareLss16>("encodeLss16Async"),
    SyncJob<PrepareDecode>("decodeImage"), AsyncJob<PrepareDecode>("decodeImageAsync"),
};

}  // namespace
}  // namespace punchcut::binding
