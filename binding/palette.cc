#include <utility>

#include "binding/exports.h"
#include "binding/results.h"
#include "native/core/limits.h"
#include "native/palette/quantize.h"

namespace punchcut::binding {
namespace {

template <typename T>
std::span<T> Take(std::span<T>& from, size_t count) {
  if (count > from.size()) Fail(kInvalidArgument, "A surface has lost its pixels. Was its buffer transferred?");
  return std::exchange(from, from.subspan(count)).first(count);
}

// Three arguments, as `batchArguments` in src/palette/quantize.ts gives them.
std::vector<ImageView> ReadImages(Call& call) {
  auto bytes = call.Bytes();
  auto palettes = call.Array<const Color>();
  std::vector<ImageView> images;
  for (auto headers = call.Array<const uint32_t>(); !headers.empty();) {
    const auto header = Take(headers, 4);
    CheckImageSize(header[0], header[1]);
    ImageView image{.width = static_cast<int>(header[0]),
                    .height = static_cast<int>(header[1]),
                    .format = Call::ToEnum<Format>(header[2]),
                    .palette = Take(palettes, header[3])};
    image.stride = RowBytes(image.format, image.width);
    image.data = Take(bytes, image.stride * image.height).data();
    images.push_back(image);
  }
  return images;
}

std::vector<Color> ReadColors(Call& call) {
  std::vector<Color> colors;
  for (const uint32_t packed : call.Array<const uint32_t>()) colors.push_back(Color::FromPacked(packed));
  return colors;
}

Work QuantizeImages(Call& call) {
  const std::vector<ImageView> images = ReadImages(call);
  const QuantizeOptions options{.colors = call.Int(),
                                .effort = call.Int(),
                                .dither = call.Enum<Dither>(),
                                .dither_strength = call.Number(),
                                .keep = ReadColors(call),
                                .palette = ReadColors(call)};
  return [=]() -> Finish {
    return [results = Quantize(images, options)](Napi::Env env) {
      return ToArray(env, results, [&](const IndexedImage& result) {
        return ToTuple(env, ToTypedArray(env, result.indices), PackColors(env, result.palette),
                       result.mean_squared_error);
      });
    };
  };
}

const Exports palette_exports = {
    SyncJob<QuantizeImages>("quantize"),
    AsyncJob<QuantizeImages>("quantizeAsync"),
};

}  // namespace
}  // namespace punchcut::binding
