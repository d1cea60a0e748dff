#include "native/codec/codec.h"

#include "binding/exports.h"
#include "binding/results.h"
#include "native/codec/png.h"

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

Work PrepareDecode(Call& call) {
  return [file = call.Bytes()]() -> Finish {
    return [image = std::make_shared<Image>(DecodeImage(file))](Napi::Env env) {
      return ToTuple(env, ToTypedArray(env, image->bytes()), image->width, image->height);
    };
  };
}

const Exports exports = {
    SyncJob<PreparePng>("encodePng"),
    AsyncJob<PreparePng>("encodePngAsync"),
    SyncJob<PrepareDecode>("decodeImage"),
    AsyncJob<PrepareDecode>("decodeImageAsync"),
};

}  // namespace
}  // namespace punchcut::binding
