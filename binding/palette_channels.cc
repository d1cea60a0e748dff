#include "binding/exports.h"
#include "binding/planes.h"
#include "binding/results.h"
#include "native/palette/channels.h"

namespace punchcut::binding {
namespace {

Napi::Value QuantizePlanes(Call& call) {
  const Extent extent = ReadExtent(call);
  const std::vector<Plane> planes = ReadPlanes(call, extent);
  const auto bits = call.Bytes();
  const uint32_t colors = call.Uint();
  if (bits.size() != 2 * planes.size() || colors == 0) Fail(kInvalidArgument, "The channels are malformed.");
  std::vector<Channel> channels;
  for (size_t k = 0; k < planes.size(); ++k) {
    const int in = bits[2 * k], out = bits[2 * k + 1];
    if (out < 1 || out > in || in > 64) Fail(kInvalidArgument, "A channel's depths are out of range.");
    channels.push_back({planes[k], in, out});
  }
  const IndexedChannels result = QuantizeChannels(channels, extent, colors);
  return ToTuple(call.env(), ToTypedArray(call.env(), result.indices), ToTypedArray(call.env(), result.palette));
}

const Exports palette_channels_exports = {Function<QuantizePlanes>("quantizeChannels")};

}  // namespace
}  // namespace punchcut::binding
